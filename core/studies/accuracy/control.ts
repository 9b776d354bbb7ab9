import { newton } from '../../continuation/newton.ts';
import { moveTo, type Posed } from '../../continuation/problem.ts';
import { isFixed } from '../../discretise/initial-mesh.ts';
import type { System } from '../../discretise/system.ts';
import type { Model } from '../../language/model.ts';
import type { Resolution } from '../../language/study-file.ts';
import type { ConvergenceRow, Values } from '../result.ts';
import type { Task } from '../task.ts';
import { estimate, worseOf, type Estimate, type Estimated } from './estimate.ts';
import { readingsOf } from './readings.ts';
import { refined, type Shortfall } from './refine.ts';
import { KnownStates, reusedEstimate } from './reuse.ts';
import { fitsRicher, RICHER } from './richer.ts';

export interface Goal {
  /** The accuracy is this many times coarser than the study's. */
  readonly looseness: number;
  /** The share of the memory that the grid may take. */
  readonly budget: number;
  /** Adds values of its own to an estimate. */
  readonly extend?: (estimate: Estimate) => Estimate | Task<Estimate>;
}

/** A solution, refined as far as was needed or possible. */
export interface Assessed {
  readonly solution: Posed;
  readonly values: Values;
  readonly errors: Values;
  readonly convergence: ConvergenceRow[];
  /** False if it does not persist on finer grids, or they do not fit, while its fields are still far off. */
  readonly isResolved: boolean;
  /** Whether it was found again in the richer space. */
  readonly isConfirmed: boolean;
  /** The first grid on the way that would do for the steps of a branch; else the finest that was tried. */
  readonly stepGrid: System;
  readonly standIns?: Estimate['standIns'];
}

export const FULL: Goal = { looseness: 1, budget: 1 };
export const STEP: Goal = { looseness: 10, budget: 0.1 };

export const DEFAULT_ACCURACY = 1e-3;
/** Estimates are not to be trusted while the fields are off by more than this. */
const ASYMPTOTIC = 1e-2;
const UNRESOLVED = 0.1;
/** By dimension, the orders that a second richer space adds, on grids whose factors are this small. */
const SECOND_OPINION = [0, 7, 5, 3];
const CHEAP_BYTES = 6e6;
const MOST_ROUNDS = 40;
/** By dimension: an error that has not halved in so many rounds has stopped improving. A thin layer takes a few. */
const PATIENCE = [0, 12, 4, 3];

/** Refines grids until values are as accurate as one study asks. */
export class AccuracyControl {
  readonly target: number;
  readonly adapts: boolean;
  /** For Newton's method. */
  readonly tolerance: number;
  readonly known: KnownStates;
  private readonly model: Model;
  private readonly warnings: string[];
  /** The values that refinement no longer chases, each with how far it had drifted, relative to its size. */
  private readonly abandoned: Map<string, number> = new Map();

  constructor(model: Model, resolution: Resolution, warnings: string[], known: KnownStates = new KnownStates()) {
    this.known = known;
    this.model = model;
    this.warnings = warnings;
    this.target = resolution.accuracy ?? DEFAULT_ACCURACY;
    this.adapts = model.axes.length > 0 && !isFixed(resolution);
    this.tolerance = this.adapts ? Math.max(1e-12, Math.min(1e-6, 1e-3 * this.target)) : 1e-11;
  }

  warn(sentence: string): void {
    if (!this.warnings.includes(sentence)) this.warnings.push(sentence);
  }

  /** Newton's method from a good guess. */
  solve({ problem, z }: Posed): Posed | null {
    const solved = newton(problem, z, { tolerance: this.tolerance, factorisations: 8, damped: true });
    return solved.converged ? { problem, z: solved.z } : null;
  }

  *converge(start: Posed, goal: Goal): Task<Assessed> {
    const history: Estimate[] = [];
    let stepGrid: System | null = null;
    for (let solution = start; ;) {
      const current = yield* this.estimate(solution, goal);
      const { system } = solution.problem;
      history.push(current);
      if (!this.adapts) return this.assessed(history, system, true);
      this.abandonStalled(history, goal);
      if (this.shortfalls(current, STEP).length === 0) stepGrid ??= system;
      const shortfalls = this.shortfalls(current, goal);
      if (shortfalls.length === 0) return this.assessed(history, stepGrid ?? system, true);

      const finer = history.length < MOST_ROUNDS ? refined(solution, current.modes, shortfalls, goal.budget) : null;
      if (finer) yield { fraction: null, message: `refining to ${finer.size} unknowns` };
      const next = finer && this.solve(moveTo(current.richer ?? solution, finer));
      if (!next) {
        const isResolved = current.richer !== null && current.state.error < UNRESOLVED;
        const cause = finer
          ? 'no solution was found on a finer grid'
          : 'a finer grid would not fit in the memory allowed';
        if (isResolved)
          this.warn(`Some values are less accurate than asked, since ${cause}. Their error bars say by how much.`);
        return this.assessed(history, isResolved ? (stepGrid ?? system) : (finer ?? system), isResolved);
      }
      solution = next;
    }
  }

  /** The richer space may happen to be just as wrong. Where it costs little, a second one must agree before that is the end. */
  private *estimate(solution: Posed, goal: Goal): Task<Estimate> {
    const within = (increase: number): Task<Estimate> => {
      const insist = !this.adapts && goal !== STEP;
      const make = (): Estimate => estimate(solution, (own) => readingsOf(this.model, own), insist, increase);
      // A mark is held in its place by a condition, which may give its parameter an error.
      const isMark = solution.problem.free !== null && goal !== STEP;
      const plain = isMark ? make() : reusedEstimate(solution, `${increase} ${insist}`, make);
      return extended(plain, goal);
    };
    const { system } = solution.problem;
    const { grid, algebra } = system;
    // From differences, order 2 already gains two powers of the spacing.
    if (grid?.mesh.orders.every((order) => order === 1)) return yield* within(1);
    const first = yield* within(this.adapts || fitsRicher(system, 1) ? RICHER : 1);
    if (!grid || goal === STEP || grid.factorBytes > Math.min(CHEAP_BYTES, algebra.memory / 100)) return first;
    const isFinal = !this.adapts || this.shortfalls(first, goal).length === 0;
    return isFinal ? worseOf(first, yield* within(SECOND_OPINION[grid.mesh.dimension])) : first;
  }

  private excessOf({ name, error, size }: Estimated, estimated: Estimate, goal: Goal): number {
    const accuracy = Math.min(0.1, goal.looseness * this.target);
    if (name !== estimated.state.name) return error / (accuracy * size) || 0;
    const isOnlyResult = this.model.measures.length === 0 && !estimated.solution.problem.free && !goal.extend;
    return error / Math.min(ASYMPTOTIC, isOnlyResult ? accuracy : Math.sqrt(accuracy));
  }

  private shortfalls(estimated: Estimate, goal: Goal): Shortfall[] {
    const { state, values, richer } = estimated;
    const shortfalls = [state, ...values]
      .filter(({ name }) => !this.abandoned.has(name))
      .map((value) => ({ value, excess: this.excessOf(value, estimated, goal) ** (value === state ? 2 : 1) }))
      .filter(({ excess }) => excess > 1)
      .map(({ value, excess }) => ({ excess, indicators: value.indicators() }));
    return richer || shortfalls.length > 0 ? shortfalls : [{ excess: 4, indicators: state.indicators() }];
  }

  private abandonStalled(history: readonly Estimate[], goal: Goal): void {
    const patience = PATIENCE[this.model.axes.length];
    const recent = history.slice(-1 - patience);
    const [earlier, current] = [recent[0], recent[recent.length - 1]];
    if (recent.length <= patience || earlier.state.error > UNRESOLVED / 3) return;
    for (const value of [current.state, ...current.values]) {
      const past = recent.flatMap(({ state, values }) => [state, ...values].filter(({ name }) => name === value.name));
      const wasChased = past.length > patience && past.every((own) => this.excessOf(own, current, goal) > 1);
      const before = Math.max(past[0].error, past[1]?.error ?? 0);
      if (this.abandoned.has(value.name) || !wasChased || value.error < before / 2) continue;
      this.abandoned.set(value.name, Math.abs(value.value - past[0].value) / value.size);
      this.warn(
        `The error of ${value.name} stops falling as the grid is refined, and stays larger than asked. ` +
          'The value may be infinite, or rest on a singularity or on rounding error.',
      );
    }
  }

  private assessed(history: readonly Estimate[], stepGrid: System, isResolved: boolean): Assessed {
    const { solution, values, richer, standIns } = history[history.length - 1];
    if (isResolved) this.known.keep(solution);
    if (!richer && !this.adapts && solution.problem.system.grid) {
      this.warn('A solution on this grid was not found again at a higher order, so its error bars are rough.');
    }
    for (const { name, value } of values) {
      if (!Number.isFinite(value)) this.warn(`The measure ${name} is not a finite number at some states.`);
    }
    const errorOf = ({ name, error, size }: Estimated): number =>
      Math.max(error, (this.abandoned.get(name) ?? 0) * size);
    const convergence = history.map((own) => ({
      unknowns: own.solution.problem.system.size,
      values: Object.fromEntries(own.values.map(({ name, value }) => [name, value])),
      errors: Object.fromEntries(own.values.map((value) => [value.name, errorOf(value)])),
    }));
    const final = convergence[convergence.length - 1];
    return {
      solution,
      values: final.values,
      errors: final.errors,
      convergence,
      isResolved,
      isConfirmed: richer !== null,
      stepGrid,
      standIns,
    };
  }
}

function* extended(plain: Estimate, { extend }: Goal): Task<Estimate> {
  const made = extend?.(plain) ?? plain;
  return 'next' in made ? yield* made : made;
}

export function measuresOf(model: Model, values: Values): Values {
  return Object.fromEntries(model.measures.map(({ name }) => [name, values[name]]));
}
