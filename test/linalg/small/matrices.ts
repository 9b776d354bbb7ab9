import { distance } from '../../../core/linalg/complex.ts';
import type { Complex } from '../../../core/linalg/complex.ts';

/** Seeded arrays, uniform in (−1, 1). */
export function randomArrays(seed: number) {
  let state = seed;
  const next = () => {
    state = (state + 0x9e3779b9) | 0;
    let z = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    z = Math.imul(z ^ (z >>> 15), 0x735a2d97);
    return (z ^ (z >>> 15)) / 2 ** 31;
  };
  return (length: number) => Float64Array.from({ length }, next);
}

export const length = (x: Float64Array) => Math.hypot(...x);
export const gap = (x: Float64Array, y: Float64Array) => length(x.map((value, i) => value - y[i]));

export function matrix(n: number, entry: (i: number, j: number) => number) {
  return Float64Array.from({ length: n * n }, (_, k) => entry(k % n, Math.floor(k / n)));
}

export function asComplex(a: Float64Array) {
  const result = new Float64Array(2 * a.length);
  result.set(a);
  return result;
}

/** A·x or Aᴴ·x, of the length of x. */
export function multiply(n: number, a: Float64Array, x: Float64Array, adjoint = false) {
  const y = new Float64Array(x.length);
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < n; i++) {
      const at = adjoint ? j + i * n : i + j * n;
      const im = a.length > n * n ? (adjoint ? -1 : 1) * a[n * n + at] : 0;
      y[i] += a[at] * x[j];
      if (x.length === n) continue;
      y[i] -= im * x[n + j];
      y[n + i] += a[at] * x[n + j] + im * x[j];
    }
  }
  return y;
}

/** ‖Ax − λx‖ */
export function residual(n: number, a: Float64Array, { re, im }: Complex, x: Float64Array) {
  const scaled = x.map((value, i) => re * value + (i < n ? -im * x[i + n] : im * x[i - n]));
  return gap(multiply(n, a, x), scaled);
}

/** A real matrix with the same eigenvalues, full and not normal, by shears. */
export function disguise(n: number, a: Float64Array, seed: number) {
  const b = a.slice();
  randomArrays(seed)(n > 1 ? 4 * n : 0).forEach((random, step) => {
    const i = step % n;
    const j = (i + 1 + (Math.floor(Math.abs(random) * 1e6) % (n - 1))) % n;
    for (let k = 0; k < n; k++) b[i + k * n] += (random / 2) * b[j + k * n];
    for (let k = 0; k < n; k++) b[k + j * n] -= (random / 2) * b[k + i * n];
  });
  return b;
}

/** The largest distance when each expected value takes the nearest found one that is still free. */
export function mismatch(found: readonly Complex[], expected: readonly Complex[]) {
  const free = [...found];
  const distances = expected.map((value) => {
    const nearest = free.sort((a, b) => distance(b, value) - distance(a, value)).pop();
    return nearest ? distance(nearest, value) : Infinity;
  });
  return Math.max(...distances);
}

/** The volume spanned by unit complex vectors: 1 if they are orthogonal, 0 if dependent. */
export function volume(vectors: readonly Float64Array[]) {
  const n = vectors[0].length / 2;
  const done: Float64Array[] = [];
  let product = 1;
  for (const vector of vectors) {
    let x = vector;
    for (const v of done) {
      const dot = x.reduce((sum, value, i) => sum + value * v[i], 0);
      x = x.map((value, i) => value - dot * v[i]);
    }
    const size = length(x);
    const unit = x.map((value) => value / size);
    done.push(
      unit,
      unit.map((_, i) => (i < n ? -unit[i + n] : unit[i - n])),
    );
    product *= size;
  }
  return product;
}
