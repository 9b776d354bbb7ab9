// Real matrix–vector products. Memory bounds them, so each pass over the vector serves four columns.
import { hasSystemBlas } from './gemm';
import { systemGemv } from './host';
import { subtractMultiple } from './level1';
import { at, get, put, sumLanes } from './scalar';

const SYSTEM_WORK: f64 = 8000;

function addDot(m: i32, a: usize, x: usize, y: usize, sums: v128): void {
  const odd = m & 1 ? get<f64>(a, m - 1) * get<f64>(x, m - 1) : 0;
  put<f64>(y, 0, load<f64>(y) + sumLanes(sums) + odd);
}

/** y += Aᵀx */
export function addTransposedProduct(m: i32, n: i32, a: usize, lda: i32, x: usize, y: usize): void {
  if (hasSystemBlas && <f64>m * <f64>n >= SYSTEM_WORK) {
    systemGemv(true, m, n, a, lda, x, y);
    return;
  }
  const even = <usize>(m & ~1) * 8;
  for (; n > 0; n -= 4, a = at<f64>(a, 4 * lda), y += 32) {
    // Past the last column the first is read again, from the cache, and its sum is dropped.
    const a1 = n > 1 ? at<f64>(a, lda) : a;
    const a2 = n > 2 ? at<f64>(a, 2 * lda) : a;
    const a3 = n > 3 ? at<f64>(a, 3 * lda) : a;
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    for (let i: usize = 0; i < even; i += 16) {
      const pair = v128.load(x + i);
      sum0 = f64x2.relaxed_madd(v128.load(a + i), pair, sum0);
      sum1 = f64x2.relaxed_madd(v128.load(a1 + i), pair, sum1);
      sum2 = f64x2.relaxed_madd(v128.load(a2 + i), pair, sum2);
      sum3 = f64x2.relaxed_madd(v128.load(a3 + i), pair, sum3);
    }
    addDot(m, a, x, y, sum0);
    if (n > 1) addDot(m, a1, x, y + 8, sum1);
    if (n > 2) addDot(m, a2, x, y + 16, sum2);
    if (n > 3) addDot(m, a3, x, y + 24, sum3);
  }
}

/** y += A·x */
export function addProduct(m: i32, n: i32, a: usize, lda: i32, x: usize, y: usize): void {
  if (hasSystemBlas && <f64>m * <f64>n >= SYSTEM_WORK) {
    systemGemv(false, m, n, a, lda, x, y);
    return;
  }
  const even = <usize>(m & ~1) * 8;
  for (; n >= 4; n -= 4, a = at<f64>(a, 4 * lda), x += 32) {
    const a1 = at<f64>(a, lda);
    const a2 = at<f64>(a1, lda);
    const a3 = at<f64>(a2, lda);
    const x0 = v128.load64_splat(x);
    const x1 = v128.load64_splat(x, 8);
    const x2 = v128.load64_splat(x, 16);
    const x3 = v128.load64_splat(x, 24);
    for (let i: usize = 0; i < even; i += 16) {
      let sum = f64x2.relaxed_madd(v128.load(a + i), x0, v128.load(y + i));
      sum = f64x2.relaxed_madd(v128.load(a1 + i), x1, sum);
      sum = f64x2.relaxed_madd(v128.load(a2 + i), x2, sum);
      v128.store(y + i, f64x2.relaxed_madd(v128.load(a3 + i), x3, sum));
    }
    if (m & 1)
      for (let j = 0; j < 4; j++) subtractMultiple<f64>(1, -get<f64>(x, j), at<f64>(a, j * lda) + even, y + even);
  }
  for (let j = 0; j < n; j++) subtractMultiple<f64>(m, -get<f64>(x, j), at<f64>(a, j * lda), y);
}
