import { newton } from '../../continuation/newton.ts';
import type { Posed } from '../../continuation/problem.ts';
import { isRoundingError } from '../../continuation/rounding.ts';
import { MOST_UNKNOWNS } from '../../discretise/create-system.ts';
import type { Grid, System } from '../../discretise/system.ts';
import type { Solver } from '../../linalg/solver.ts';
import { isFiniteVector, plus, scaled, weightedNorm } from '../../linalg/vector.ts';
import { deepened } from '../../mesh/corners.ts';
import { raiseOrders } from '../../mesh/mesh.ts';

/** One order adds nothing to an even or odd function. */
export const RICHER = 2;

const richerSystems = new WeakMap<System, System[]>();

/** The same elements with higher orders, graded more deeply into singular corners. An ODE is its own. */
export function richerSystem(system: System, increase: number = RICHER): System {
  const { grid } = system;
  const known = richerSystems.get(system) ?? [];
  richerSystems.set(system, known);
  return grid ? (known[increase] ??= grid.on(raiseOrders(deepened(grid.mesh), increase))) : system;
}

/** A real and a complex factorisation must fit at once. */
const FACTORS_AT_ONCE = 3.5;

/** Whether an error estimate fits in the share `budget` of the memory. */
export function fitsRicher(system: System, budget: number): boolean {
  const { grid, size, algebra } = system;
  if (!grid) return true;
  const growth = (1 + RICHER / Math.max(...grid.mesh.orders)) ** grid.mesh.dimension;
  if (size * growth > budget * MOST_UNKNOWNS) return false;
  return FACTORS_AT_ONCE * (richerSystem(system).grid as Grid).factorBytes <= budget * algebra.memory;
}

/** A solution taken to the richer space, before and after it is corrected there. */
export interface Enrichment {
  readonly before: Posed;
  readonly residual: Float64Array;
  /** Corrected once by Newton's method, and no more, where `converged` is false. */
  readonly after: Posed;
  readonly converged: boolean;
  /** The last correction, which bounds what is left. */
  readonly remainder: Float64Array;
}

const MOST_CORRECTIONS = 8;
/** An error estimate needs two digits. */
const ENOUGH = 0.02;
const ROUNDING = 1e-9;

/** `factors` are those of the Jacobian at `before`. With `insist`, a far-off solution gets a full Newton iteration. */
export function enrich(before: Posed, factors: Solver, insist: boolean): Enrichment {
  const { problem } = before;
  const residual = problem.residual(before.z);
  const first = scaled(-1, factors.solve(residual));
  const at = (z: Float64Array, converged: boolean, remainder: Float64Array): Enrichment => {
    return { before, residual, after: { problem, z }, converged, remainder };
  };
  if (!isFiniteVector(first)) return at(before.z, false, before.z);
  const once = plus(before.z, 1, first);
  const size = (step: Float64Array): number => weightedNorm(metric, step);
  const metric = problem.metric(
    once.map((entry, i) => Math.max(Math.abs(entry), Math.abs(before.z[i]))),
    1e-3,
  );
  if (size(first) <= ROUNDING) return at(once, true, new Float64Array(first.length));
  for (let count = 1, z = once, previous = size(first); count < MOST_CORRECTIONS; count++) {
    const step = scaled(-1, factors.solve(problem.residual(z)));
    if (size(step) <= ENOUGH * size(first) || size(step) <= ROUNDING) return at(plus(z, 1, step), true, step);
    if (!(size(step) < 0.8 * previous)) {
      if (isRoundingError(problem, factors, z, step, metric)) return at(z, true, step);
      break;
    }
    [z, previous] = [plus(z, 1, step), size(step)];
  }
  const solved = insist ? newton(problem, before.z, { tolerance: 1e-6, factorisations: 12, damped: true }) : null;
  return solved?.converged ? at(solved.z, true, new Float64Array(first.length)) : at(once, false, first);
}
