import { split, weightedNorm } from '../linalg/vector.ts';
import type { System } from './system.ts';

/** By block, the root mean square over one or several vectors; 0 for a passive block. */
export function sizesOf(system: System, vectors: Float64Array): number[] {
  return system.blocks.map(({ start, end, passive }) => {
    const weights = system.weights.subarray(start, end);
    return passive
      ? 0
      : Math.hypot(...split(vectors, system.size).map((x) => weightedNorm(weights, x.subarray(start))));
  });
}

/** Raises each size to a share of the largest, so that a field of mere noise is not measured against itself. */
export function floored(sizes: readonly number[], share: number): number[] {
  const top = Math.max(...sizes);
  return sizes.map((size) => (top > 0 ? Math.max(size, share * top) : 1));
}

export const larger = (a: readonly number[], b: readonly number[], share: number = 1): number[] =>
  a.map((size, block) => Math.max(size, share * b[block]));

/** The weights of the inner product in which each block has its scale as unit. Passive blocks and zero scales stay out. */
export function metricOf(system: System, scales: readonly number[]): Float64Array {
  const metric = new Float64Array(system.size);
  system.blocks.forEach(({ start, end, passive }, block) => {
    const factor = passive || scales[block] === 0 ? 0 : scales[block] ** -2;
    for (let i = start; i < end; i++) metric[i] = factor * system.weights[i];
  });
  return metric;
}

/** Takes the vectors that lead `z` to another grid, and keeps the `scalars` numbers that follow them. */
export function carry(z: Float64Array, scalars: number, from: System, to: System): Float64Array {
  if (from === to || !from.grid || !to.grid) return z;
  const vectors = to.grid.transfer(z.subarray(0, z.length - scalars), from.grid);
  const carried = new Float64Array(vectors.length + scalars);
  carried.set(vectors);
  carried.set(z.subarray(z.length - scalars), vectors.length);
  return carried;
}
