import { at, get, put } from '../../dense/assembly/scalar';
import { batchArray, batchPatch, batchPoints, batchSize, beginBatch, evaluateBatch, integrateBatch } from './batch';
import { item, Matrix, Part, PatchSet, Pattern } from './records';

/** Copies between the batch's first arrays and as many arrays, end to end, that run over all `points` of the set. */
function transfer(count: i32, whole: usize, points: i32, intoBatch: bool): void {
  const size = batchSize;
  const length = batchPoints;
  for (let index = 0; index < count; index++) {
    for (let b = 0; b < size; b++) {
      const outside = at<f64>(whole, index * points + batchPatch(b).firstPoint);
      const inside = at<f64>(batchArray(index), b);
      if (intoBatch) for (let q = 0; q < length; q++) put<f64>(inside, q * size, get<f64>(outside, q));
      else for (let q = 0; q < length; q++) put<f64>(outside, q, get<f64>(inside, q * size));
    }
  }
}

export function evaluate(
  pattern: Pattern,
  set: PatchSet,
  points: i32,
  jets: usize,
  count: i32,
  x: usize,
  values: usize,
): void {
  for (let first = 0; first < set.count; first += batchSize) {
    beginBatch(set, first, count);
    evaluateBatch(pattern, jets, count, x, 0);
    transfer(count, values, points, false);
  }
}

export function integrate(
  pattern: Pattern,
  set: PatchSet,
  points: i32,
  jets: usize,
  count: i32,
  densities: usize,
  y: usize,
): void {
  for (let first = 0; first < set.count; first += batchSize) {
    beginBatch(set, first, count);
    transfer(count, densities, points, true);
    integrateBatch(pattern, jets, count, y);
  }
}

/** density += coefficient·value, two patches at a time. */
function addWeighted(coefficient: usize, value: usize, density: usize): void {
  const size = batchSize;
  const length = batchPoints;
  let b = 0;
  for (; b + 2 <= size; b += 2) {
    const first = at<f64>(coefficient, batchPatch(b).firstPoint);
    const second = at<f64>(coefficient, batchPatch(b + 1).firstPoint);
    for (let q = 0, i = b; q < length; q++, i += size) {
      const pair = v128.load64_lane(at<f64>(second, q), v128.load64_zero(at<f64>(first, q)), 1);
      const target = at<f64>(density, i);
      v128.store(target, f64x2.relaxed_madd(pair, v128.load(at<f64>(value, i)), v128.load(target)));
    }
  }
  if (b == size) return;
  const last = at<f64>(coefficient, batchPatch(b).firstPoint);
  for (let q = 0, i = b; q < length; q++, i += size) {
    put<f64>(density, i, get<f64>(density, i) + get<f64>(last, q) * get<f64>(value, i));
  }
}

function applyPart(pattern: Pattern, part: Part, transposed: bool, x: usize, y: usize): void {
  const outputs = transposed ? part.trialCount : part.testCount;
  const inputs = transposed ? part.testCount : part.trialCount;
  for (let first = 0; first < part.patches.count; first += batchSize) {
    beginBatch(part.patches, first, outputs + inputs);
    evaluateBatch(pattern, transposed ? part.tests : part.trials, inputs, x, outputs);
    memory.fill(batchArray(0), 0, batchArray(outputs) - batchArray(0));
    for (let t = 0; t < part.termCount; t++) {
      const term = part.term(t);
      const value = batchArray(outputs + (transposed ? term.testIndex : term.trialIndex));
      addWeighted(term.coefficient, value, batchArray(transposed ? term.trialIndex : term.testIndex));
    }
    integrateBatch(pattern, transposed ? part.trials : part.tests, outputs, y);
  }
}

export function clearReplacedRows(pattern: Pattern, x: usize): void {
  const replaced = pattern.replacedRows;
  for (let i = 0, n = pattern.size; i < n; i++) if (get<u8>(replaced, i)) put<f64>(x, i, 0);
}

function addEntries(matrix: Matrix, from: usize, to: usize, x: usize, y: usize): void {
  for (let e = 0; e < matrix.entryCount; e++) {
    const target = at<f64>(y, get<i32>(to, e));
    store<f64>(target, load<f64>(target) + get<f64>(matrix.values, e) * get<f64>(x, get<i32>(from, e)));
  }
}

/** y = A·x or Aᵀ·x. It may overwrite x. */
export function apply(pattern: Pattern, matrix: Matrix, transposed: bool, x: usize, y: usize): void {
  memory.fill(y, 0, 8 * pattern.size);
  if (transposed) {
    addEntries(matrix, matrix.rows, matrix.columns, x, y);
    clearReplacedRows(pattern, x);
  }
  for (let p = 0; p < matrix.partCount; p++) applyPart(pattern, item<Part>(matrix.parts, p), transposed, x, y);
  if (!transposed) {
    clearReplacedRows(pattern, y);
    addEntries(matrix, matrix.columns, matrix.rows, x, y);
  }
}
