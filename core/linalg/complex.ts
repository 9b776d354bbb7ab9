/** A complex number. A complex vector of n entries is a Float64Array of 2n: the real parts, then the imaginary ones. */
export interface Complex {
  readonly re: number;
  readonly im: number;
}

export const complex = (re: number, im: number = 0): Complex => ({ re, im });
export const modulus = (z: Complex): number => Math.hypot(z.re, z.im);
export const conjugate = (z: Complex): Complex => ({ re: z.re, im: -z.im });
export const distance = (a: Complex, b: Complex): number => Math.hypot(a.re - b.re, a.im - b.im);

export function reciprocal(z: Complex): Complex {
  const size = modulus(z);
  return { re: z.re / size / size, im: -z.im / size / size };
}
