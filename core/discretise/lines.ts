import type { Table } from '../linalg/element-matrix.ts';
import { product } from '../mesh/multi-index.ts';

/** Visits each line of an element's nodes along `direction`, with its first node and the distance to the next. */
export function forEachLine(
  counts: readonly number[],
  direction: number,
  visit: (first: number, stride: number) => void,
): void {
  const stride = product(counts.slice(0, direction));
  const total = product(counts);
  for (let outer = 0; outer < total; outer += stride * counts[direction]) {
    for (let inner = 0; inner < stride; inner++) visit(outer + inner, stride);
  }
}

/** `into` = table·`line`. */
export function applyTable({ points, functions, values }: Table, line: Float64Array, into: Float64Array): void {
  for (let k = 0; k < points; k++) {
    let sum = 0;
    for (let i = 0; i < functions; i++) sum += values[k * functions + i] * line[i];
    into[k] = sum;
  }
}
