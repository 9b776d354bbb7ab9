// Sum factorisation on a batch of patches with one basis. The patch index runs fastest in every array, so each
// direction is one matrix product with long columns, however low the order.
import { Scratch, scratch } from '../../dense/assembly/heap';
import { product } from '../../dense/assembly/product';
import { at, get, put } from '../../dense/assembly/scalar';
import { Basis, item, Jet, Patch, PatchSet, Pattern } from './records';

/** The numbers in one array of a batch, chosen so that a few arrays fit the first-level cache. */
const BATCH_NUMBERS = 1024;

// The batch in hand on this thread.
let patches: usize = 0;
export let batchSize = 0;
export let batchPoints = 0;
let arrayBytes: usize = 0;
let arrays: usize = 0;

/** Two arrays for the stages between directions and one for nodal values precede those of the caller. */
const NODAL = 2;

/** Takes the patches from `first` on that can go together, with room for `count` arrays of values at points. */
export function beginBatch(set: PatchSet, first: i32, count: i32): void {
  patches = changetype<usize>(item<Patch>(set.patches, first));
  const basis = batchPatch(0).basis;
  const limit = min(set.count - first, max(4, (BATCH_NUMBERS / max(1, basis.widest)) & ~3));
  batchSize = 1;
  while (batchSize < limit && batchPatch(batchSize).basis == basis) batchSize++;
  batchPoints = basis.points;
  arrayBytes = 8 * batchSize * basis.widest;
  arrays = scratch(Scratch.Batch, <f64>arrayBytes * (NODAL + 1 + count));
}

export function batchPatch(index: i32): Patch {
  return item<Patch>(patches, index);
}

export function batchArray(index: i32): usize {
  return arrays + arrayBytes * (NODAL + 1 + index);
}

/** Applies the tables of a jet, from functions to points or, transposed, from points to functions. */
function transform(basis: Basis, family: i32, orders: i32, toPoints: bool, from: usize, keep: bool, to: usize): void {
  let inner = batchSize;
  let outer = 1;
  for (let direction = 0; direction < basis.dimension; direction++) {
    const table = basis.table(family, direction, orders);
    outer *= toPoints ? table.functions : table.points;
  }
  for (let direction = 0; direction < basis.dimension; direction++) {
    const table = basis.table(family, direction, orders);
    const k = toPoints ? table.functions : table.points;
    const n = toPoints ? table.points : table.functions;
    const last = direction == basis.dimension - 1;
    const target = last ? to : arrays + arrayBytes * (direction & 1);
    const add = last && keep;
    outer /= k;
    if (inner == 1) {
      const weights = toPoints ? table.transposed : table.values;
      product(n, outer, k, 1, weights, 8 * n, 32, from, 8, 8 * k, add, target, 8 * n);
    } else {
      const weights = toPoints ? table.values : table.transposed;
      for (let slice = 0; slice < outer; slice++) {
        const source = at<f64>(from, slice * inner * k);
        const result = at<f64>(target, slice * inner * n);
        product(inner, n, k, 1, source, 8 * inner, 32, weights, 8, 8 * k, add, result, 8 * inner);
      }
    }
    inner *= n;
    from = target;
  }
}

/** Evaluates the jets of x into the batch's arrays from `firstArray` on. */
export function evaluateBatch(pattern: Pattern, jets: usize, count: i32, x: usize, firstArray: i32): void {
  const nodal = arrays + arrayBytes * NODAL;
  const size = batchSize;
  for (let index = 0; index < count; index++) {
    const jet = item<Jet>(jets, index);
    if (index == 0 || item<Jet>(jets, index - 1).component != jet.component) {
      for (let b = 0; b < size; b++) {
        const group = pattern.group(batchPatch(b).element, jet.component);
        const members = pattern.members(group);
        for (let i = 0, n = pattern.count(group); i < n; i++) {
          put<f64>(nodal, i * size + b, get<f64>(x, get<i32>(members, i)));
        }
      }
    }
    const family = pattern.family(jet.component);
    transform(batchPatch(0).basis, family, jet.orders, true, nodal, false, batchArray(firstArray + index));
  }
}

/** The transpose of `evaluateBatch` on the first arrays, added to y. */
export function integrateBatch(pattern: Pattern, jets: usize, count: i32, y: usize): void {
  const nodal = arrays + arrayBytes * NODAL;
  const size = batchSize;
  for (let index = 0; index < count; index++) {
    const jet = item<Jet>(jets, index);
    const continues = index > 0 && item<Jet>(jets, index - 1).component == jet.component;
    const family = pattern.family(jet.component);
    transform(batchPatch(0).basis, family, jet.orders, false, batchArray(index), continues, nodal);
    if (index + 1 < count && item<Jet>(jets, index + 1).component == jet.component) continue;
    for (let b = 0; b < size; b++) {
      const group = pattern.group(batchPatch(b).element, jet.component);
      const members = pattern.members(group);
      for (let i = 0, n = pattern.count(group); i < n; i++) {
        const target = at<f64>(y, get<i32>(members, i));
        store<f64>(target, load<f64>(target) + get<f64>(nodal, i * size + b));
      }
    }
  }
}
