import type { Posed } from '../../continuation/problem.ts';
import { larger, sizesOf } from '../../discretise/scales.ts';

export interface FieldScales {
  /** By block, the size that its error is relative to. */
  readonly scales: readonly number[];
  /** The same for the fields that are only the grid's error, and 0 for the others. */
  readonly standIns: readonly number[];
  /** The solution with each field that is only noise scaled to `size` times its scale; null if there is no such field. */
  withNoiseAt(size: number): Posed | null;
}

/** A field that should be zero is given this share of the largest as its scale. */
const STAND_IN = 1e-3;
const ROUNDING = 1e-7;
/** Rounding errors stay in a quantity that the equations leave free, and are then the same in the richer space. */
const DRIFT = 1e-10;

/**
 * Each field is measured against itself, however small, unless it should be zero. Then it is either discretisation
 * error, which vanishes in the richer space, or rounding error, which is different there.
 */
export function fieldScales(before: Posed, after: Float64Array): FieldScales {
  const { problem, z } = before;
  const { system } = problem;
  const [x, richer] = [z, after].map((v) => v.subarray(0, system.size));
  const [sizes, richSizes, changes] = [x, richer, richer.map((entry, i) => entry - x[i])].map((v) =>
    sizesOf(system, v),
  );
  const known = larger(sizes, problem.scales, 0.1);
  const top = Math.max(...known) || 1;
  const isNoise = sizes.map(
    (size, block) =>
      (size < STAND_IN * top && richSizes[block] < 0.3 * size) ||
      (size < ROUNDING * top && changes[block] >= 0.1 * size) ||
      (size < DRIFT * top && system.undetermined && system.grid !== null),
  );
  const scales = known.map((size, block) => (isNoise[block] ? Math.max(size, STAND_IN * top) : size));
  return {
    scales,
    standIns: scales.map((scale, block) => (isNoise[block] && sizes[block] > DRIFT * top ? scale : 0)),
    withNoiseAt(size: number): Posed | null {
      const noisy = system.blocks.flatMap((block, b) =>
        isNoise[b] && sizes[b] > 0 ? [{ ...block, factor: (size * scales[b]) / sizes[b] }] : [],
      );
      const changed = z.slice();
      for (const { start, end, factor } of noisy) for (let i = start; i < end; i++) changed[i] *= factor;
      return noisy.length > 0 ? { problem, z: changed } : null;
    },
  };
}
