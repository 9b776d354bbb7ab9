// Partial LU of an equilibrated front, by recursion on its columns, with threshold pivoting.
// Pivots come from the first `summed` rows and columns. A column that offers none is moved behind the others.
import { subtractProduct } from './gemm';
import { Scratch, scratch, seeGrowth } from './heap';
import { shareStrips } from './host';
import { largest, multiplyBy } from './level1';
import { at, exchange, get, magnitude, put, reciprocal, scalar } from './scalar';
import { solveUnitLower, splitPoint } from './trsm';

/** A pivot is at least this fraction of the largest entry in its column. */
const THRESHOLD: f64 = 0.02;
/** The diagonal is kept, which saves an exchange of rows, if it is this fraction of the best candidate. */
const DIAGONAL_PREFERENCE: f64 = 0.5;
const VANISHING: f64 = f64.EPSILON / 16;
/** An update with more columns than this, and with this many entries in its part of L, is cut into strips. */
const STRIP_COLUMNS = 256;
const STRIP_AREA: f64 = 50_000;

// The front in hand on this thread.
let front: usize = 0;
let order = 0;
let summed = 0;
let rowLabels: usize = 0;
let columnLabels: usize = 0;
/** By pivot, the row that it was exchanged with. */
let swaps: usize = 0;

function entry<T>(row: i32, column: i32): usize {
  return front + <usize>(row + column * order) * sizeof<T>();
}

/** Repeats the row exchanges of pivots [first, end) in columns [from, to). */
function swapRows<T>(first: i32, end: i32, from: i32, to: i32): void {
  const step = <usize>order * sizeof<T>();
  for (let column = from; column < to; column += 32) {
    const count = min(32, to - column);
    for (let pivot = first; pivot < end; pivot++) {
      const other = get<i32>(swaps, pivot);
      if (other == pivot) continue;
      let upper = entry<T>(pivot, column);
      let lower = entry<T>(other, column);
      for (let j = 0; j < count; j++, upper += step, lower += step) inline.always(exchange<T>(upper, lower));
    }
  }
}

function swapColumns<T>(first: i32, second: i32): void {
  for (let i = 0; i < order; i++) inline.always(exchange<T>(entry<T>(i, first), entry<T>(i, second)));
  exchange<i32>(at<i32>(columnLabels, first), at<i32>(columnLabels, second));
}

function updateColumns<T>(first: i32, end: i32, from: i32, to: i32): void {
  swapRows<T>(first, end, from, to);
  const u = entry<T>(first, from);
  if (end - first > 1) solveUnitLower<T>(end - first, to - from, entry<T>(first, first), u, order);
  subtractProduct<T>(order - end, to - from, end - first, entry<T>(end, first), u, entry<T>(end, from), order);
}

/** An update as other threads see it. */
@unmanaged
class Update {
  complex: bool;
  front: usize;
  order: i32;
  swaps: usize;
  first: i32;
  end: i32;
  from: i32;
  to: i32;
  stripColumns: i32;
}

export function updateStrip(strip: i32, job: Update): void {
  seeGrowth();
  front = job.front;
  order = job.order;
  swaps = job.swaps;
  const from = min(job.from + strip * job.stripColumns, job.to);
  const to = min(from + job.stripColumns, job.to);
  if (job.complex) updateColumns<v128>(job.first, job.end, from, to);
  else updateColumns<f64>(job.first, job.end, from, to);
}

/** Applies pivots [first, end) to columns [from, to). The strips are the same whether or not threads share them. */
function update<T>(first: i32, end: i32, from: i32, to: i32): void {
  if (first == end || from == to) return;
  const strips = (to - from + STRIP_COLUMNS - 1) / STRIP_COLUMNS;
  if (strips == 1 || <f64>(end - first) * (order - first) < STRIP_AREA) {
    updateColumns<T>(first, end, from, to);
    return;
  }
  const job = changetype<Update>(scratch(Scratch.Update, <f64>offsetof<Update>()));
  job.complex = isVector<T>();
  job.front = front;
  job.order = order;
  job.swaps = swaps;
  job.first = first;
  job.end = end;
  job.from = from;
  job.to = to;
  job.stripColumns = ((to - from) / strips + 8) & ~7;
  if (!shareStrips(strips, changetype<usize>(job)))
    for (let strip = 0; strip < strips; strip++) updateStrip(strip, job);
}

function choosePivotRow(j: i32, row: i32): void {
  put<i32>(swaps, j, row);
  exchange<i32>(at<i32>(rowLabels, j), at<i32>(rowLabels, row));
}

function eliminateColumn<T>(j: i32): bool {
  const column = entry<T>(0, j);
  const best = largest<T>(summed - j, at<T>(column, j));
  const least = max(VANISHING, THRESHOLD * largest<T>(order - summed, at<T>(column, summed)));
  if (best < least) return false;
  let row = j;
  if (!(magnitude<T>(get<T>(column, j)) >= max(least, DIAGONAL_PREFERENCE * best))) {
    while (row < summed - 1 && inline.always(magnitude<T>(get<T>(column, row))) != best) row++;
  }
  choosePivotRow(j, row);
  exchange<T>(at<T>(column, j), at<T>(column, row));
  multiplyBy<T>(order - j - 1, reciprocal<T>(get<T>(column, j)), at<T>(column, j + 1));
  return true;
}

/**
 * Eliminates what it can of columns [first, end), which are up to date with the pivots before `first`.
 * Returns the end of the new pivots; the columns that failed follow them, again up to date.
 */
function eliminateColumns<T>(first: i32, end: i32): i32 {
  if (end - first == 1) return eliminateColumn<T>(first) ? end : first;
  const middle = first + splitPoint(end - first);
  const leftEnd = eliminateColumns<T>(first, middle);
  update<T>(first, leftEnd, middle, end);
  const failed = middle - leftEnd;
  for (let j = 0; j < min(failed, end - middle); j++) swapColumns<T>(leftEnd + j, end - 1 - j);
  const rightEnd = eliminateColumns<T>(leftEnd, end - failed);
  update<T>(leftEnd, rightEnd, end - failed, end);
  swapRows<T>(leftEnd, rightEnd, first, leftEnd);
  return rightEnd;
}

function rowVanishes<T>(row: i32, from: i32): bool {
  for (let j = from; j < order; j++) if (magnitude<T>(load<T>(entry<T>(row, j))) >= VANISHING) return false;
  return true;
}

/**
 * Pairs rows and columns that vanish altogether, with a pivot at rounding level. Delaying them would not help.
 * At the root this is all that is left, so the elimination always ends there.
 */
function replaceVanishingPivots<T>(pivots: i32): i32 {
  let row = pivots;
  for (let column = pivots; column < summed; column++) {
    if (largest<T>(order - pivots, entry<T>(pivots, column)) >= VANISHING) continue;
    while (row < summed && !rowVanishes<T>(row, pivots)) row++;
    if (row == summed) break;
    swapColumns<T>(pivots, column);
    choosePivotRow(pivots, row++);
    swapRows<T>(pivots, pivots + 1, 0, order);
    store<T>(entry<T>(pivots, pivots), scalar<T>(f64.EPSILON, 0));
    multiplyBy<T>(order - pivots - 1, scalar<T>(0, 0), entry<T>(pivots + 1, pivots));
    pivots++;
  }
  return pivots;
}

/**
 * Overwrites the square `matrix` with L, U and the Schur complement, permutes the labels of its rows and columns
 * to match, and returns the number of pivots.
 */
export function partialLu<T>(matrix: usize, size: i32, candidates: i32, rows: usize, columns: usize): i32 {
  front = matrix;
  order = size;
  summed = candidates;
  rowLabels = rows;
  columnLabels = columns;
  swaps = scratch(Scratch.Swaps, 4 * size);
  let pivots = 0;
  // A column that failed may pass once later pivots have changed it.
  while (pivots < summed) {
    const end = eliminateColumns<T>(pivots, summed);
    if (end == pivots) break;
    swapRows<T>(pivots, end, 0, pivots);
    pivots = end;
  }
  update<T>(0, pivots, summed, order);
  return replaceVanishingPivots<T>(pivots);
}
