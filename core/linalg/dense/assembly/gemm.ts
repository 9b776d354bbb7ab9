// Matrix products on column-major storage. Large ones go to the system's BLAS when there is one.
import { Scratch, scratch } from './heap';
import { systemGemm } from './host';
import { subtractMultiple } from './level1';
import { product } from './product';
import { at, get, rotated } from './scalar';

/** A packed block of A, in doubles: it stays in the second-level cache while B streams past. */
const BLOCK_ROWS = 128;
const BLOCK_DEPTH = 256;
/** Below this many multiplications the call into a native library costs more than it saves. */
const SYSTEM_WORK: f64 = 6000;

export let hasSystemBlas = false;

export function useSystemBlas(): void {
  hasSystemBlas = true;
}

/**
 * Copies A into tiles of four real rows. A complex column z becomes the two real columns z and i·z, which turns the
 * complex product into a real one with B and C read as they lie.
 */
function pack<T>(realRows: i32, depth: i32, a: usize, lda: i32, to: usize): void {
  for (let i = 0; i < realRows; i += 4) {
    let from = at<f64>(a, i);
    for (let l = 0; l < depth; l++, from = at<T>(from, lda), to += 4 * sizeof<T>()) {
      const top = v128.load(from);
      const bottom = v128.load(from, 16);
      v128.store(to, top);
      v128.store(to, bottom, 16);
      if (isVector<T>()) {
        v128.store(to, inline.always(rotated(top)), 32);
        v128.store(to, inline.always(rotated(bottom)), 48);
      }
    }
  }
}

function subtractPacked<T>(m: i32, n: i32, k: i32, a: usize, b: usize, c: usize, ld: i32): void {
  const width = <i32>sizeof<T>() / 8;
  const column = <usize>ld * sizeof<T>();
  const packed = scratch(Scratch.Packed, 8 * BLOCK_ROWS * BLOCK_DEPTH);
  for (let l = 0; l < k; l += BLOCK_DEPTH / width) {
    const depth = min(k - l, BLOCK_DEPTH / width) * width;
    for (let i = 0; i < m; i += BLOCK_ROWS / width) {
      const rows = min(m - i, BLOCK_ROWS / width) * width;
      pack<T>(rows, depth / width, at<T>(a, i + l * ld), ld, packed);
      product(rows, n, depth, -1, packed, 32, 32 * depth, at<T>(b, l), 8, column, true, at<T>(c, i), column);
    }
  }
}

/** C −= A·B for blocks of one matrix, whose leading dimension is `ld`. */
export function subtractProduct<T>(m: i32, n: i32, k: i32, a: usize, b: usize, c: usize, ld: i32): void {
  if (m == 0 || n == 0 || k == 0) return;
  const work = <f64>m * <f64>n * <f64>k * (isVector<T>() ? 4 : 1);
  if (k == 1 || (isVector<T>() && k == 2 && n <= 2)) {
    for (let j = 0; j < n; j++) {
      for (let l = 0; l < k; l++) subtractMultiple<T>(m, get<T>(b, l + j * ld), at<T>(a, l * ld), at<T>(c, j * ld));
    }
  } else if (hasSystemBlas && work >= SYSTEM_WORK) {
    systemGemm(isVector<T>(), false, m, n, k, -1, a, ld, b, ld, 1, c, ld);
  } else if (!isVector<T>() && (n <= 16 || k <= 8)) {
    product(m, n, k, -1, a, 8 * ld, 32, b, 8, 8 * ld, true, c, 8 * ld);
  } else {
    subtractPacked<T>(m, n, k, a, b, c, ld);
  }
}

/** C = A·B or A·Bᵀ, added to C if `keep`, for small real matrices without gaps between their columns. */
export function multiply(m: i32, n: i32, k: i32, a: usize, b: usize, transposeB: bool, keep: bool, c: usize): void {
  if (hasSystemBlas && <f64>m * <f64>n * <f64>k >= 2 * SYSTEM_WORK) {
    systemGemm(false, transposeB, m, n, k, 1, a, m, b, transposeB ? n : k, keep ? 1 : 0, c, m);
  } else {
    product(m, n, k, 1, a, 8 * m, 32, b, transposeB ? 8 * n : 8, transposeB ? 8 : 8 * k, keep, c, 8 * m);
  }
}
