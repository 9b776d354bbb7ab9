import { complex } from '../complex.ts';
import { factorDense } from './lu.ts';
import { rotate, rotationOnto } from './rotation.ts';
import type { Rotation } from './rotation.ts';
import { norm, split } from './split.ts';
import type { Similarity } from './split.ts';

/** One implicit double-shift QR step on rows `first` to `last`, at least three, of a real Hessenberg matrix. */
export function francisStep(form: Similarity, first: number, last: number, exceptional: boolean): void {
  const n = form.order;
  const t = form.t.re;
  const q = form.q.re;
  const rows = q.length / n;
  let [x, y, z] = shiftedColumn(t, n, first, last, exceptional);
  for (let k = first; k + 1 < last; k++) {
    const size = (x < 0 ? -1 : 1) * Math.hypot(x, y, z);
    if (size !== 0) {
      // I − τvvᵀ with v = (1, v₁, v₂) takes (x, y, z) to (−size, 0, 0).
      const tau = (x + size) / size;
      const v1 = y / (x + size);
      const v2 = z / (x + size);
      if (k > first) {
        const bulge = k + (k - 1) * n;
        t[bulge] = -size;
        t[bulge + 1] = t[bulge + 2] = 0;
      }
      reflectTriples(t, k + k * n, 1, n, n - k, tau, v1, v2);
      reflectTriples(t, k * n, n, 1, Math.min(k + 3, last) + 1, tau, v1, v2);
      reflectTriples(q, k * rows, rows, 1, rows, tau, v1, v2);
    }
    x = t[k + 1 + k * n];
    y = t[k + 2 + k * n];
    z = k + 3 <= last ? t[k + 3 + k * n] : 0;
  }
  rotate(form, last - 1, rotationOnto(complex(x), complex(y)), last - 2, last);
  t[last + (last - 2) * n] = 0;
}

/** A multiple of the first column of (T − σ₁)(T − σ₂), for the eigenvalues σ of the trailing block [a, b; c, d]. */
function shiftedColumn(t: Float64Array, n: number, first: number, last: number, exceptional: boolean): number[] {
  const corner = last + last * n;
  const top = first + first * n;
  let [a, b, c, d] = [t[corner - n - 1], t[corner - 1], t[corner - n], t[corner]];
  if (exceptional) {
    c = Math.abs(c) + Math.abs(t[corner - 2 * n - 1]);
    a = d = d + 0.75 * c;
    b = -0.4375 * c;
  }
  // Differences come first, so that a cluster of eigenvalues keeps its digits.
  const fromA = t[top] - a;
  const fromD = t[top] - d;
  const scale = Math.abs(fromA) + Math.abs(c) + Math.abs(t[top + 1]);
  const below = t[top + 1] / scale;
  return [
    (fromA / scale) * fromD - (c / scale) * b + below * t[top + n],
    below * (fromA + (t[top + n + 1] - d)),
    below * t[top + n + 2],
  ];
}

/** Applies I − τvvᵀ to `count` triples whose members lie `gap` entries apart. */
function reflectTriples(
  a: Float64Array,
  start: number,
  gap: number,
  stride: number,
  count: number,
  tau: number,
  v1: number,
  v2: number,
): void {
  const end = start + count * stride;
  for (let i = start; i < end; i = (i + stride) | 0) {
    const j = (i + gap) | 0;
    const k = (j + gap) | 0;
    const x = a[i];
    const y = a[j];
    const z = a[k];
    const sum = tau * (x + v1 * y + v2 * z);
    a[i] = x - sum;
    a[j] = y - sum * v1;
    a[k] = z - sum * v2;
  }
}

/** Makes the 2×2 block in row k triangular if its eigenvalues are real, and [a, b; c, a] with bc < 0 if not. */
export function standardiseBlock(form: Similarity, k: number): void {
  const n = form.order;
  const t = form.t.re;
  const top = k + k * n;
  const [below, right, corner] = [top + 1, top + n, top + n + 1];
  if (t[below] === 0) return;
  const half = (t[top] - t[corner]) / 2;
  const scale = Math.max(Math.abs(half), Math.abs(t[right]), Math.abs(t[below]));
  const discriminant = (half / scale) ** 2 + (t[right] / scale) * (t[below] / scale);
  if (discriminant >= 0) {
    // (λ − d, c) is an eigenvector.
    const offset = half + (half < 0 ? -1 : 1) * scale * Math.sqrt(discriminant);
    rotate(form, k, rotationOnto(complex(offset), complex(t[below])), k, k + 1);
    t[below] = 0;
  } else if (half !== 0) {
    const angle = Math.atan((-2 * half) / (t[right] + t[below])) / 2;
    rotate(form, k, { c: Math.cos(angle), s: complex(Math.sin(angle)) }, k, k + 1);
    t[top] = t[corner] = (t[top] + t[corner]) / 2;
    // Rounding may have made the pair real.
    standardiseBlock(form, k);
  }
}

/**
 * Exchanges the neighbouring diagonal blocks A (`upper` rows, from row k) and B (`lower` rows) of [A, C; 0, B].
 * With AX − XB = C, the columns of [−X; I] span B's invariant subspace, and their QR factorisation brings it first.
 * Returns false, and changes nothing, where their eigenvalues are too close for that to be accurate.
 */
export function swapBlocks(form: Similarity, k: number, upper: number, lower: number): boolean {
  const n = form.order;
  const size = upper + lower;
  const window = new Float64Array(size * size);
  for (let j = 0; j < size; j++) for (let i = 0; i < size; i++) window[i + j * size] = form.t.re[k + i + (k + j) * n];
  const tolerance = 20 * Number.EPSILON * norm(window);
  const subspace = lowerSubspace(window, upper, lower);
  // In the place of Q, the subspace's transpose is rotated along with the window.
  const trial = { order: size, t: split(window, size * size), q: split(subspace, subspace.length) };
  const rotations: { plane: number; rotation: Rotation }[] = [];
  for (let j = 0; j < lower; j++) {
    for (let plane = size - 2; plane >= j; plane--) {
      const at = j + plane * lower;
      const rotation = rotationOnto(complex(subspace[at]), complex(subspace[at + lower]));
      rotate(trial, plane, rotation, 0, size - 1);
      rotations.push({ plane, rotation });
    }
  }
  for (let j = 0; j < lower; j++) {
    for (let i = lower; i < size; i++) if (!(Math.abs(window[i + j * size]) <= tolerance)) return false;
  }
  for (const { plane, rotation } of rotations) rotate(form, k + plane, rotation, k, k + size - 1);
  for (let j = 0; j < lower; j++) form.t.re.fill(0, k + lower + (k + j) * n, k + size + (k + j) * n);
  if (lower === 2) standardiseBlock(form, k);
  if (upper === 2) standardiseBlock(form, k + lower);
  return true;
}

/** [−X; I]ᵀ, from the Sylvester equation written as (I ⊗ A − Bᵀ ⊗ I) vec X = vec C. */
function lowerSubspace(window: Float64Array, upper: number, lower: number): Float64Array {
  const size = upper + lower;
  const unknowns = upper * lower;
  const matrix = new Float64Array(unknowns * unknowns);
  const rhs = new Float64Array(unknowns);
  for (let j = 0; j < lower; j++) {
    for (let i = 0; i < upper; i++) {
      const row = i + j * upper;
      rhs[row] = window[i + (upper + j) * size];
      for (let l = 0; l < upper; l++) matrix[row + (l + j * upper) * unknowns] += window[i + l * size];
      for (let l = 0; l < lower; l++)
        matrix[row + (i + l * upper) * unknowns] -= window[upper + l + (upper + j) * size];
    }
  }
  const x = factorDense(unknowns, matrix).solve(rhs);
  const subspace = new Float64Array(lower * size);
  for (let j = 0; j < lower; j++) {
    for (let i = 0; i < upper; i++) subspace[j + i * lower] = -x[i + j * upper];
    subspace[j + (upper + j) * lower] = 1;
  }
  return subspace;
}
