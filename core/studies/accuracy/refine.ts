import type { Posed } from '../../continuation/problem.ts';
import type { Grid, System } from '../../discretise/system.ts';
import { refineMesh, symmetriesOf } from '../../mesh/refinement.ts';
import { tailsOf, type ScaledFunctions } from './estimate.ts';
import { stateScales } from './readings.ts';
import { fitsRicher } from './richer.ts';

/** An error that is `excess` times what is allowed, and where it comes from. */
export interface Shortfall {
  readonly excess: number;
  readonly indicators: ArrayLike<number>;
}

/** Aims this far below what is allowed, since a further round costs more than a somewhat finer grid. */
const MARGIN = 2;

export const stateFunction = (solution: Posed): ScaledFunctions[number] => ({
  vectors: solution.z.subarray(0, solution.problem.system.size),
  scales: stateScales(solution),
});

/** The system on a finer grid; null if that would not fit in the share `budget` of the memory. */
export function refined(
  solution: Posed,
  modes: ScaledFunctions,
  shortfalls: readonly Shortfall[],
  budget: number,
): System | null {
  const grid = solution.problem.system.grid as Grid;
  const indicators = new Float64Array(grid.mesh.orders.length);
  for (const shortfall of shortfalls) {
    const own = Array.from(shortfall.indicators);
    const total = own.reduce((sum, part) => sum + part, 0);
    own.forEach((part, layer) => (indicators[layer] += (Math.min(shortfall.excess, 30) * part) / total || 0));
  }
  const state = stateFunction(solution);
  const finer = grid.on(
    refineMesh(grid.mesh, {
      indicators,
      reduction: MARGIN * Math.max(...shortfalls.map(({ excess }) => excess)),
      power: 2,
      decay: grid.decay([state, ...modes]),
      symmetries: symmetriesOf(grid.mesh, grid.decay([state])),
    }),
  );
  return fitsRicher(finer, budget) ? finer : null;
}

/** How far the highest degrees of a function are above `allowed`, squared as an error in an integral is. */
export function roughness(system: System, f: ScaledFunctions[number], allowed: number): Shortfall {
  const indicators = tailsOf(system, [f]);
  return { excess: indicators.reduce((sum, part) => sum + part, 0) / allowed ** 2, indicators };
}
