import { describe, expect, it } from 'vitest';
import { blockTriangular, bordered, columnwise, invertible } from '../../core/linalg/bordered.ts';
import { randomStream, randomVector } from '../../core/linalg/random.ts';
import { factorDense } from '../../core/linalg/small/lu.ts';
import { dot, largest, plus } from '../../core/linalg/vector.ts';

const n = 12;
const random = randomStream(2);
const draw = (size = n) => randomVector(size, random);

function dense(entries) {
  const apply = (x, transposed) =>
    x.map((_, i) => x.reduce((sum, xj, j) => sum + entries[transposed ? j + i * n : i + j * n] * xj, 0));
  return invertible({ apply }, factorDense(n, entries));
}

/** Its last column is the sum of the first two. */
const singular = () =>
  dense(draw(n * n).map((entry, i, all) => (i < n * n - n ? entry : all[i % n] + all[n + (i % n)])));
const withBorders = (inner, count) =>
  bordered(inner, {
    columns: Array.from({ length: count }, () => draw()),
    rows: Array.from({ length: count }, () => draw()),
  });

describe.each([
  ['a singular matrix with one border', withBorders(singular(), 1), n + 1],
  ['a regular matrix with three borders', withBorders(dense(draw(n * n)), 3), n + 3],
  ['a block triangle', blockTriangular(dense(draw(n * n)), n, dense(draw(n * n)), dense(draw(n * n))), 2 * n],
  ['three columns of one bordered matrix', columnwise(withBorders(dense(draw(n * n)), 2), n, 3), 3 * n + 6],
])('%s', (_, matrix, size) => {
  it.each([false, true])('solves to full precision (transposed: %s)', (transposed) => {
    const x = draw(size);
    const rhs = draw(size);
    expect(largest(plus(matrix.apply(matrix.solve(rhs, transposed), transposed), -1, rhs))).toBeLessThan(1e-10);
    expect(dot(rhs, matrix.apply(x, transposed))).toBeCloseTo(dot(x, matrix.apply(rhs, !transposed)), 11);
  });
});
