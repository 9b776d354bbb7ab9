// Scales for rows and columns, found before any element matrix exists. The matrix is modelled by one magnitude for
// each block of each patch, and Sinkhorn's iteration brings the model's row and column sums to 1. Unlike scaling by
// largest entries, that has one limit, whatever the units of the fields, and in a saddle point it leaves neither
// the stiffness nor the constraint negligible beside the other.
import { Scratch, scratch } from '../../dense/assembly/heap';
import { largest, sumOfMagnitudes } from '../../dense/assembly/level1';
import { at, get, put } from '../../dense/assembly/scalar';
import { clearReplacedRows } from '../../tensor/assembly/operators';
import { Basis, item, Part, Patch, Pattern, Term } from '../../tensor/assembly/records';
import { Factors, Operand } from './records';

const MAX_SWEEPS = 40;
/** The iteration ends when no scale changes by more than this factor. */
const SETTLED: f64 = 1.3;

/** The typical entry between two groups of unknowns. */
@unmanaged
class Link {
  rowGroup: i32;
  columnGroup: i32;
  magnitude: f64;
}

let links: usize = 0;
let linkCount = 0;

function weightOf(operand: Operand): f64 {
  return abs(get<f64>(operand.weight, 0)) + abs(get<f64>(operand.weight, 1));
}

function tableNorms(pattern: Pattern, basis: Basis, term: Term): f64 {
  let norm: f64 = 1;
  for (let direction = 0; direction < basis.dimension; direction++) {
    const test = basis.table(pattern.family(term.testComponent), direction, term.testOrders);
    const trial = basis.table(pattern.family(term.trialComponent), direction, term.trialOrders);
    norm *= (load<f64>(test.norm) * load<f64>(trial.norm)) / (test.functions * trial.functions);
  }
  return norm;
}

/** Adds the links of a part, and returns the sum of their magnitudes. */
function addLinks(pattern: Pattern, part: Part, weight: f64): f64 {
  const set = part.patches;
  let total: f64 = 0;
  for (let first = 0; first < part.termCount; first = part.blockEnd(first), linkCount += set.count) {
    const end = part.blockEnd(first);
    for (let t = first; t < end; t++) {
      const term = part.term(t);
      let norm: f64 = 0;
      for (let p = 0; p < set.count; p++) {
        const patch = item<Patch>(set.patches, p);
        const basis = patch.basis;
        if (p == 0 || basis != item<Patch>(set.patches, p - 1).basis) norm = weight * tableNorms(pattern, basis, term);
        const magnitude = norm * sumOfMagnitudes(basis.points, at<f64>(term.coefficient, patch.firstPoint));
        const link = item<Link>(links, linkCount + p);
        link.rowGroup = pattern.group(patch.element, term.testComponent);
        link.columnGroup = pattern.group(patch.element, term.trialComponent);
        link.magnitude = t == first ? magnitude : link.magnitude + magnitude;
        total += magnitude;
      }
    }
  }
  return total;
}

function countLinks(factors: Factors): f64 {
  let count: f64 = 0;
  for (let o = 0; o < factors.operandCount; o++) {
    const matrix = factors.operand(o).matrix;
    for (let p = 0; p < matrix.partCount; p++) {
      const part = item<Part>(matrix.parts, p);
      for (let t = 0; t < part.termCount; t = part.blockEnd(t)) count += part.patches.count;
    }
  }
  return count;
}

function add(array: usize, index: i32, value: f64): void {
  put<f64>(array, index, get<f64>(array, index) + value);
}

/** sums = |A|·scales in the model, or |A|ᵀ·scales for the columns. `work` holds two numbers for each group. */
function sumModel(factors: Factors, columns: bool, scales: usize, sums: usize, work: usize): void {
  const pattern = factors.pattern;
  const groups = pattern.elements * pattern.components;
  const starts = pattern.starts;
  const unknowns = pattern.unknowns;
  const replaced = pattern.replacedRows;
  const outputs = at<f64>(work, groups);
  for (let group = 0, i = 0; group < groups; group++) {
    let sum: f64 = 0;
    for (const end = get<i32>(starts, group + 1); i < end; i++) {
      const unknown = get<i32>(unknowns, i);
      if (!columns || !get<u8>(replaced, unknown)) sum += get<f64>(scales, unknown);
    }
    put<f64>(work, group, sum);
  }
  memory.fill(outputs, 0, 8 * groups);
  for (let l = 0; l < linkCount; l++) {
    const link = item<Link>(links, l);
    if (columns) add(outputs, link.columnGroup, link.magnitude * get<f64>(work, link.rowGroup));
    else add(outputs, link.rowGroup, link.magnitude * get<f64>(work, link.columnGroup));
  }
  memory.fill(sums, 0, 8 * pattern.size);
  for (let group = 0, i = 0; group < groups; group++) {
    const output = get<f64>(outputs, group);
    for (const end = get<i32>(starts, group + 1); i < end; i++) inline.always(add(sums, get<i32>(unknowns, i), output));
  }
  if (!columns) clearReplacedRows(pattern, sums);
  for (let o = 0; o < factors.operandCount; o++) {
    const matrix = factors.operand(o).matrix;
    const weight = weightOf(factors.operand(o));
    const to = columns ? matrix.columns : matrix.rows;
    const from = columns ? matrix.rows : matrix.columns;
    for (let e = 0; e < matrix.entryCount; e++) {
      add(sums, get<i32>(to, e), weight * abs(get<f64>(matrix.values, e)) * get<f64>(scales, get<i32>(from, e)));
    }
  }
}

/** Sets scales = 1/sums, or 0 for an empty row or column, and tells whether they have settled. */
function invertSums(size: i32, sums: usize, scales: usize): bool {
  let settled = true;
  for (let i = 0; i < size; i++) {
    const sum = get<f64>(sums, i);
    const filled = sum > 1e-300;
    const change = sum * get<f64>(scales, i);
    if (filled && (change > SETTLED || change < 1 / SETTLED)) settled = false;
    put<f64>(scales, i, filled ? 1 / sum : 0);
  }
  return settled;
}

/**
 * Rounds to powers of two, so that scaling is exact. An empty row or column takes the largest scale, which keeps
 * the pivot that replaces its zero at rounding level in the unscaled matrix too.
 */
function roundScales(size: i32, scales: usize): void {
  const greatest = largest<f64>(size, scales);
  for (let i = 0; i < size; i++) {
    const scale = get<f64>(scales, i) > 0 ? get<f64>(scales, i) : greatest > 0 ? greatest : 1;
    put<u64>(scales, i, reinterpret<u64>(scale * Math.SQRT2) & 0x7ff0000000000000);
  }
}

/** Fills the scales of the factors. Returns false if the matrix is not finite. */
export function equilibrate(factors: Factors): bool {
  const pattern = factors.pattern;
  const size = pattern.size;
  const groups = pattern.elements * pattern.components;
  const sums = scratch(Scratch.Model, 8.0 * size + 16.0 * groups + countLinks(factors) * <f64>offsetof<Link>());
  const work = at<f64>(sums, size);
  links = at<f64>(work, 2 * groups);
  linkCount = 0;
  let total: f64 = 0;
  for (let o = 0; o < factors.operandCount; o++) {
    const matrix = factors.operand(o).matrix;
    const weight = weightOf(factors.operand(o));
    for (let p = 0; p < matrix.partCount; p++) total += addLinks(pattern, item<Part>(matrix.parts, p), weight);
    total += weight * sumOfMagnitudes(matrix.entryCount, matrix.values);
  }
  if (!isFinite(total)) return false;

  for (let i = 0; i < size; i++) put<f64>(factors.columnScales, i, 1);
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    sumModel(factors, false, factors.columnScales, sums, work);
    invertSums(size, sums, factors.rowScales);
    sumModel(factors, true, factors.rowScales, sums, work);
    if (invertSums(size, sums, factors.columnScales)) break;
  }
  roundScales(size, factors.rowScales);
  roundScales(size, factors.columnScales);
  return true;
}
