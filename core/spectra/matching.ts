import type { System } from '../discretise/system.ts';
import { distance, modulus } from '../linalg/complex.ts';
import { join } from '../linalg/vector.ts';
import { overlapIn, type Mode } from './mode.ts';

/** Two bases of one double eigenspace overlap by at least 0.7, and of a triple one by 0.57. */
const LEAST_OVERLAP = 0.4;

/** Pairs the modes of two nearby problems, given on one grid, by their shapes and values. In a complex spectrum a frequency may change its sign. */
export function matchModes(
  system: System,
  before: readonly Mode[],
  after: readonly Mode[],
  isComplex: boolean,
): [Mode, Mode][] {
  if (before.length === 0 || after.length === 0) return [];
  const overlap = overlapIn(system, join(...[...before, ...after].map(({ vector }) => vector)));
  const sizes = [...before, ...after].map(({ value }) => modulus(value)).sort((a, b) => a - b);
  const typical = sizes[sizes.length >> 1];
  const candidates = before.flatMap((a) =>
    after.flatMap((b) => {
      const cosine = !isComplex && a.value.im * b.value.im < 0 ? 0 : overlap(a.vector, b.vector);
      const apart = distance(a.value, b.value) / (modulus(a.value) + modulus(b.value) + typical) || 0;
      return cosine < LEAST_OVERLAP ? [] : [{ a, b, cost: Math.sqrt(Math.max(0, 1 - cosine ** 2)) + 2 * apart }];
    }),
  );
  const taken = new Set<Mode>();
  const pairs: [Mode, Mode][] = [];
  for (const { a, b } of candidates.sort((first, second) => first.cost - second.cost)) {
    if (taken.has(a) || taken.has(b)) continue;
    taken.add(a).add(b);
    pairs.push([a, b]);
  }
  return pairs;
}
