// What the module imports; kernels.ts supplies it. Addresses are in bytes and leading dimensions in scalars.

/** C = alpha·A·op(B) + beta·C in the system's BLAS. */
export declare function systemGemm(
  complex: bool,
  transposeB: bool,
  m: i32,
  n: i32,
  k: i32,
  alpha: f64,
  a: usize,
  lda: i32,
  b: usize,
  ldb: i32,
  beta: f64,
  c: usize,
  ldc: i32,
): void;

/** y += op(A)·x in the system's BLAS. */
export declare function systemGemv(transposed: bool, m: i32, n: i32, a: usize, lda: i32, x: usize, y: usize): void;

/** Copies bytes to an overflow store, and returns where in it they lie. */
export declare function stash(store: i32, from: usize, bytes: usize): f64;
export declare function unstash(store: i32, offset: f64, to: usize, bytes: usize): void;

/** Has the threads run `updateStrip` on every strip, or returns false if they have other work. */
export declare function shareStrips(strips: i32, job: usize): bool;

// These throw.
export declare function entryAstray(row: i32, column: i32): void;
export declare function heapExhausted(needed: f64): void;
export declare function tableMissing(family: i32, direction: i32, order: i32): void;
