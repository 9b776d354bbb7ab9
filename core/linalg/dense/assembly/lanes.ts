// Four complex vectors side by side. An entry is four real parts and then four imaginary ones, and so is a coefficient.
import { product } from './product';

const ENTRY: usize = 64;
const IMAGINARY = 32;

function realOf(aRe: v128, aIm: v128, bRe: v128, bIm: v128, plus: v128): v128 {
  return f64x2.relaxed_nmadd(aIm, bIm, f64x2.relaxed_madd(aRe, bRe, plus));
}

function imaginaryOf(aRe: v128, aIm: v128, bRe: v128, bIm: v128, plus: v128): v128 {
  return f64x2.relaxed_madd(aIm, bRe, f64x2.relaxed_madd(aRe, bIm, plus));
}

/** to = plus + p·q in two lanes. */
function multiplyAdd(to: usize, p: usize, qRe: v128, qIm: v128, plusRe: v128, plusIm: v128): void {
  const pRe = v128.load(p);
  const pIm = v128.load(p, IMAGINARY);
  v128.store(to, inline.always(realOf(pRe, pIm, qRe, qIm, plusRe)));
  v128.store(to, inline.always(imaginaryOf(pRe, pIm, qRe, qIm, plusIm)), IMAGINARY);
}

/** In two lanes, y = (sum + (c + d·s)x)/(a + b·s) and w = d·x − b·y, where s is the diagonal entry. */
function finishRow(map: usize, diagonal: usize, sumRe: v128, sumIm: v128, x: usize, y: usize, w: usize): void {
  const zero = f64x2.splat(0);
  const sRe = v128.load64_splat(diagonal);
  const sIm = v128.load64_splat(diagonal, 8);
  const b = map + ENTRY;
  const c = b + ENTRY;
  const d = c + ENTRY;
  const xRe = v128.load(x);
  const xIm = v128.load(x, IMAGINARY);
  inline.always(multiplyAdd(w, b, sRe, sIm, v128.load(map), v128.load(map, IMAGINARY)));
  const pivotRe = v128.load(w);
  const pivotIm = v128.load(w, IMAGINARY);
  const scale = f64x2.div(f64x2.splat(1), f64x2.relaxed_madd(pivotRe, pivotRe, f64x2.mul(pivotIm, pivotIm)));
  inline.always(multiplyAdd(y, d, sRe, sIm, v128.load(c), v128.load(c, IMAGINARY)));
  inline.always(multiplyAdd(y, y, xRe, xIm, sumRe, sumIm));
  inline.always(multiplyAdd(y, y, f64x2.mul(pivotRe, scale), f64x2.neg(f64x2.mul(pivotIm, scale)), zero, zero));
  inline.always(multiplyAdd(w, d, xRe, xIm, zero, zero));
  const yRe = f64x2.neg(v128.load(y));
  const yIm = f64x2.neg(v128.load(y, IMAGINARY));
  inline.always(multiplyAdd(w, b, yRe, yIm, v128.load(w), v128.load(w, IMAGINARY)));
}

/**
 * y = (a + bL)⁻¹(c + dL)x for a lower triangular L of order n, by substitution in a·y − c·x = L(d·x − b·y).
 * `rows` holds L by pairs of rows, column after column up to the pair's diagonal block. `map` holds a, b, c and d.
 * The entries of x and y lie `step` bytes apart, which may be negative. `work` has room for n + 4 entries.
 */
export function moebiusLanes(n: i32, rows: usize, map: usize, x: usize, y: usize, step: i32, work: usize): void {
  const w = work + 4 * ENTRY;
  memory.fill(work, 0, 4 * ENTRY);
  for (let i = 0; i < n; i += 2) {
    // The products of w with the real and the imaginary parts of the two rows.
    if (i > 0) product(8, 4, i, 1, w, ENTRY, 32, rows, 32, 8, false, work, ENTRY);
    const block = rows + 32 * i;
    for (let row = 0; row < 2 && i + row < n; row++) {
      const at = <usize>((i + row) * step);
      for (let half: usize = 0; half < 32; half += 16) {
        const sums = work + 2 * ENTRY * row + half;
        let sumRe = f64x2.sub(v128.load(sums), v128.load(sums + ENTRY, IMAGINARY));
        let sumIm = f64x2.add(v128.load(sums, IMAGINARY), v128.load(sums + ENTRY));
        const own = w + ENTRY * (i + row) + half;
        if (row == 1) {
          const below = v128.load64_splat(block, 16);
          const belowIm = v128.load64_splat(block, 24);
          const lastRe = v128.load(own - ENTRY);
          const lastIm = v128.load(own - ENTRY, IMAGINARY);
          sumRe = inline.always(realOf(below, belowIm, lastRe, lastIm, sumRe));
          sumIm = inline.always(imaginaryOf(below, belowIm, lastRe, lastIm, sumIm));
        }
        inline.always(finishRow(map + half, block + 48 * row, sumRe, sumIm, x + at + half, y + at + half, own));
      }
    }
    rows = block + 64;
  }
}

/** into = xᴴy */
export function dotLanes(n: i32, x: usize, y: usize, into: usize): void {
  for (let half: usize = 0; half < 32; half += 16) {
    let re = f64x2.splat(0);
    let im = re;
    for (let at = half; at < ENTRY * n; at += ENTRY) {
      const xRe = v128.load(x + at);
      const xIm = f64x2.neg(v128.load(x + at, IMAGINARY));
      const yRe = v128.load(y + at);
      const yIm = v128.load(y + at, IMAGINARY);
      re = f64x2.add(re, f64x2.relaxed_nmadd(xIm, yIm, f64x2.mul(xRe, yRe)));
      im = f64x2.add(im, f64x2.relaxed_madd(xIm, yRe, f64x2.mul(xRe, yIm)));
    }
    v128.store(into + half, re);
    v128.store(into + half, im, IMAGINARY);
  }
}

/** y = factor·x, added to y if `keep`. */
export function scaleLanes(n: i32, factor: usize, x: usize, keep: bool, y: usize): void {
  const zero = f64x2.splat(0);
  for (let half: usize = 0; half < 32; half += 16) {
    const re = v128.load(factor + half);
    const im = v128.load(factor + half, IMAGINARY);
    for (let at = half; at < ENTRY * n; at += ENTRY) {
      const to = y + at;
      if (keep) inline.always(multiplyAdd(to, x + at, re, im, v128.load(to), v128.load(to, IMAGINARY)));
      else inline.always(multiplyAdd(to, x + at, re, im, zero, zero));
    }
  }
}
