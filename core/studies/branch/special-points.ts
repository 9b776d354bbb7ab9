import type { Arc } from '../../continuation/arc.ts';
import type { CriticalPosed } from '../../continuation/critical-guess.ts';
import type { Crossing } from '../../continuation/crossings.ts';
import type { Posed } from '../../continuation/problem.ts';
import { sizesOf } from '../../discretise/scales.ts';
import type { System } from '../../discretise/system.ts';
import { last } from '../../linalg/vector.ts';
import { FULL, STEP, type AccuracyControl, type Assessed } from '../accuracy/control.ts';
import {
  criticalVectors,
  curvePoint,
  isImperfect,
  likeness,
  NAMES,
  solveCritical,
  splitting,
} from '../critical-point.ts';
import type { PointType } from '../result.ts';
import { brief, type Run, type Task } from '../task.ts';
import { byBisection } from './bisection.ts';
import { candidatesOf, isUndamped, parted, type Candidate } from './candidates.ts';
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
  /** A point is lost on finer grids, so the step's own count is not to be trusted. */
  isUnresolved: boolean;
}

/** Locates the folds, branch points and Hopf points of a branch. */
export class Locator {
  private readonly run: Run;
  private readonly accuracy: AccuracyControl;
  private readonly name: string;
  /** Every point refined so far, since a step that is taken again meets the same ones. */
  private readonly refined: SpecialPoint[] = [];

  constructor(run: Run, parameterName: string) {
    this.run = run;
    this.accuracy = run.accuracy;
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
    const findings: Findings = { points: [], misses: [], hasJumped: false, finerGrid: null, isUnresolved: false };
    const positionOf = (solution: Posed): number =>
      index + Math.max(0, Math.min(0.999, arc.place(curvePoint(solution)).theta));
    const solved: { solution: CriticalPosed; sense: number }[] = [];
    const unsolved: { candidate: Candidate; what: string }[] = [];
    const hasMoved = from.assessed.solution.problem.system !== arc.family.system;
    const pending = candidatesOf(arc, from, to, crossings);
    for (const candidate of pending) {
      const [{ theta, sense }] = candidate.crossings;
      const what = `${NAMES[candidate.kinds[0]]} near ${this.name} = ${brief(last(arc.at(theta)))}`;
      yield { fraction: null, message: `locating a ${what}` };
      const found =
        candidate.kinds[0] === 'hopf' && isUndamped(candidate, from, to) ? null : this.solve(arc, candidate, hasMoved);
      const solution = found?.solution;
      if (candidate.crossings.length > 1 && !(solution && this.isOnePoint(arc, solution)))
        pending.push(...parted(candidate));
      else if (!solution) unsolved.push({ candidate, what });
      else if (found.isImperfect) findings.hasJumped = true;
      else solved.push({ solution, sense });
    }
    for (const { candidate, what } of unsolved) {
      const [[crossing], [type]] = [candidate.crossings, candidate.kinds];
      const assessed = isFinal && !arc.family.system.grid ? yield* byBisection(this.run, arc, type, crossing) : null;
      if (assessed === 'infinite') {
        this.accuracy.warn(
          `Near ${this.name} = ${brief(last(arc.at(0.5)))} an eigenvalue passes through infinity: the algebraic equations are singular there.`,
        );
      } else if (assessed) {
        findings.points.push({
          type,
          assessed,
          position: positionOf(assessed.solution),
          multiplicity: 1,
          sense: crossing.sense,
        });
      } else findings.misses.push(`A ${what} was seen, but Newton's method did not converge to it.`);
    }
    if (!isFinal && (findings.hasJumped || findings.misses.length > 0)) return findings;

    for (const { solution, sense } of solved) {
      const { kind: type, multiplicity } = solution.problem.setting;
      const position = positionOf(solution);
      const known = this.refined.find((point) => this.isSame(point, solution, sense));
      const assessed = known?.assessed ?? this.widened(arc, yield* this.accuracy.converge(solution, FULL));
      if (!known && assessed.stepGrid !== arc.family.system) findings.finerGrid = assessed.stepGrid;
      if (!assessed.isResolved) {
        findings.isUnresolved = true;
        findings.misses.push(
          `A ${NAMES[type]} near ${this.name} = ${brief(last(solution.z))} could not be resolved on finer grids.`,
        );
        continue;
      }
      const point = { type, assessed, position, multiplicity, sense };
      if (!known && this.accuracy.adapts) this.refined.push(point);
      findings.points.push(point);
    }
    return findings;
  }

  /** A change of grid may have moved the point out of the step. */
  private solve(
    arc: Arc,
    { crossings, kinds }: Candidate,
    hasMoved: boolean,
  ): { solution: CriticalPosed; isImperfect: boolean } | null {
    const [{ theta, frequency, rate, wave }] = crossings;
    const vectors = crossings.map(({ vector }) => vector);
    for (const kind of kinds) {
      const guess = { kind, wave, y: arc.at(theta), vectors, frequency, rate, scales: arc.to.scales };
      const solution = solveCritical(this.accuracy, arc.family, guess);
      if (!solution) continue;
      const { system } = arc.family;
      const isImperfectHere = isImperfect(this.accuracy, solution);
      const place = arc.place(curvePoint(solution));
      const isInStep = hasMoved ? place.offset < 3 : Math.abs(place.theta - 0.5) < 0.51 && place.offset < 0.2;
      const fits = isImperfectHere ? kind === kinds[kinds.length - 1] : isInStep;
      if (fits && likeness(system, criticalVectors(solution, system), vectors) > 0.5)
        return { solution, isImperfect: isImperfectHere };
    }
    return null;
  }

  private isOnePoint(arc: Arc, solution: CriticalPosed): boolean {
    const resolution = this.accuracy.adapts ? 0.03 * this.accuracy.target : 1e-10;
    return spreadOf(arc, solution) <= resolution * Math.max(Math.abs(last(solution.z)), 1e-2 * arc.family.span);
  }

  /** The error bar of a multiple point covers each of its crossings. */
  private widened(arc: Arc, assessed: Assessed): Assessed {
    const solution = assessed.solution as CriticalPosed;
    if (solution.problem.setting.multiplicity === 1) return assessed;
    return {
      ...assessed,
      errors: { ...assessed.errors, [this.name]: assessed.errors[this.name] + spreadOf(arc, solution) },
    };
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

/** How far apart, in the parameter, the crossings of a multiple point are. */
const spreadOf = (arc: Arc, solution: CriticalPosed): number =>
  splitting(solution) * Math.abs(last(arc.to.y) - last(arc.from.y));
