import type { TallMatrix } from '../algebra.ts';
import { ThreadPool } from '../threads/pool.ts';
import { Arena, Heap, requireIndex, requireLength } from './heap.ts';
import type { Address } from './kernels.ts';

/** A block of the vector stays in the first-level cache. Fixed, so that sums do not depend on the threads. */
const BLOCK_ROWS = 2048;
/** Numbers to read before a second thread pays. */
const PARALLEL_NUMBERS = 2e5;

/** Consecutive columns that lie in one heap. */
class Panel {
  readonly arena: Arena;
  private readonly pool: ThreadPool;
  private readonly rows: number;
  private readonly stride: number;
  private readonly blocks: number;
  private readonly values: Address;
  private readonly vector: Address;
  private readonly weights: Address;
  private readonly record: Address;
  /** Columns are zeroed when first reached, so those that are never used cost no memory. */
  private reached = 0;

  constructor(pool: ThreadPool, rows: number, columns: number) {
    const arena = new Arena(pool.heap);
    this.arena = arena;
    this.pool = pool;
    this.rows = rows;
    // An odd number of cache lines, so that neighbouring columns do not compete for the same cache sets.
    this.stride = 8 * (Math.ceil(rows / 8) | 1);
    this.blocks = Math.ceil(rows / BLOCK_ROWS);
    this.values = arena.reserve(8 * this.stride * columns);
    this.vector = arena.reserve(8 * rows);
    this.weights = arena.reserve(8 * columns * Math.max(1, this.blocks));
    this.record = arena.integers([rows, BLOCK_ROWS, this.blocks, this.stride, this.values, this.vector, this.weights]);
  }

  /** A view. */
  column(index: number): Float64Array {
    this.reach(index + 1);
    return this.arena.heap.view(this.values + 8 * this.stride * index, this.rows);
  }

  project(x: Float64Array, into: Float64Array): void {
    const count = into.length;
    this.run('projectRows', count, x);
    const shares = this.arena.heap.view(this.weights, this.blocks * count);
    for (let block = 0; block < this.blocks; block++) {
      for (let j = 0; j < count; j++) into[j] += shares[block * count + j];
    }
  }

  accumulate(weights: Float64Array, x: Float64Array): void {
    this.arena.heap.write(this.weights, weights);
    this.run('accumulateRows', weights.length, x);
    x.set(this.arena.heap.view(this.vector, this.rows));
  }

  private run(kernel: 'projectRows' | 'accumulateRows', count: number, x: Float64Array): void {
    this.reach(count);
    this.arena.heap.write(this.vector, x);
    this.pool.run(kernel, this.blocks, this.rows * count >= PARALLEL_NUMBERS, this.record, count);
  }

  private reach(count: number): void {
    if (count <= this.reached) return;
    this.arena.heap.view(this.values + 8 * this.stride * this.reached, this.stride * (count - this.reached)).fill(0);
    this.reached = count;
  }
}

/** Lies in the pool's heap if that leaves the heap within `heapBudget`, else in heaps of its own, without threads. */
export class HeapTallMatrix implements TallMatrix {
  private readonly rows: number;
  private readonly panelColumns: number;
  private readonly panels: Panel[] = [];
  private columns: number;

  constructor(pool: ThreadPool, heapBudget: number, rows: number, columns: number) {
    const fits = pool.heap.kernels.bytesInUse() + 8 * rows * columns <= heapBudget;
    this.rows = rows;
    this.columns = columns;
    this.panelColumns = Math.max(1, fits ? columns : Math.floor(heapBudget / (8 * rows)));
    for (let first = 0; first < columns; first += this.panelColumns) {
      const host = fits ? pool : new ThreadPool(new Heap(pool.heap.blas), 1);
      this.panels.push(new Panel(host, rows, Math.min(this.panelColumns, columns - first)));
    }
  }

  setColumn(index: number, values: Float64Array): void {
    requireLength(values, this.rows, 'The column');
    this.view(index).set(values);
  }

  column(index: number): Float64Array {
    return this.view(index).slice();
  }

  project(count: number, x: Float64Array): Float64Array {
    const products = new Float64Array(count);
    this.forEachPanel(products, x, (panel, share) => panel.project(x, share));
    return products;
  }

  accumulate(weights: Float64Array, x: Float64Array): void {
    this.forEachPanel(weights, x, (panel, share) => panel.accumulate(share, x));
  }

  [Symbol.dispose](): void {
    for (const panel of this.panels.splice(0)) panel.arena[Symbol.dispose]();
    this.columns = 0;
  }

  private view(index: number): Float64Array {
    requireIndex(index, this.columns, 'Column');
    return this.panels[Math.floor(index / this.panelColumns)].column(index % this.panelColumns);
  }

  private forEachPanel(
    byColumn: Float64Array,
    x: Float64Array,
    use: (panel: Panel, share: Float64Array) => void,
  ): void {
    requireLength(x, this.rows, 'The vector');
    if (byColumn.length > 0) requireIndex(byColumn.length - 1, this.columns, 'Column');
    for (let first = 0; first < byColumn.length; first += this.panelColumns) {
      use(this.panels[first / this.panelColumns], byColumn.subarray(first, first + this.panelColumns));
    }
  }
}
