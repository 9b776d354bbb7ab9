import type { Complex } from '../complex.ts';

/** Real or complex numbers with their two parts apart. `im` is empty when they are real. */
export interface Split {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/**
 * A = Q T Qᴴ for a square matrix A, changed in place by unitary transformations. Both are column-major.
 * `q` holds only as many rows of Q as are wanted: all, one or none.
 */
export interface Similarity {
  readonly order: number;
  readonly t: Split;
  readonly q: Split;
}

const NONE = new Float64Array(0);

export const isComplex = (x: Split): boolean => x.im.length > 0;

/** A view of `count` numbers stored as [real parts] or as [real parts; imaginary parts]. */
export function split(values: Float64Array, count: number): Split {
  if (values.length === count) return { re: values, im: NONE };
  if (values.length !== 2 * count) throw new RangeError('The array holds neither real nor complex entries.');
  return { re: values.subarray(0, count), im: values.subarray(count) };
}

export function zeros(count: number, complex: boolean): Split {
  return { re: new Float64Array(count), im: complex ? new Float64Array(count) : NONE };
}

/** The last `rows` rows of the identity. */
export function identityRows(rows: number, order: number, complex: boolean): Split {
  const q = zeros(rows * order, complex);
  for (let i = 0; i < rows; i++) q.re[i + (order - rows + i) * rows] = 1;
  return q;
}

export function entry(x: Split, index: number): Complex {
  return { re: x.re[index], im: isComplex(x) ? x.im[index] : 0 };
}

export function setEntry(x: Split, index: number, re: number, im: number): void {
  x.re[index] = re;
  if (isComplex(x)) x.im[index] = im;
}

/** |re| + |im|: within √2 of the modulus, and cheaper. */
export function magnitude(x: Split, index: number): number {
  return Math.abs(x.re[index]) + (isComplex(x) ? Math.abs(x.im[index]) : 0);
}

export function scaleEntry(x: Split, index: number, factor: number): void {
  x.re[index] *= factor;
  if (isComplex(x)) x.im[index] *= factor;
}

/** x[index] /= divisor, without squaring the divisor's size. */
export function divideEntry(x: Split, index: number, divisor: Complex): void {
  if (!isComplex(x)) {
    x.re[index] /= divisor.re;
    return;
  }
  const size = Math.abs(divisor.re) + Math.abs(divisor.im);
  const c = divisor.re / size;
  const d = divisor.im / size;
  const denominator = (c * c + d * d) * size;
  const a = x.re[index];
  const b = x.im[index];
  x.re[index] = (a * c + b * d) / denominator;
  x.im[index] = (b * c - a * d) / denominator;
}

/** y[to…] += α·x[from…] over `count` entries. `x` may be real where `y` is complex. */
export function addScaled(y: Split, to: number, alpha: Complex, x: Split, from: number, count: number): void {
  if (!isComplex(x)) {
    addScaledReal(y.re, to, alpha.re, x.re, from, count);
    if (isComplex(y)) addScaledReal(y.im, to, alpha.im, x.re, from, count);
    return;
  }
  const { re: a, im: b } = alpha;
  const { re: xRe, im: xIm } = x;
  const { re: yRe, im: yIm } = y;
  for (let i = 0; i < count; i++) {
    const re = xRe[from + i];
    const im = xIm[from + i];
    yRe[to + i] += a * re - b * im;
    yIm[to + i] += a * im + b * re;
  }
}

function addScaledReal(y: Float64Array, to: number, a: number, x: Float64Array, from: number, count: number): void {
  for (let i = 0; i < count; i++) y[to + i] += a * x[from + i];
}

/** x[xStart…]ᴴ·y[yStart…] over `count` entries; both real or both complex. */
export function innerProduct(x: Split, xStart: number, y: Split, yStart: number, count: number): Complex {
  const { re: xRe, im: xIm } = x;
  const { re: yRe, im: yIm } = y;
  let re = 0;
  let im = 0;
  if (isComplex(x)) {
    for (let i = 0; i < count; i++) {
      re += xRe[xStart + i] * yRe[yStart + i] + xIm[xStart + i] * yIm[yStart + i];
      im += xRe[xStart + i] * yIm[yStart + i] - xIm[xStart + i] * yRe[yStart + i];
    }
  } else {
    for (let i = 0; i < count; i++) re += xRe[xStart + i] * yRe[yStart + i];
  }
  return { re, im };
}

/** The Euclidean norm, also where squares would overflow or underflow. */
export function norm(x: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * x[i];
  if (sum > 1e-280 && sum < Infinity) return Math.sqrt(sum);
  const largest = x.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (largest === 0) return 0;
  return largest * Math.sqrt(x.reduce((total, value) => total + (value / largest) ** 2, 0));
}

export const splitNorm = (x: Split): number => Math.hypot(norm(x.re), norm(x.im));

/** Scales `x` to unit norm, in place. */
export function normalise(x: Float64Array): Float64Array {
  const size = norm(x);
  for (let i = 0; i < x.length; i++) x[i] /= size;
  return x;
}
