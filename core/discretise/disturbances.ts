import type { Expr } from '../language/symbolic/expr.ts';
import type { LinearMap } from '../linalg/bordered.ts';
import { addTo, join, split } from '../linalg/vector.ts';
import type { Direction, Disturbances, Energy, Pencil, Point, System } from './system.ts';
import { inFields } from './units.ts';

/** The real and the imaginary part of a disturbance with its rate, as directions. */
export function partsOf(v: Float64Array, rate: Float64Array): Direction[] {
  const rates = split(rate, v.length / 2);
  return split(v, v.length / 2).map((x, part) => ({ x, rate: rates[part] }));
}

/** The maps one above the other: their images, each of this size, stand end to end. */
export function stacked(maps: readonly LinearMap[], size: number): LinearMap {
  return {
    apply: (v, transposed) =>
      transposed
        ? maps
            .map((map, k) => map.apply(v.subarray(k * size, (k + 1) * size), true))
            .reduce((sum, part) => addTo(sum, 1, part))
        : join(...maps.map((map) => map.apply(v))),
  };
}

/** Of a problem without wavenumbers, whose disturbances obey its own linearisation. */
export function plainDisturbances(
  system: System,
  at: Point,
  pencil: Pencil,
  energyOf: (density: Expr | null) => Energy,
): Disturbances {
  return {
    ...inFields(pencil),
    normed: (density) => ({ pencil, energy: energyOf(density) }),
    change: (v, rate, direction) => join(...partsOf(v, rate).map((part) => system.derivative(at, part, direction))),
    coupling: (v, rate) =>
      stacked(
        partsOf(v, rate).map((part) => system.hessian(at, part)),
        system.size,
      ),
  };
}
