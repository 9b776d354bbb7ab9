// Products with a tall matrix, one block of rows to a task. ../tall-matrix.ts writes the record.
import { addProduct, addTransposedProduct } from './gemv';
import { seeGrowth } from './heap';
import { at } from './scalar';

@unmanaged
class Tall {
  rows: i32;
  blockRows: i32;
  blocks: i32;
  /** The distance between columns, in numbers. */
  stride: i32;
  values: usize;
  vector: usize;
  /** One number for each column; after a projection, one such list for each block. */
  weights: usize;
}

/** The block's share of Vᵀ·vector. */
export function projectRows(block: i32, tall: Tall, count: i32): void {
  seeGrowth();
  const first = block * tall.blockRows;
  const rows = min(tall.blockRows, tall.rows - first);
  const sums = at<f64>(tall.weights, block * count);
  memory.fill(sums, 0, 8 * count);
  addTransposedProduct(rows, count, at<f64>(tall.values, first), tall.stride, at<f64>(tall.vector, first), sums);
}

/** vector += V·weights. The blocks go backwards, to meet what a projection has just left in the cache. */
export function accumulateRows(task: i32, tall: Tall, count: i32): void {
  seeGrowth();
  const first = (tall.blocks - 1 - task) * tall.blockRows;
  const rows = min(tall.blockRows, tall.rows - first);
  addProduct(rows, count, at<f64>(tall.values, first), tall.stride, tall.weights, at<f64>(tall.vector, first));
}
