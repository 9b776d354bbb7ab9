/** The lowest point of a neutral curve p(k), near one of its points. */
import type { CriticalPosed } from '../../continuation/critical-guess.ts';
import { CriticalProblem } from '../../continuation/critical-problem.ts';
import { parameterFamily } from '../../continuation/family.ts';
import { pointOf } from '../../continuation/problem.ts';
import type { WavenumberRange } from '../../language/study-file.ts';
import { addTo, dot, last, plus, scaled } from '../../linalg/vector.ts';
import { FULL, type Assessed } from '../accuracy/control.ts';
import { SAFETY, type Estimate } from '../accuracy/estimate.ts';
import { readingsOf } from '../accuracy/readings.ts';
import { brief, type Run, type Task } from '../task.ts';

export interface Bottom {
  readonly solution: CriticalPosed;
  /** The derivative of the unknowns by k. Its last entry is the slope of the curve. */
  readonly tangent: Float64Array;
  /** d²p/dk², as far as it is known; 0 at first. */
  readonly curvature: number;
  /** `edge` where the curve falls all the way to an end of the range, and `lost` where it could not be followed. */
  readonly end: 'level' | 'edge' | 'lost';
}

const MOST_STEPS = 60;
const MOST_GRIDS = 6;
/** In units of k, or of a share of its range where k is small. */
const [FIRST_STEP, LONGEST_STEP, SHORTEST_SECANT] = [0.02, 0.3, 1e-5];
/** Where every wavenumber is zero the operator is another, so the curve ends this share of the range before. */
const NEAR_ZERO = 1e-3;

const scaleOf = ({ low, high }: WavenumberRange, k: number): number => Math.max(Math.abs(k), 0.05 * (high - low));

/** The factors are a little detuned, which one step of iterative refinement makes up for. */
function tangentAt({ problem, z }: CriticalPosed, parameter: number): Float64Array {
  using factors = problem.factor(z);
  const load = scaled(-1, problem.slope(z, parameter));
  const tangent = factors.solve(load);
  return addTo(tangent, 1, factors.solve(plus(load, -1, factors.apply(tangent))));
}

/** A safeguarded secant method on the slope, which keeps to the solution's grid. `share` is the tolerance on k. */
export function* descend(
  { accuracy, model }: Run,
  range: WavenumberRange,
  start: Pick<Bottom, 'solution' | 'curvature'>,
  share: number,
): Task<Bottom> {
  const { parameter, low, high } = range;
  let { solution, curvature } = start;
  let tangent = tangentAt(solution, parameter);
  for (let count = 0, reach = FIRST_STEP; count < MOST_STEPS && reach > SHORTEST_SECANT; count++) {
    const { problem, z } = solution;
    const { p } = pointOf(solution);
    const [k, slope, scale] = [p[parameter], last(tangent), scaleOf(range, p[parameter])];
    const wanted = curvature > 0 ? Math.abs(slope / curvature) : Infinity;
    if (wanted <= share * scale) return { solution, tangent, curvature, end: 'level' };
    let next = Math.max(low, Math.min(high, k - (Math.sign(slope) || 1) * Math.min(wanted, reach * scale)));
    if (!problem.system.isWave(p.with(parameter, next))) next += Math.sign(k - next) * NEAR_ZERO * (high - low);
    if (next === k) return { solution, tangent, curvature, end: 'edge' };

    yield { fraction: null, message: `lowering the point, at ${model.parameters[parameter].name} = ${brief(next)}` };
    const family = parameterFamily(problem.system, p.with(parameter, next), problem.free.parameter, problem.free.span);
    const guess = plus(z, next - k, tangent);
    const moved = accuracy.solve({
      problem: new CriticalProblem(family, problem.setting, guess),
      z: guess,
    }) as CriticalPosed | null;
    const taken = Math.abs(next - k) / scale;
    const own = moved && tangentAt(moved, parameter);
    if (own && taken > SHORTEST_SECANT) curvature = (last(own) - slope) / (next - k);
    if (own && last(moved.z) <= last(z) + 10 * accuracy.tolerance * problem.free.span) {
      [solution, tangent, reach] = [moved, own, Math.min(LONGEST_STEP, 4 * reach)];
    } else reach = taken / 2;
  }
  return { solution, tangent, curvature, end: 'lost' };
}

/**
 * Refines the grid and lowers the point in turn. The error of k is the change of the slope in the richer space, over the
 * curvature. Every other value's error grows by what that much of k does to it.
 */
export function* sharpened(run: Run, range: WavenumberRange, start: Bottom): Task<Assessed> {
  const { accuracy, model } = run;
  const { parameter } = range;
  const { name } = model.parameters[parameter];
  let bottom = start;
  const extend = (estimate: Estimate): Estimate => {
    const k = pointOf(estimate.solution).p[parameter];
    const size = scaleOf(range, k);
    const slopeAt = (own: Estimate['solution']): number => last(tangentAt(own as CriticalPosed, parameter));
    let error = bottom.end === 'edge' ? 0 : size;
    if (bottom.end === 'level' && estimate.richer) {
      error =
        (SAFETY * Math.abs(slopeAt(estimate.richer) - slopeAt(estimate.solution))) / bottom.curvature + 1e-11 * size;
    }
    const [located] = estimate.values;
    return {
      ...estimate,
      values: [...estimate.values, { name, value: k, error, size, indicators: () => located.indicators() }],
    };
  };
  for (let grid = 1; ; grid++) {
    const assessed = yield* accuracy.converge(bottom.solution, bottom.end === 'lost' ? FULL : { ...FULL, extend });
    const solution = assessed.solution as CriticalPosed;
    if (!assessed.isResolved) return assessed;
    bottom = yield* descend(
      run,
      range,
      { solution, curvature: bottom.curvature },
      accuracy.adapts ? 0.03 * accuracy.target : 1e-9,
    );
    if (bottom.solution !== solution && grid < MOST_GRIDS) continue;

    const { tangent, curvature, end } = bottom;
    const [k, final] = [solution, bottom.solution].map((own) => pointOf(own).p[parameter]);
    const left =
      end === 'level' ? (SAFETY * Math.abs(last(tangent))) / curvature : end === 'lost' ? scaleOf(range, k) : 0;
    const error = (assessed.errors[name] || 0) + left + Math.abs(final - k);
    const errors = { ...assessed.errors, [name]: error };
    for (const reading of readingsOf(model, solution))
      errors[reading.name] += error * Math.abs(dot(reading.gradient(), tangent));
    if (end === 'lost') accuracy.warn(`The neutral curve could not be followed to its lowest point in ${name}.`);
    return { ...assessed, errors };
  }
}
