// Forms one block of an element matrix, K(i, j) = Σ terms Σ_q c(q) Π_d T_d(q_d, i_d)·S_d(q_d, j_d), a direction at a
// time: the sum over q_d is a matrix product with the table of pairs T_d·S_d. Terms whose remaining directions have
// the same tables are added first, so the last and dearest product is made once for each pair of orders.
import { multiply } from '../../dense/assembly/gemm';
import { Scratch, scratch } from '../../dense/assembly/heap';
import { at, get, put } from '../../dense/assembly/scalar';
import { Basis, orderAlong, Part, Patch, Pattern, Table } from './records';

// The block in hand on this thread.
let part = changetype<Part>(0);
let basis = changetype<Basis>(0);
let firstPoint = 0;
let testFamily = 0;
let trialFamily = 0;
let pairTable: usize = 0;
let stages: usize = 0;
let stageBytes: usize = 0;

/** Entry (i, j) of the block last formed lies at its address + rowOffsets[i] + columnOffsets[j]. */
export let rowOffsets: usize = 0;
export let columnOffsets: usize = 0;

/** pairTable[q][j][i] = T(q, i)·S(q, j) */
function tabulatePairs(test: Table, trial: Table): void {
  const rows = test.functions;
  const columns = trial.functions;
  let to = pairTable;
  for (let q = 0; q < test.points; q++) {
    const values = at<f64>(test.values, q * rows);
    for (let j = 0; j < columns; j++, to = at<f64>(to, rows)) {
      const factor = v128.load64_splat(at<f64>(trial.values, q * columns + j));
      // An odd row spills one number, which the next overwrites.
      for (let i = 0; i < rows; i += 2) v128.store(at<f64>(to, i), f64x2.mul(factor, v128.load(at<f64>(values, i))));
    }
  }
}

/** K (+)= Tᵀ·diag(c)·S, for a patch that extends along its first direction alone. */
function formLine(test: Table, trial: Table, coefficient: usize, keep: bool, to: usize): void {
  const rows = test.functions;
  for (let q = 0; q < test.points; q++) {
    const factor = get<f64>(coefficient, q);
    for (let i = q * rows; i < (q + 1) * rows; i++) put<f64>(pairTable, i, factor * get<f64>(test.values, i));
  }
  multiply(rows, trial.functions, test.points, pairTable, trial.values, true, keep, to);
}

/**
 * Sums terms [first, end) over directions 0 to `direction`, into an array indexed by their `pairs` of functions and
 * then by the `slices`, the points of the later directions.
 */
function sumDirections(direction: i32, first: i32, end: i32, pairs: i32, slices: i32, to: usize): void {
  for (let t = first; t < end;) {
    const term = part.term(t);
    const test = basis.table(testFamily, direction, term.testOrders);
    const trial = basis.table(trialFamily, direction, term.trialOrders);
    const here = test.functions * trial.functions;
    const keep = t > first;
    let next = t + 1;
    if (direction > 0) {
      for (; next < end; next++) {
        const other = part.term(next);
        if (orderAlong((other.testOrders ^ term.testOrders) | (other.trialOrders ^ term.trialOrders), direction)) break;
      }
      const inner = pairs / here;
      const stage = stages + stageBytes * (direction - 1);
      sumDirections(direction - 1, t, next, inner, slices * test.points, stage);
      tabulatePairs(test, trial);
      for (let s = 0; s < slices; s++) {
        const source = at<f64>(stage, s * inner * test.points);
        multiply(inner, here, test.points, source, pairTable, true, keep, at<f64>(to, s * pairs));
      }
    } else if (slices == 1) {
      formLine(test, trial, at<f64>(term.coefficient, firstPoint), keep, to);
    } else {
      tabulatePairs(test, trial);
      multiply(here, slices, test.points, pairTable, at<f64>(term.coefficient, firstPoint), false, keep, to);
    }
    t = next;
  }
}

/** Repeats the first `count` offsets for each further function of a direction. */
function extendOffsets(offsets: usize, count: i32, functions: i32, stride: i32): void {
  for (let i = count; i < count * functions; i++) put<i32>(offsets, i, get<i32>(offsets, i - count) + stride);
}

/** Forms the block of terms [first, end) on a patch, and returns its address. */
export function formBlock(pattern: Pattern, terms: Part, first: i32, end: i32, patch: Patch): usize {
  const lead = terms.term(first);
  part = terms;
  basis = patch.basis;
  firstPoint = patch.firstPoint;
  testFamily = pattern.family(lead.testComponent);
  trialFamily = pattern.family(lead.trialComponent);

  const dimension = basis.dimension;
  let pairs: f64 = 1;
  let slices = basis.points;
  let largestStage: f64 = 0;
  let largestTable: f64 = 0;
  for (let direction = 0; direction < dimension; direction++) {
    const test = basis.table(testFamily, direction, lead.testOrders);
    const columns = basis.table(trialFamily, direction, lead.trialOrders).functions;
    pairs *= test.functions * columns;
    slices /= test.points;
    if (direction < dimension - 1) largestStage = max(largestStage, pairs * slices);
    largestTable = max(largestTable, <f64>test.points * test.functions * (dimension > 1 ? columns : 1) + 1);
  }
  const block = scratch(Scratch.Forming, 8 * (pairs + (dimension - 1) * largestStage + largestTable + basis.widest));
  stageBytes = 8 * <usize>largestStage;
  stages = at<f64>(block, <i32>pairs);
  pairTable = stages + stageBytes * (dimension - 1);
  rowOffsets = at<f64>(pairTable, <i32>largestTable);
  columnOffsets = at<i32>(rowOffsets, basis.widest);

  store<i32>(rowOffsets, 0);
  store<i32>(columnOffsets, 0);
  for (let direction = 0, rows = 1, columns = 1; direction < dimension; direction++) {
    const tests = basis.table(testFamily, direction, lead.testOrders).functions;
    const trials = basis.table(trialFamily, direction, lead.trialOrders).functions;
    extendOffsets(rowOffsets, rows, tests, 8 * rows * columns);
    extendOffsets(columnOffsets, columns, trials, 8 * rows * columns * tests);
    rows *= tests;
    columns *= trials;
  }
  sumDirections(dimension - 1, first, end, <i32>pairs, 1, block);
  return block;
}
