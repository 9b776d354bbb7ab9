import { describe, expect, it } from 'vitest';
import { Arena, Heap } from '../../../core/linalg/dense/heap.ts';
import { findSystemBlas } from '../../../core/linalg/dense/system-blas.ts';
import { noise } from '../problems.ts';
import { KERNELS, relativeError } from '../reference.ts';

/** C += sign·A·B on column-major arrays whose scalars have `width` numbers. */
function addProduct(
  width: number,
  [m, n, k, ld]: readonly number[],
  sign: number,
  [a, b, c]: readonly Float64Array[],
): Float64Array {
  for (let j = 0; j < n; j++) {
    for (let l = 0; l < k; l++) {
      for (let i = 0; i < m; i++) {
        const [x, y, z] = [width * (i + l * ld), width * (l + j * ld), width * (i + j * ld)];
        c[z] += sign * a[x] * b[y];
        if (width === 1) continue;
        c[z] -= sign * a[x + 1] * b[y + 1];
        c[z + 1] += sign * (a[x] * b[y + 1] + a[x + 1] * b[y]);
      }
    }
  }
  return c;
}

/** Keeps the entries for which `part` says nothing, and sets the others to the real number that it gives. */
function masked(
  width: number,
  n: number,
  a: Float64Array,
  part: (i: number, j: number) => number | null,
): Float64Array {
  return a.map((value, index) => {
    const entry = Math.floor(index / width);
    const replacement = part(entry % n, Math.floor(entry / n));
    return replacement === null ? value : index % width === 0 ? replacement : 0;
  });
}

describe.each(KERNELS.flatMap((kernels) => [1, 2].map((width) => ({ kernels, width }))))(
  'the $kernels kernels on scalars of $width numbers',
  ({ kernels, width }) => {
    const heap = new Heap(kernels === 'blas' ? findSystemBlas() : undefined);
    const complex = width - 1;

    it('multiply every shape of edge tile, and across cache blocks, and touch nothing beside the block', () => {
      const shapes = [1, 2, 3, 4, 7].flatMap((m) => [1, 2, 3, 5].flatMap((n) => [1, 2, 9].map((k) => [m, n, k, 11])));
      for (const shape of [...shapes, [131, 19, 259, 261], [66, 35, 30, 70]]) {
        using arena = new Arena(heap);
        const [m, n, k, ld] = shape;
        const matrices = [1, 2, 3].map((seed) => noise(width * ld * ld, seed));
        const [a, b, c] = matrices.map((matrix) => arena.doubles(matrix));
        heap.kernels.gemm(complex, m, n, k, a, b, c, ld);
        const expected = addProduct(width, shape, -1, matrices);
        expect(relativeError(heap.read(c, expected.length), expected), shape.join()).toBeLessThan(1e-14);
      }
    });

    it.each([1, 3, 4, 6, 45])('solve with a unit triangle of order %i', (n) => {
      using arena = new Arena(heap);
      const [l, x] = [noise(width * n * n, 1).map((value) => value / 4), noise(width * n * n, 2)];
      const triangle = masked(width, n, l, (i, j) => (i > j ? null : Number(i === j)));
      const b = arena.doubles(addProduct(width, [n, n, n, n], 1, [triangle, x, new Float64Array(x.length)]));
      heap.kernels.trsm(complex, n, n, arena.doubles(l), b, n);
      expect(relativeError(heap.read(b, x.length), x)).toBeLessThan(1e-13);
    });

    it.each([
      { n: 9, summed: 9, dead: 0 },
      { n: 90, summed: 61, dead: 0 },
      { n: 90, summed: 61, dead: 7 },
    ])('factor $summed columns of $n, and delay the $dead that have no pivot', ({ n, summed, dead }) => {
      using arena = new Arena(heap);
      const isDead = (j: number): boolean => j % 5 === 0 && j < 5 * dead;
      const a = masked(width, n, noise(width * n * n), (i, j) => (i === j || (i < summed && isDead(j)) ? 0 : null));
      const labels = Array.from({ length: n }, (_, i) => i);
      const [front, rows, columns] = [arena.doubles(a), arena.integers(labels), arena.integers(labels)];
      const pivots = heap.kernels.lu(complex, front, n, summed, rows, columns);
      expect(pivots).toBe(summed - dead);

      // P·A·Q = [L₁ 0; L₂ I]·[U₁ U₂; 0 S]
      const factors = heap.read(front, a.length);
      const lower = masked(width, n, factors, (i, j) => (i > j && j < pivots ? null : Number(i === j)));
      const upper = masked(width, n, factors, (i, j) => (i > j && j < pivots ? 0 : null));
      const permuted = a.map((_, index) => {
        const entry = Math.floor(index / width);
        const [i, j] = [heap.integers[rows / 4 + (entry % n)], heap.integers[columns / 4 + Math.floor(entry / n)]];
        return a[width * (i + j * n) + (index % width)];
      });
      const product = addProduct(width, [n, n, n, n], 1, [lower, upper, new Float64Array(a.length)]);
      expect(relativeError(product, permuted)).toBeLessThan(1e-12);
    });
  },
);
