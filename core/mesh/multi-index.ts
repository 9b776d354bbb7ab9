export const product = (factors: readonly number[]): number => factors.reduce((total, factor) => total * factor, 1);

/** Visits every index below `counts`, direction 0 fastest. The array passed to `visit` is reused. */
export function forEachIndex(counts: readonly number[], visit: (index: readonly number[], flat: number) => void): void {
  const index = counts.map(() => 0);
  const total = product(counts);
  for (let flat = 0; flat < total; flat++) {
    visit(index, flat);
    for (let d = 0; d < counts.length && ++index[d] === counts[d]; d++) index[d] = 0;
  }
}

export function flatIndex(counts: readonly number[], index: readonly number[]): number {
  let flat = 0;
  for (let d = counts.length - 1; d >= 0; d--) flat = flat * counts[d] + index[d];
  return flat;
}
