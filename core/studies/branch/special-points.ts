import type { Arc } from '../../continuation/arc.ts';
import type { CriticalPosed } from '../../continuation/critical-guess.ts';
import type { CriticalKind } from '../../continuation/critical-problem.ts';
import type { Crossing } from '../../continuation/crossings.ts';
import { sizesOf } from '../../discretise/scales.ts';
import type { System } from '../../discretise/system.ts';
import { modulus } from '../../linalg/complex.ts';
import { join, last } from '../../linalg/vector.ts';
import { FULL, STEP, type AccuracyControl, type Assessed } from '../accuracy/control.ts';
import { criticalVectors, imperfection, likeness, solveCritical, splitting } from '../critical-point.ts';
import type { PointType } from '../result.ts';
import { brief, type Task } from '../task.ts';
import type { Station } from './station.ts';

export interface SpecialPoint {
  readonly type: PointType;
  readonly assessed: Assessed;
  /** The number of the step before it, plus how far into the next it lies. */
  readonly position: number;
  readonly multiplicity: number;
  /** +1 if eigenvalues become unstable there, −1 if stable, else 0. */
  readonly sense: number;
  readonly mark?: string;
}

/** What a step came to. */
export interface Findings {
  readonly points: SpecialPoint[];
  /** Crossings that were seen and not located, in words. */
  readonly misses: string[];
  /** The step passed from one branch to another that comes close to it. */
  hasJumped: boolean;
  /** A grid that the step should be taken on again. */
  finerGrid: System | null;
}

interface Candidate {
  readonly crossing: Crossing;
  /** To be tried in this order. */
  readonly kinds: readonly CriticalKind[];
}

const NAMES = { fold: 'fold', branch: 'branch point', hopf: 'Hopf point' };

/** Locates the folds, branch points and Hopf points of a branch. */
export class Locator {
  private readonly accuracy: AccuracyControl;
  private readonly name: string;
  /** Every point refined so far, since a step that is taken again meets the same ones. */
  private readonly refined: SpecialPoint[] = [];

  constructor(accuracy: AccuracyControl, parameterName: string) {
    this.accuracy = accuracy;
    this.name = parameterName;
  }

  /** With `isFinal` the step will not be shortened, so whatever can be located is. */
  *locate(
    arc: Arc,
    from: Station,
    to: Station,
    crossings: readonly Crossing[],
    index: number,
    isFinal: boolean,
  ): Task<Findings> {
    const findings: Findings = { points: [], misses: [], hasJumped: false, finerGrid: null };
    const solved: { solution: CriticalPosed; crossing: Crossing }[] = [];
    const pending = candidatesOf(arc, from, to, crossings);
    for (const { crossing, kinds } of pending) {
      const near = `${this.name} = ${brief(last(arc.at(crossing.theta)))}`;
      yield { fraction: null, message: `locating a ${NAMES[kinds[0]]} near ${near}` };
      const solution = this.solve(
        arc,
        { crossing, kinds },
        from.assessed.solution.problem.system !== arc.family.system,
      );
      if (!solution)
        findings.misses.push(`A ${NAMES[kinds[0]]} near ${near} was seen, but Newton's method did not converge to it.`);
      else if (this.isImperfect(solution)) findings.hasJumped = true;
      else if (!this.accuracy.adapts && crossing.vectors.length > 1 && splitting(solution) > 1e-8) {
        pending.push(...crossing.vectors.map((vector) => ({ kinds, crossing: { ...crossing, vectors: [vector] } })));
      } else solved.push({ solution, crossing });
    }
    if (!isFinal && (findings.hasJumped || findings.misses.length > 0)) return findings;

    for (const { solution, crossing } of solved) {
      const { kind: type, multiplicity } = solution.problem.setting;
      const position = index + Math.max(0, Math.min(0.999, arc.place(curvePoint(solution)).theta));
      const known = this.refined.find((point) => this.isSame(point, solution, crossing.sense));
      const assessed = known?.assessed ?? (yield* this.accuracy.converge(solution, FULL));
      if (!known && assessed.stepGrid !== arc.family.system) findings.finerGrid = assessed.stepGrid;
      if (!assessed.isResolved) {
        findings.misses.push(
          `A ${NAMES[type]} near ${this.name} = ${brief(last(solution.z))} could not be resolved on finer grids.`,
        );
        continue;
      }
      const point = { type, assessed, position, multiplicity, sense: crossing.sense };
      if (!known && this.accuracy.adapts) this.refined.push(point);
      findings.points.push(point);
    }
    return findings;
  }

  /** A change of grid may have moved the point out of the step. */
  private solve(arc: Arc, { crossing, kinds }: Candidate, hasMoved: boolean): CriticalPosed | null {
    const { theta, vectors, frequency, rate } = crossing;
    for (const kind of kinds) {
      const guess = { kind, y: arc.at(theta), vectors, frequency, rate, scales: arc.to.scales };
      const solution = solveCritical(this.accuracy, arc.family, guess);
      if (!solution || (kind !== kinds[kinds.length - 1] && this.isImperfect(solution))) continue;
      const { system } = arc.family;
      const place = arc.place(curvePoint(solution));
      const isInStep = hasMoved ? place.offset < 3 : Math.abs(place.theta - 0.5) < 0.51 && place.offset < 0.2;
      if (
        (isInStep || this.isImperfect(solution)) &&
        likeness(system, criticalVectors(solution, system), vectors) > 0.5
      )
        return solution;
    }
    return null;
  }

  private isImperfect(solution: CriticalPosed): boolean {
    const isExact = solution.problem.system.grid === null;
    return imperfection(solution) > (isExact ? 1e-9 : STEP.looseness * Math.min(this.accuracy.target, 1e-3));
  }

  private isSame(point: SpecialPoint, solution: CriticalPosed, sense: number): boolean {
    const { system, setting, free } = solution.problem;
    const other = point.assessed.solution;
    const reach = 2 * STEP.looseness * this.accuracy.target * Math.max(Math.abs(last(other.z)), 1e-2 * free.span);
    if (point.type !== setting.kind || point.sense !== sense || point.multiplicity !== setting.multiplicity)
      return false;
    if (Math.abs(last(other.z) - last(solution.z)) > reach) return false;
    const [own, theirs] = [solution, other].map(({ problem, z }) =>
      Math.max(...sizesOf(problem.system, problem.point(z).x)),
    );
    if (Math.abs(own - theirs) > 0.03 * Math.max(...setting.scales)) return false;
    return likeness(system, criticalVectors(solution, system), criticalVectors(other, system)) > 0.98;
  }
}

const curvePoint = ({ problem, z }: CriticalPosed): Float64Array => join(z.subarray(0, problem.system.size), [last(z)]);

/**
 * A real crossing is a fold if the branch turns back along its mode, and else a branch point. A branch that turns back
 * with no crossing is passing through a pitchfork from the side.
 */
function candidatesOf(arc: Arc, from: Station, to: Station, crossings: readonly Crossing[]): Candidate[] {
  const { system } = arc.family;
  const turns = from.heading * to.heading < 0;
  const direction = join(arc.to.tangent.subarray(0, system.size), new Float64Array(system.size));
  const real = crossings.filter((crossing) => !crossing.oscillates);
  const alignments = real.map(({ vectors }) => likeness(system, [direction], vectors));
  const fold = turns
    ? real.find((_, k) => alignments[k] === Math.max(...alignments) && alignments[k] > 0.3)
    : undefined;
  const theta = arc.turningPoint();
  const candidates = crossings.map((crossing): Candidate => {
    if (crossing === fold) return { kinds: ['fold'], crossing: { ...crossing, theta: theta ?? crossing.theta } };
    return { kinds: [crossing.oscillates ? 'hopf' : 'branch'], crossing };
  });
  if (!turns || fold) return candidates;
  const rate = Math.max(
    ...[from, to].map(({ survey }) => Math.min(1e300, ...survey.modes.map(({ value }) => modulus(value)))),
  );
  const touching = {
    oscillates: false,
    theta: theta ?? 0,
    frequency: 0,
    vectors: [direction],
    sense: 0,
    rate: rate < 1e300 ? rate : 1,
  };
  return [...candidates, { kinds: ['branch', 'fold'], crossing: touching }];
}
