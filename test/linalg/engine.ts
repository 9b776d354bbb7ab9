// The parts behind createAlgebra, put together with limits that small problems reach.
import { Heap } from '../../core/linalg/dense/heap.ts';
import { Factoriser } from '../../core/linalg/frontal/factoriser.ts';
import { TensorOperators } from '../../core/linalg/tensor/operators.ts';
import { ThreadPool } from '../../core/linalg/threads/pool.ts';

export interface Engine extends Disposable {
  readonly heap: Heap;
  readonly pool: ThreadPool;
  readonly factoriser: Factoriser;
}

export function engine(threads: number, heapBudget: number = Infinity): Engine {
  const heap = new Heap(undefined);
  const pool = new ThreadPool(heap, threads);
  const factoriser = new Factoriser(pool, new TensorOperators(heap), { threads, memory: Infinity, heapBudget });
  return { heap, pool, factoriser, [Symbol.dispose]: () => pool[Symbol.dispose]() };
}

/** Repeats `run` until the helpers have taken part in it. They start in their own time, and may have no core. */
export function withHelpers<T>(pool: ThreadPool, run: () => T): T {
  for (const deadline = Date.now() + 300_000; Date.now() < deadline;) {
    const before = pool.helpedTasks;
    const result = run();
    if (pool.helpedTasks > before) return result;
  }
  throw new Error('No helper ever took a task.');
}
