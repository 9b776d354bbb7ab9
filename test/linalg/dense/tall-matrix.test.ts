import { describe, expect, it } from 'vitest';
import type { TallMatrix } from '../../../core/linalg/algebra.ts';
import { createAlgebra } from '../../../core/linalg/create-algebra.ts';
import { HeapTallMatrix } from '../../../core/linalg/dense/tall-matrix.ts';
import { addTo, dot } from '../../../core/linalg/vector.ts';
import { engine } from '../engine.ts';
import { noise } from '../problems.ts';
import { KERNELS, relativeError } from '../reference.ts';

function checkProducts(matrix: TallMatrix, rows: number, count: number): void {
  const columns = Array.from({ length: count }, (_, j) => noise(rows, j + 5));
  columns.forEach((column, j) => matrix.setColumn(j, column));
  const [x, weights] = [noise(rows, 1), noise(count, 2)];
  const products = Float64Array.from(columns, (column) => dot(column, x));
  expect(relativeError(matrix.project(count, x), products)).toBeLessThan(1e-13);
  const sum = columns.reduce((total, column, j) => addTo(total, weights[j], column), x.slice());
  matrix.accumulate(weights, x);
  expect(relativeError(x, sum)).toBeLessThan(1e-14);
  expect(relativeError(matrix.column(count - 1), columns[count - 1])).toBe(0);
}

describe('a tall matrix', () => {
  it.each(KERNELS)('projects and accumulates on the %s kernels', (kernels) => {
    using algebra = createAlgebra({ kernels, threads: 2 });
    for (const rows of [1, 7, 2048, 9001]) {
      using matrix = algebra.tallMatrix(rows, 40);
      for (const count of [1, 6, 39]) checkProducts(matrix, rows, count);
    }
  });

  it('spreads over heaps of its own when the shared one has no room', () => {
    using parts = engine(1);
    using matrix = new HeapTallMatrix(parts.pool, 8 * 3000 * 7, 3000, 20);
    checkProducts(matrix, 3000, 17);
    expect(parts.heap.kernels.bytesInUse()).toBe(0);
  });

  it('starts at zero in memory that was used before', () => {
    using algebra = createAlgebra({ kernels: 'wasm' });
    const earlier = algebra.tallMatrix(3, 2);
    checkProducts(earlier, 3, 2);
    earlier[Symbol.dispose]();
    using matrix = algebra.tallMatrix(3, 2);
    expect([...matrix.project(2, noise(3))]).toEqual([0, 0]);
  });

  it('refuses what lies outside it', () => {
    using algebra = createAlgebra({ kernels: 'wasm' });
    using matrix = algebra.tallMatrix(3, 2);
    expect(() => matrix.setColumn(2, noise(3))).toThrow(RangeError);
    expect(() => matrix.setColumn(0, noise(4))).toThrow(RangeError);
    expect(() => matrix.project(3, noise(3))).toThrow(RangeError);
    expect(() => matrix.accumulate(noise(2), noise(2))).toThrow(RangeError);
  });
});
