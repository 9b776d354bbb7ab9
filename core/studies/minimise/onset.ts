/** From a mode at some parameter values to the point where it starts to grow. */
import type { CriticalPosed } from '../../continuation/critical-guess.ts';
import { parameterFamily } from '../../continuation/family.ts';
import { pointOf } from '../../continuation/problem.ts';
import type { LocateStudy } from '../../language/study-file.ts';
import { join, last, unitVector } from '../../linalg/vector.ts';
import type { Mode } from '../../spectra/mode.ts';
import { STEP, type Assessed } from '../accuracy/control.ts';
import { isImperfect, solveCritical } from '../critical-point.ts';
import type { Run, Task } from '../task.ts';
import type { Prober, Sample } from './prober.ts';
import { descend, type Bottom } from './valley.ts';

/** A point at which a mode crosses the axis, to the accuracy of a branch's steps. */
export interface Onset {
  readonly assessed: Assessed;
  readonly value: number;
  readonly error: number;
  /** Of the growth rate, by the parameter. */
  readonly slope: number;
  /** Where a continuous wavenumber has been lowered. */
  readonly bottom: Bottom | null;
}

/** Newton's method is not trusted with a point that is more than so many times the parameter's size above it. */
const FARTHEST = 3;
const [FEW_BRACKETS, MOST_BRACKETS] = [3, 14];
/** The parameter is halved so often, and then steps on past zero. */
const HALVINGS = 8;

export const sizeOf = (value: number): number => Math.abs(value) || 1;

export class OnsetFinder {
  private readonly run: Run;
  private readonly study: LocateStudy;
  private readonly prober: Prober;

  constructor(run: Run, study: LocateStudy, prober: Prober) {
    this.run = run;
    this.study = study;
    this.prober = prober;
  }

  /** By Newton's method alone. */
  *near(sample: Sample): Task<Onset | null> {
    return (yield* this.along(sample, sample.modes)) ?? (yield* this.along(sample, sample.nearest));
  }

  private *along({ p, state, wave }: Sample, modes: readonly Mode[]): Task<Onset | null> {
    if (modes.length === 0) return null;
    const { accuracy, model } = this.run;
    const { type, vary, minimise } = this.study;
    const { system, scales } = state.problem;
    const [{ value: eigenvalue }] = modes;
    const { slowest } = system.disturbances(pointOf(state)).pencil.timeScales();
    yield { fraction: null, message: `locating the onset near ${this.prober.describe(p)}` };
    const solution = solveCritical(accuracy, parameterFamily(system, p, vary, sizeOf(p[vary])), {
      kind: type,
      wave,
      y: join(state.z, [p[vary]]),
      vectors: modes.map(({ vector }) => vector),
      frequency: type === 'hopf' ? eigenvalue.im : 0,
      scales,
      rate: Math.abs(eigenvalue.re) + 1e-3 * slowest,
    });
    if (!solution || last(solution.z) > p[vary] + FARTHEST * sizeOf(p[vary]) || isImperfect(accuracy, solution))
      return null;

    const range = minimise.find(({ isWhole }) => !isWhole);
    const bottom = range && wave ? yield* descend(this.run, range, { solution, curvature: 0 }, 1e-3) : null;
    const assessed = yield* accuracy.converge(bottom?.solution ?? solution, STEP);
    if (!assessed.isResolved) return null;
    const { name } = model.parameters[vary];
    return {
      assessed,
      value: assessed.values[name],
      // The points of a fixed grid are compared as they are.
      error: accuracy.adapts ? assessed.errors[name] : 0,
      slope: slopeAt(bottom?.solution ?? solution),
      bottom: bottom && { ...bottom, solution: assessed.solution as CriticalPosed },
    };
  }

  /**
   * Below an unstable sample. Among crowded modes Newton's method holds only close by, so secant steps on the growth rate
   * lead there, kept within a bracket. `slope` is a guess of that rate's derivative by the parameter, or 0.
   */
  *below(unstable: Sample, slope: number = 0): Task<Onset | null> {
    const { vary } = this.study;
    const top = unstable.p[vary];
    const isBelow = (onset: Onset | null): boolean => onset !== null && onset.value - onset.error <= top;
    let [low, high] = [-Infinity, top];
    for (let count = 0, sample: Sample | null = unstable; sample && count < MOST_BRACKETS; count++) {
      const onset = yield* this.along(sample, sample.modes);
      if (isBelow(onset)) return onset;
      // Where the other type grows, the bracket may close on a change of type, which is no crossing.
      if (!sample.isUnstable && sample.otherGrowth > 0 && count >= FEW_BRACKETS) break;
      const [value, growth]: number[] = [sample.p[vary], sample.growth];
      if (sample.isUnstable) high = value;
      else low = value;
      const step: number = count < HALVINGS ? sizeOf(high) / 2 : Math.max(sizeOf(top), sizeOf(high));
      const floor: number = Math.max(low, high - step);
      const secant: number = value - growth / slope;
      const margin: number = low > -Infinity ? 0.05 * (high - low) : 0;
      const next: number =
        secant > floor + margin && secant < high - margin ? secant : Math.max(floor, (low + high) / 2);
      sample = yield* this.prober.sample(unstable.p.with(vary, next));
      if (sample) slope = (sample.growth - growth) / (next - value);
    }
    const other = yield* this.along(unstable, unstable.nearest);
    return isBelow(other) ? other : null;
  }
}

/** The last equation sets the growth rate, so its column of the inverse tells what that takes of the parameter. */
function slopeAt({ problem, z }: CriticalPosed): number {
  using factors = problem.factor(z);
  return 1 / last(factors.solve(unitVector(z.length, z.length - 1)));
}
