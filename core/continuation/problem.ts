import { carry, floored, larger, metricOf, sizesOf } from '../discretise/scales.ts';
import type { Point, System } from '../discretise/system.ts';
import type { Equations } from './newton.ts';

/**
 * Equations that single out one state of a system: steady, on a plane across a branch, at a mark, or critical.
 * The unknowns are the state, perhaps further vectors of its size, and then numbers, of which a free parameter is last.
 */
export interface Problem extends Equations {
  readonly system: System;
  /** How many numbers follow the vectors. */
  readonly scalars: number;
  /** The index of the free parameter, and the extent over which it is of interest. */
  readonly free: { readonly parameter: number; readonly span: number } | null;
  /** By block, the size of states nearby; 0 where none is known. */
  readonly scales: readonly number[];
  point(z: Float64Array): Point;
  /** The same equations on another grid, with a guess on that grid. */
  on(system: System, guess: Float64Array): Problem;
}

/** A problem with values of its unknowns: a guess, or once Newton's method has converged, the solution. */
export interface Posed {
  readonly problem: Problem;
  readonly z: Float64Array;
}

export const pointOf = ({ problem, z }: Posed): Point => problem.point(z);

export function moveTo({ problem, z }: Posed, system: System): Posed {
  const guess = carry(z, problem.scalars, problem.system, system);
  return { problem: problem.on(system, guess), z: guess };
}

export function stateMetric(
  system: System,
  scales: readonly number[],
  typical: Float64Array,
  floor: number,
): Float64Array {
  return metricOf(system, floored(larger(sizesOf(system, typical.subarray(0, system.size)), scales, 1e-2), floor));
}

export const parameterWeight = (typical: number, span: number): number =>
  Math.max(Math.abs(typical), 1e-3 * span) ** -2;

/** F(x, p) = 0 at fixed parameters. */
export function steadyProblem(
  system: System,
  p: Float64Array,
  scales: readonly number[] = system.blocks.map(() => 0),
): Problem {
  return {
    system,
    scales,
    scalars: 0,
    free: null,
    point: (x) => ({ x, p }),
    residual: (x) => system.residual({ x, p }),
    factor: (x) => system.linearise({ x, p }).factor(),
    metric: (typical, floor) => stateMetric(system, scales, typical, floor),
    on: (other) => steadyProblem(other, p, scales),
  };
}
