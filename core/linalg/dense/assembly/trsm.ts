import { subtractProduct } from './gemm';
import { at, get, lessProduct, put } from './scalar';

/** Where a recursion splits n > 1: near the middle, and on a whole number of register tiles if it can. */
export function splitPoint(n: i32): i32 {
  return n > 16 ? ((n >> 1) + 4) & ~7 : n > 4 ? ((n >> 1) + 3) & ~3 : (n + 1) >> 1;
}

function solveFourRows<T>(n: i32, l: usize, b: usize, ld: i32): void {
  const l10 = get<T>(l, 1);
  const l20 = get<T>(l, 2);
  const l30 = get<T>(l, 3);
  const l21 = get<T>(l, ld + 2);
  const l31 = get<T>(l, ld + 3);
  const l32 = get<T>(l, 2 * ld + 3);
  for (let j = 0; j < n; j++, b = at<T>(b, ld)) {
    const x0 = get<T>(b, 0);
    const x1 = inline.always(lessProduct<T>(get<T>(b, 1), l10, x0));
    let x2 = inline.always(lessProduct<T>(get<T>(b, 2), l20, x0));
    let x3 = inline.always(lessProduct<T>(get<T>(b, 3), l30, x0));
    x2 = inline.always(lessProduct<T>(x2, l21, x1));
    x3 = inline.always(lessProduct<T>(x3, l31, x1));
    put<T>(b, 1, x1);
    put<T>(b, 2, x2);
    put<T>(b, 3, inline.always(lessProduct<T>(x3, l32, x2)));
  }
}

function solveFewRows<T>(m: i32, n: i32, l: usize, b: usize, ld: i32): void {
  for (let j = 0; j < n; j++, b = at<T>(b, ld)) {
    for (let i = 1; i < m; i++) {
      let x = get<T>(b, i);
      for (let s = 0; s < i; s++) x = inline.always(lessProduct<T>(x, get<T>(l, i + s * ld), get<T>(b, s)));
      put<T>(b, i, x);
    }
  }
}

/** B ← L⁻¹B for a unit lower triangle of order m, by recursion, so that nearly all the work is in products. */
export function solveUnitLower<T>(m: i32, n: i32, l: usize, b: usize, ld: i32): void {
  if (m < 4) {
    solveFewRows<T>(m, n, l, b, ld);
  } else if (m == 4) {
    solveFourRows<T>(n, l, b, ld);
  } else {
    const half = splitPoint(m);
    solveUnitLower<T>(half, n, l, b, ld);
    subtractProduct<T>(m - half, n, half, at<T>(l, half), b, at<T>(b, half), ld);
    solveUnitLower<T>(m - half, n, at<T>(l, half + half * ld), at<T>(b, half), ld);
  }
}
