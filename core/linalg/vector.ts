import type { Complex } from './complex.ts';

export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** Σ weights·a·b over the length of the weights. */
export function weightedDot(weights: Float64Array, a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < weights.length; i++) total += weights[i] * a[i] * b[i];
  return total;
}

export const weightedNorm = (weights: Float64Array, a: Float64Array): number => Math.sqrt(weightedDot(weights, a, a));

export const last = (a: Float64Array): number => a[a.length - 1];

export const norm = (a: Float64Array): number => Math.sqrt(dot(a, a));

/** The largest magnitude; NaN if any entry is. */
export function largest(a: Float64Array): number {
  let size = 0;
  for (let i = 0; i < a.length; i++) size = Math.max(size, Math.abs(a[i]));
  return size;
}

export const isFiniteVector = (a: Float64Array): boolean => Number.isFinite(largest(a));

/** y += factor·x over the length of x; returns y. */
export function addTo(y: Float64Array, factor: number, x: Float64Array): Float64Array {
  for (let i = 0; i < x.length; i++) y[i] += factor * x[i];
  return y;
}

/** y + factor·x, as a new vector. */
export const plus = (y: Float64Array, factor: number, x: Float64Array): Float64Array => addTo(y.slice(), factor, x);

export const scaled = (factor: number, x: Float64Array): Float64Array => addTo(new Float64Array(x.length), factor, x);

/** x times `weights`, entry by entry; the weights repeat along a stack of vectors. */
export function weighted(weights: Float64Array, x: Float64Array): Float64Array {
  const product = new Float64Array(x.length);
  for (let offset = 0; offset < x.length; offset += weights.length) {
    for (let i = 0; i < weights.length; i++) product[offset + i] = weights[i] * x[offset + i];
  }
  return product;
}

export function join(...parts: readonly ArrayLike<number>[]): Float64Array {
  const joined = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

/** Views of the vectors of length `size` that stand end to end in `stack`. */
export function split(stack: Float64Array, size: number): Float64Array[] {
  return Array.from({ length: stack.length / size }, (_, k) => stack.subarray(k * size, (k + 1) * size));
}

export function unitVector(size: number, index: number): Float64Array {
  const unit = new Float64Array(size);
  unit[index] = 1;
  return unit;
}

/** z·v for a complex vector v. */
export function complexTimes(z: Complex, v: Float64Array): Float64Array {
  const [re, im] = split(v, v.length / 2);
  return join(addTo(scaled(z.re, re), -z.im, im), addTo(scaled(z.re, im), z.im, re));
}

/** aᴴb for complex vectors. */
export function complexDot(a: Float64Array, b: Float64Array): Complex {
  const size = a.length / 2;
  return { re: dot(a, b), im: dot(a.subarray(0, size), b.subarray(size)) - dot(a.subarray(size), b.subarray(0, size)) };
}
