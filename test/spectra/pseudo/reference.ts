import { factorDense } from '../../../core/linalg/small/lu.ts';
import type { PseudospectrumGrid } from '../../../core/studies/result.ts';
import { indices, toeplitz, type Matrix } from './matrices.ts';

/** By one-sided Jacobi rotations, which leave the columns orthogonal. */
function largestSingularValue(columns: Float64Array[]): number {
  const dot = (a, b) => a.reduce((sum, entry, i) => sum + entry * b[i], 0);
  for (let isDone = false; !isDone;) {
    isDone = true;
    columns.forEach((a, j) => {
      for (const b of columns.slice(0, j)) {
        const [aa, bb, ab] = [dot(a, a), dot(b, b), dot(a, b)];
        if (Math.abs(ab) <= 1e-13 * Math.max(aa, bb)) continue;
        isDone = false;
        const angle = Math.atan((2 * ab) / (aa - bb)) / 2;
        const [c, s] = [Math.cos(angle), Math.sin(angle)];
        a.forEach((x, i) => ([a[i], b[i]] = [c * x + s * b[i], c * b[i] - s * x]));
      }
    });
  }
  return Math.sqrt(Math.max(...columns.map((column) => dot(column, column))));
}

/** A sum of matrices, each times a + ib; column-major, real parts first. */
function combination(n: number, terms: readonly (readonly [Matrix, number, number])[]): Float64Array {
  const dense = new Float64Array(2 * n * n);
  for (const [{ entries }, a, b] of terms) {
    for (const [row, column, re, im = 0] of entries) {
      dense[row + column * n] += a * re - b * im;
      dense[row + (column + n) * n] += a * im + b * re;
    }
  }
  return dense;
}

/** 1/‖P⁻¹Q‖ by a plain SVD of its real form. */
function inverseNorm(n: number, p: Float64Array, q: Float64Array): number {
  const factors = factorDense(n, p);
  const columns = indices(n).map((j) =>
    factors.solve(Float64Array.of(...q.subarray(j * n, (j + 1) * n), ...q.subarray((n + j) * n, (n + j + 1) * n))),
  );
  const turned = columns.map((column) => column.map((_, i) => (i < n ? -column[n + i] : column[i - n])));
  return 1 / largestSingularValue([...columns, ...turned]);
}

/** 1/‖(zM − A)⁻¹M‖. */
export function sigmaOf(a: Matrix, m: Matrix = toeplitz(a.order, { 0: 1 })) {
  const n = a.order;
  // prettier-ignore
  return (re: number, im: number) => inverseNorm(n, combination(n, [[m, re, im], [a, -1, 0]]), combination(n, [[m, 1, 0]]));
}

/** 1/‖(μ − C)⁻¹‖ for C = (A − pole·M)⁻¹(A − zero·M). */
export function cayleySigmaOf(a: Matrix, m: Matrix, { pole, zero }: { pole: number; zero: number }) {
  const n = a.order;
  // prettier-ignore
  return (re: number, im: number) => inverseNorm(
    n,
    combination(n, [[a, re - 1, im], [m, zero - pole * re, -pole * im]]),
    combination(n, [[a, 1, 0], [m, -pole, 0]]),
  );
}

/** For each point of a grid, its value over the true one. */
export function ratios(
  { re, im, columns, rows, log10 }: PseudospectrumGrid,
  truth: (re: number, im: number) => number,
) {
  const along = ([low, high]: number[], share: number) => low + (high - low) * share;
  return log10.map(
    (value, k) =>
      10 ** value / truth(along(re, (k % columns) / (columns - 1)), along(im, Math.floor(k / columns) / (rows - 1))),
  );
}

export const worstError = (grid: PseudospectrumGrid, truth: (re: number, im: number) => number) =>
  Math.max(...ratios(grid, truth).map((ratio) => Math.abs(ratio - 1)));
