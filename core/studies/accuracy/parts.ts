/** Where an error that shows in the richer space comes from, in terms of the mesh itself. */
import type { Grid, System } from '../../discretise/system.ts';
import { addTo, dot } from '../../linalg/vector.ts';
import { deepened, singularCorners } from '../../mesh/corners.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { Enrichment } from './richer.ts';

/** By element of a refined mesh, the one that it was cut from. */
function parentsOf(fine: Mesh, coarse: Mesh): number[] {
  const middle = new Array<number>(fine.dimension).fill(0);
  const isUncut = fine.elements.length === coarse.elements.length;
  return fine.elements.map((_, element) => (isUncut ? element : coarse.locate(fine.position(element, middle)).element));
}

/** The parts of adjoint·residual, at [element * dimension + direction]. */
export function partsOf({ before, residual }: Enrichment, adjoint: Float64Array, mesh: Mesh): Float64Array {
  const { system, scalars } = before.problem;
  const [grid, deep, { dimension }] = [system.grid as Grid, deepened(mesh), mesh];
  const fine = new Float64Array(deep.elements.length * dimension);
  for (let first = 0; first < residual.length - scalars; first += system.size) {
    const [r, z] = [residual, adjoint].map((v) => v.subarray(first, first + system.size));
    addTo(fine, 1, grid.apportion(r, z, deep));
  }
  if (deep === mesh) return fine;
  const parts = new Float64Array(mesh.elements.length * dimension);
  parentsOf(deep, mesh).forEach((parent, element) => {
    for (let d = 0; d < dimension; d++) parts[parent * dimension + d] += fine[element * dimension + d];
  });

  // What the higher orders do not explain comes from the cuts, and goes to each corner by its own strength.
  const rest = dot(adjoint, residual) - parts.reduce((sum, part) => sum + part, 0);
  const corners = singularCorners(mesh).map(({ elements }) => {
    const places = elements.flatMap((element) => Array.from({ length: dimension }, (_, d) => element * dimension + d));
    return { places, strength: places.reduce((sum, place) => sum + Math.abs(parts[place]), 0) };
  });
  const total = corners.reduce((sum, { strength }) => sum + strength, 0);
  for (const { places, strength } of corners) {
    for (const place of places) parts[place] += (rest * strength) / total / places.length || 0;
  }
  return parts;
}

/** The error at the tip of a graded corner counts for its ring, whose cuts shrink it. */
export function byLayer(mesh: Mesh, parts: Float64Array): Float64Array {
  const indicators = new Float64Array(mesh.orders.length);
  mesh.elements.forEach(({ layers, ring }, element) => {
    layers.forEach((layer, d) => (indicators[ring ?? layer] += Math.abs(parts[element * mesh.dimension + d])));
  });
  return indicators;
}

/** Adds up numbers for the layers of the richer system by the layer that each was cut from. */
export function inherited({ grid }: System, rich: System, values: readonly number[]): ArrayLike<number> {
  if (!grid || !rich.grid) return values;
  const [coarse, fine] = [grid.mesh, rich.grid.mesh];
  const origins = new Map<number, number>();
  parentsOf(fine, coarse).forEach((parent, element) => {
    const { layers, ring } = coarse.elements[parent];
    fine.elements[element].layers.forEach((layer, d) =>
      origins.set(layer, ring === undefined ? layers[d] : (origins.get(layer) ?? ring)),
    );
  });
  const sums = new Float64Array(coarse.orders.length);
  for (const [layer, origin] of origins) sums[origin] += values[layer];
  return sums;
}
