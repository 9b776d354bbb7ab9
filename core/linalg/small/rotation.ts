import type { Complex } from '../complex.ts';
import { isComplex } from './split.ts';
import type { Similarity, Split } from './split.ts';

/** The unitary matrix G = [c, s; −s̄, c] with real c. */
export interface Rotation {
  readonly c: number;
  readonly s: Complex;
}

/** The rotation that takes (f, g) to (r, 0). */
export function rotationOnto(f: Complex, g: Complex): Rotation {
  const fSize = Math.hypot(f.re, f.im);
  const size = Math.hypot(fSize, g.re, g.im);
  if (size === 0) return { c: 1, s: { re: 0, im: 0 } };
  const re = fSize === 0 ? 1 : f.re / fSize;
  const im = fSize === 0 ? 0 : f.im / fSize;
  return { c: fSize / size, s: { re: (re * g.re + im * g.im) / size, im: (im * g.re - re * g.im) / size } };
}

/**
 * T ← G T Gᴴ and Q ← Q Gᴴ in the plane (k, k + 1). Those two rows of T must be zero left of `firstColumn`,
 * and those two columns below `lastRow`.
 */
export function rotate(form: Similarity, k: number, g: Rotation, firstColumn: number, lastRow: number): void {
  const { order: n, t, q } = form;
  const rows = q.re.length / n;
  rotatePairs(t, k + firstColumn * n, 1, n, n - firstColumn, g.c, g.s.re, g.s.im);
  rotatePairs(t, k * n, n, 1, lastRow + 1, g.c, g.s.re, -g.s.im);
  rotatePairs(q, k * rows, rows, 1, rows, g.c, g.s.re, -g.s.im);
}

/** (x, y) ← (c·x + s·y, c·y − s̄·x) for `count` pairs, with y lying `gap` entries after x. */
function rotatePairs(
  a: Split,
  start: number,
  gap: number,
  stride: number,
  count: number,
  c: number,
  sRe: number,
  sIm: number,
): void {
  const { re, im } = a;
  const end = start + count * stride;
  if (!isComplex(a)) {
    for (let i = start; i < end; i += stride) {
      const x = re[i];
      const y = re[i + gap];
      re[i] = c * x + sRe * y;
      re[i + gap] = c * y - sRe * x;
    }
    return;
  }
  for (let i = start; i < end; i += stride) {
    const xRe = re[i];
    const xIm = im[i];
    const yRe = re[i + gap];
    const yIm = im[i + gap];
    re[i] = c * xRe + sRe * yRe - sIm * yIm;
    im[i] = c * xIm + sRe * yIm + sIm * yRe;
    re[i + gap] = c * yRe - sRe * xRe - sIm * xIm;
    im[i + gap] = c * yIm - sRe * xIm + sIm * xRe;
  }
}
