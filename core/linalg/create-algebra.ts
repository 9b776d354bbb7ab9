import { availableParallelism, totalmem } from 'node:os';
import type { Algebra, AlgebraOptions } from './algebra.ts';
import { Heap } from './dense/heap.ts';
import { HEAP_BYTES } from './dense/kernels.ts';
import { findSystemBlas } from './dense/system-blas.ts';
import { HeapTallMatrix } from './dense/tall-matrix.ts';
import { Factoriser } from './frontal/factoriser.ts';
import { TensorOperators } from './tensor/operators.ts';
import { ThreadPool } from './threads/pool.ts';

/** The system's BLAS was asked for, and there is none. */
export class KernelsUnavailable extends Error {
  constructor() {
    super('Neither OpenBLAS nor Accelerate could be loaded. Install OpenBLAS, or choose the kernels "wasm".');
  }
}

/** Factors and tall matrices may fill the heap so far; the rest is kept for fronts and element matrices. */
const HEAP_BUDGET = HEAP_BYTES / 2;

/** In a container the limit of the process counts, not the size of the host. */
const machineMemory = (): number => Math.min(totalmem(), process.constrainedMemory() || Infinity);

export function createAlgebra(options: AlgebraOptions = {}): Algebra {
  const { threads = availableParallelism(), kernels = 'auto', memory = machineMemory() / 2 } = options;
  if (!Number.isInteger(threads) || threads < 1) throw new RangeError(`There cannot be ${threads} threads.`);
  const blas = kernels === 'wasm' ? undefined : findSystemBlas();
  if (kernels === 'blas' && !blas) throw new KernelsUnavailable();

  const heap = new Heap(blas);
  const pool = new ThreadPool(heap, threads);
  const operators = new TensorOperators(heap);
  const factoriser = new Factoriser(pool, operators, { threads, memory, heapBudget: HEAP_BUDGET });
  return {
    kernels: blas?.name ?? 'wasm',
    threads,
    memory,
    evaluate: (pattern, patches, jets, x) => operators.evaluate(pattern, patches, jets, x),
    integrate: (pattern, patches, jets, densities, into) =>
      operators.integrate(pattern, patches, jets, densities, into),
    apply: (matrix, x, transposed = false) => operators.apply(matrix, x, transposed),
    factor: (a, shifted) => factoriser.factor(a, shifted),
    factorSum: (summands) => factoriser.factorSum(summands),
    factorBytes: (pattern) => factoriser.plan(pattern).factorBytes,
    tallMatrix: (rows, columns) => new HeapTallMatrix(pool, HEAP_BUDGET, rows, columns),
    [Symbol.dispose]: () => pool[Symbol.dispose](),
  };
}
