// L and Uᵀ of a front are both lower trapezoids of m rows and p columns. They are stored in the order in which a
// substitution reads them: in panels of four columns, each row by row from its diagonal down, with the diagonal
// inverted. A solve is then one stream through memory, and a transposed solve only exchanges the two trapezoids.
import { at, get, lessProduct, plus, put, reciprocal, rotated, scalar, scaled, sumLanes, times } from './scalar';

/** The number of scalars in the panels before column 4·⌈p/4⌉. */
export function trapezoidLength(m: i32, p: i32): i32 {
  const panels = (p + 3) >> 2;
  return 4 * panels * (m - 2 * (panels - 1));
}

/** Copies `count` groups of four adjacent scalars, which lie `ld` apart. */
function packRows<T>(count: i32, from: usize, ld: i32, to: usize): void {
  for (; count > 0; count--, from = at<T>(from, ld), to = at<T>(to, 4)) {
    v128.store(to, v128.load(from));
    v128.store(to, v128.load(from, 16), 16);
    if (isVector<T>()) {
      v128.store(to, v128.load(from, 32), 32);
      v128.store(to, v128.load(from, 48), 48);
    }
  }
}

/** Interleaves four columns of `count` scalars. */
function packColumns<T>(count: i32, from: usize, ld: i32, to: usize): void {
  const step = <usize>ld * sizeof<T>();
  if (!isVector<T>()) {
    for (; count >= 2; count -= 2, from += 16, to += 64) {
      const first = v128.load(from);
      const second = v128.load(from + step);
      const third = v128.load(from + 2 * step);
      const fourth = v128.load(from + 3 * step);
      v128.store(to, v128.shuffle<f64>(first, second, 0, 2));
      v128.store(to, v128.shuffle<f64>(third, fourth, 0, 2), 16);
      v128.store(to, v128.shuffle<f64>(first, second, 1, 3), 32);
      v128.store(to, v128.shuffle<f64>(third, fourth, 1, 3), 48);
    }
  }
  for (; count > 0; count--, from = at<T>(from, 1), to = at<T>(to, 4)) {
    put<T>(to, 0, load<T>(from));
    put<T>(to, 1, load<T>(from + step));
    put<T>(to, 2, load<T>(from + 2 * step));
    put<T>(to, 3, load<T>(from + 3 * step));
  }
}

/** Packs L, or Uᵀ if `upper`, out of a factored front of order m. */
export function packTrapezoid<T>(front: usize, m: i32, p: i32, upper: bool, to: usize): void {
  const down = upper ? m : 1;
  const across = upper ? 1 : m;
  for (let j = 0; j < p; j += 4) {
    const width = min(4, p - j);
    let from = at<T>(front, j + j * m);
    let i = 0;
    for (; i < (width < 4 ? m - j : 4); i++, from = at<T>(from, down), to += 4 * sizeof<T>()) {
      for (let s = 0; s < 4; s++) put<T>(to, s, s < min(i, width) ? get<T>(from, s * across) : scalar<T>(0, 0));
      if (i < width) put<T>(to, i, upper ? reciprocal<T>(get<T>(from, i * across)) : scalar<T>(1, 0));
    }
    const rest = m - j - i;
    if (upper) packRows<T>(rest, from, m, to);
    else packColumns<T>(rest, from, m, to);
    to = at<T>(to, 4 * rest);
  }
}

/** y −= P·x for `count` rows of a real panel. */
function subtractRealPanel(count: i32, panel: usize, x01: v128, x23: v128, y: usize): void {
  for (; count >= 2; count -= 2, panel += 64, y += 16) {
    const first = f64x2.relaxed_madd(v128.load(panel, 16), x23, f64x2.mul(v128.load(panel), x01));
    const second = f64x2.relaxed_madd(v128.load(panel, 48), x23, f64x2.mul(v128.load(panel, 32), x01));
    const sums = f64x2.add(v128.shuffle<f64>(first, second, 0, 2), v128.shuffle<f64>(first, second, 1, 3));
    v128.store(y, f64x2.sub(v128.load(y), sums));
  }
  if (count) {
    const last = f64x2.relaxed_madd(v128.load(panel, 16), x23, f64x2.mul(v128.load(panel), x01));
    store<f64>(y, load<f64>(y) - sumLanes(last));
  }
}

function subtractComplexPanel(count: i32, panel: usize, x0: v128, x1: v128, x2: v128, x3: v128, y: usize): void {
  const i0 = rotated(x0);
  const i1 = rotated(x1);
  const i2 = rotated(x2);
  const i3 = rotated(x3);
  for (; count > 0; count--, panel += 64, y += 16) {
    let byReal = f64x2.relaxed_nmadd(v128.load64_splat(panel), x0, v128.load(y));
    let byImaginary = f64x2.mul(v128.load64_splat(panel, 8), i0);
    byReal = f64x2.relaxed_nmadd(v128.load64_splat(panel, 16), x1, byReal);
    byImaginary = f64x2.relaxed_madd(v128.load64_splat(panel, 24), i1, byImaginary);
    byReal = f64x2.relaxed_nmadd(v128.load64_splat(panel, 32), x2, byReal);
    byImaginary = f64x2.relaxed_madd(v128.load64_splat(panel, 40), i2, byImaginary);
    byReal = f64x2.relaxed_nmadd(v128.load64_splat(panel, 48), x3, byReal);
    byImaginary = f64x2.relaxed_madd(v128.load64_splat(panel, 56), i3, byImaginary);
    v128.store(y, f64x2.sub(byReal, byImaginary));
  }
}

/** Solves with the triangle for the first p entries of x, and subtracts their effect from the other m − p. */
export function substituteForward<T>(panel: usize, m: i32, p: i32, x: usize): void {
  const zero = scalar<T>(0, 0);
  for (; p > 0; panel = at<T>(panel, 4 * m), p -= 4, m -= 4, x = at<T>(x, 4)) {
    const width = min(4, p);
    for (let i = 0; i < width; i++) {
      let value = get<T>(x, i);
      for (let s = 0; s < i; s++) value = inline.always(lessProduct<T>(value, get<T>(panel, 4 * i + s), get<T>(x, s)));
      put<T>(x, i, inline.always(times<T>(value, get<T>(panel, 5 * i))));
    }
    const x0 = get<T>(x, 0);
    const x1 = width > 1 ? get<T>(x, 1) : zero;
    const x2 = width > 2 ? get<T>(x, 2) : zero;
    const x3 = width > 3 ? get<T>(x, 3) : zero;
    const below = at<T>(panel, 4 * width);
    if (isVector<T>()) subtractComplexPanel(m - width, below, x0, x1, x2, x3, at<T>(x, width));
    else subtractRealPanel(m - width, below, f64x2(x0, x1), f64x2(x2, x3), at<T>(x, width));
  }
}

/** x[0..width) −= Pᵀ·x[width..m) for a real panel, read from its end, as the panels themselves are. */
function subtractRealDots(panel: usize, m: i32, width: i32, x: usize): void {
  let sum01 = f64x2.splat(0);
  let sum23 = sum01;
  let other01 = sum01;
  let other23 = sum01;
  let i = m - 2;
  for (; i >= width; i -= 2) {
    const rows = panel + 32 * i;
    const second = v128.load64_splat(at<f64>(x, i), 8);
    const first = v128.load64_splat(at<f64>(x, i));
    other23 = f64x2.relaxed_madd(v128.load(rows, 48), second, other23);
    other01 = f64x2.relaxed_madd(v128.load(rows, 32), second, other01);
    sum23 = f64x2.relaxed_madd(v128.load(rows, 16), first, sum23);
    sum01 = f64x2.relaxed_madd(v128.load(rows), first, sum01);
  }
  if (i + 1 == width) {
    const last = v128.load64_splat(at<f64>(x, width));
    sum23 = f64x2.relaxed_madd(v128.load(panel + 32 * width, 16), last, sum23);
    sum01 = f64x2.relaxed_madd(v128.load(panel + 32 * width), last, sum01);
  }
  sum01 = f64x2.add(sum01, other01);
  sum23 = f64x2.add(sum23, other23);
  subtractFrom<f64>(x, 0, width, f64x2.extract_lane(sum01, 0));
  subtractFrom<f64>(x, 1, width, f64x2.extract_lane(sum01, 1));
  subtractFrom<f64>(x, 2, width, f64x2.extract_lane(sum23, 0));
  subtractFrom<f64>(x, 3, width, f64x2.extract_lane(sum23, 1));
}

// prettier-ignore
function subtractComplexDots(panel: usize, m: i32, width: i32, x: usize): void {
  const zero = f64x2.splat(0);
  let re0 = zero, re1 = zero, re2 = zero, re3 = zero, im0 = zero, im1 = zero, im2 = zero, im3 = zero;
  for (let i = m - 1; i >= width; i--) {
    const row = panel + 64 * i;
    const re = v128.load64_splat(at<v128>(x, i));
    const im = v128.load64_splat(at<v128>(x, i), 8);
    let value = v128.load(row, 48);
    re3 = f64x2.relaxed_madd(value, re, re3);
    im3 = f64x2.relaxed_madd(value, im, im3);
    value = v128.load(row, 32);
    re2 = f64x2.relaxed_madd(value, re, re2);
    im2 = f64x2.relaxed_madd(value, im, im2);
    value = v128.load(row, 16);
    re1 = f64x2.relaxed_madd(value, re, re1);
    im1 = f64x2.relaxed_madd(value, im, im1);
    value = v128.load(row);
    re0 = f64x2.relaxed_madd(value, re, re0);
    im0 = f64x2.relaxed_madd(value, im, im0);
  }
  subtractFrom<v128>(x, 0, width, f64x2.add(re0, rotated(im0)));
  subtractFrom<v128>(x, 1, width, f64x2.add(re1, rotated(im1)));
  subtractFrom<v128>(x, 2, width, f64x2.add(re2, rotated(im2)));
  subtractFrom<v128>(x, 3, width, f64x2.add(re3, rotated(im3)));
}

function subtractFrom<T>(x: usize, index: i32, width: i32, sum: T): void {
  if (index < width) put<T>(x, index, plus<T>(get<T>(x, index), scaled<T>(sum, -1)));
}

/** Solves with the transposed trapezoid for the first p entries of x, given the other m − p. */
export function substituteBackward<T>(trapezoid: usize, m: i32, p: i32, vector: usize): void {
  for (let j = (p - 1) & ~3; j >= 0; j -= 4) {
    const width = min(4, p - j);
    const panel = at<T>(trapezoid, trapezoidLength(m, j));
    const x = at<T>(vector, j);
    if (isVector<T>()) subtractComplexDots(panel, m - j, width, x);
    else subtractRealDots(panel, m - j, width, x);
    for (let i = width - 1; i >= 0; i--) {
      let value = get<T>(x, i);
      for (let s = width - 1; s > i; s--) {
        value = inline.always(lessProduct<T>(value, get<T>(panel, 4 * s + i), get<T>(x, s)));
      }
      put<T>(x, i, inline.always(times<T>(value, get<T>(panel, 5 * i))));
    }
  }
}
