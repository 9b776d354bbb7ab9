// The register-blocked product beneath GEMM and the sum factorisations. Strides are in bytes.

function loadRows(address: usize, rows: i32): v128 {
  return rows > 1 ? v128.load(address) : v128.load64_zero(address);
}

function storePair(rows: i32, c: usize, sum: v128, alpha: v128, keep: bool): void {
  const value = keep ? f64x2.relaxed_madd(alpha, sum, inline.always(loadRows(c, rows))) : f64x2.mul(alpha, sum);
  if (rows > 1) v128.store(c, value);
  else v128.store64_lane(c, value, 0);
}

function storeColumn(rows: i32, c: usize, top: v128, bottom: v128, alpha: v128, keep: bool): void {
  inline.always(storePair(rows, c, top, alpha, keep));
  if (rows > 2) inline.always(storePair(rows - 2, c + 16, bottom, alpha, keep));
}

/**
 * Up to 4×4 entries of C in eight registers, enough to hide the latency of two multiply-add units.
 * It is always inlined with constant `rows` and `columns`, so the tests on them cost nothing.
 */
// prettier-ignore
function tile(
  rows: i32, columns: i32, k: i32, alpha: v128, a: usize, aStep: usize,
  b: usize, bStep: usize, bColumn: usize, keep: bool, c: usize, cColumn: usize,
): void {
  const zero = f64x2.splat(0);
  let top0 = zero, top1 = zero, top2 = zero, top3 = zero;
  let bottom0 = zero, bottom1 = zero, bottom2 = zero, bottom3 = zero;
  const bColumn2 = 2 * bColumn, bColumn3 = 3 * bColumn;
  let aAt = a, bAt = b, left = k;
  do {
    const top = inline.always(loadRows(aAt, rows));
    const bottom = rows > 2 ? inline.always(loadRows(aAt + 16, rows - 2)) : zero;
    let factor = v128.load64_splat(bAt);
    top0 = f64x2.relaxed_madd(top, factor, top0);
    if (rows > 2) bottom0 = f64x2.relaxed_madd(bottom, factor, bottom0);
    if (columns > 1) {
      factor = v128.load64_splat(bAt + bColumn);
      top1 = f64x2.relaxed_madd(top, factor, top1);
      if (rows > 2) bottom1 = f64x2.relaxed_madd(bottom, factor, bottom1);
    }
    if (columns > 2) {
      factor = v128.load64_splat(bAt + bColumn2);
      top2 = f64x2.relaxed_madd(top, factor, top2);
      if (rows > 2) bottom2 = f64x2.relaxed_madd(bottom, factor, bottom2);
    }
    if (columns > 3) {
      factor = v128.load64_splat(bAt + bColumn3);
      top3 = f64x2.relaxed_madd(top, factor, top3);
      if (rows > 2) bottom3 = f64x2.relaxed_madd(bottom, factor, bottom3);
    }
    aAt += aStep;
    bAt += bStep;
  } while (--left);
  inline.always(storeColumn(rows, c, top0, bottom0, alpha, keep));
  if (columns > 1) inline.always(storeColumn(rows, c + cColumn, top1, bottom1, alpha, keep));
  if (columns > 2) inline.always(storeColumn(rows, c + 2 * cColumn, top2, bottom2, alpha, keep));
  if (columns > 3) inline.always(storeColumn(rows, c + 3 * cColumn, top3, bottom3, alpha, keep));
}

// prettier-ignore
function strip(
  columns: i32, m: i32, k: i32, alpha: v128, a: usize, aStep: usize, aTile: usize,
  b: usize, bStep: usize, bColumn: usize, keep: bool, c: usize, cColumn: usize,
): void {
  let rows = m, aAt = a, cAt = c;
  for (; rows >= 4; rows -= 4, aAt += aTile, cAt += 32) {
    inline.always(tile(4, columns, k, alpha, aAt, aStep, b, bStep, bColumn, keep, cAt, cColumn));
  }
  if (rows == 3) inline.always(tile(3, columns, k, alpha, aAt, aStep, b, bStep, bColumn, keep, cAt, cColumn));
  else if (rows == 2) inline.always(tile(2, columns, k, alpha, aAt, aStep, b, bStep, bColumn, keep, cAt, cColumn));
  else if (rows == 1) inline.always(tile(1, columns, k, alpha, aAt, aStep, b, bStep, bColumn, keep, cAt, cColumn));
}

/**
 * C = alpha·A·B, added to C if `keep`; k ≥ 1. A(i, l) lies at a + ⌊i/4⌋·aTile + (i mod 4)·8 + l·aStep, which covers
 * plain columns (aTile = 32) and packed ones. B(l, j) lies at b + l·bStep + j·bColumn.
 */
// prettier-ignore
export function product(
  m: i32, n: i32, k: i32, alpha: f64, a: usize, aStep: usize, aTile: usize,
  b: usize, bStep: usize, bColumn: usize, keep: bool, c: usize, cColumn: usize,
): void {
  const both = f64x2.splat(alpha);
  for (; n >= 4; n -= 4, b += 4 * bColumn, c += 4 * cColumn) {
    inline.always(strip(4, m, k, both, a, aStep, aTile, b, bStep, bColumn, keep, c, cColumn));
  }
  if (n == 3) inline.always(strip(3, m, k, both, a, aStep, aTile, b, bStep, bColumn, keep, c, cColumn));
  else if (n == 2) inline.always(strip(2, m, k, both, a, aStep, aTile, b, bStep, bColumn, keep, c, cColumn));
  else if (n == 1) inline.always(strip(1, m, k, both, a, aStep, aTile, b, bStep, bColumn, keep, c, cColumn));
}
