import type { Complex } from './complex.ts';
import type { ElementMatrix, Jet, PatchSet, Pattern } from './element-matrix.ts';
import type { Factors } from './solver.ts';

export type KernelChoice = 'auto' | 'wasm' | 'blas';

export interface AlgebraOptions {
  /** Default: the number of cores. */
  readonly threads?: number;
  /** Default `auto`: the system's BLAS when there is one, else WebAssembly. */
  readonly kernels?: KernelChoice;
  /** Bytes that all factors alive at one time may take. Default: half of the machine's memory. */
  readonly memory?: number;
}

/** Columns of one length, kept where the dense kernels reach them: the basis of a Krylov space. */
export interface TallMatrix extends Disposable {
  setColumn(index: number, values: Float64Array): void;
  /** A copy. */
  column(index: number): Float64Array;
  /** Vᵀx over the first `count` columns. */
  project(count: number, x: Float64Array): Float64Array;
  /** x += V·weights, over as many columns as there are weights. */
  accumulate(weights: Float64Array, x: Float64Array): void;
}

/** One matrix of a weighted sum. All have the same unknowns. */
export interface Summand {
  readonly matrix: ElementMatrix;
  readonly weight: Complex;
}

/** The heavy linear algebra, on the chosen kernels and threads. Every call is synchronous and returns new arrays. */
export interface Algebra extends Disposable {
  /** What runs: `wasm`, `openblas` or `accelerate`. */
  readonly kernels: string;
  readonly threads: number;
  readonly memory: number;
  /** The jets of the function with unknowns `x` at every point of the set. */
  evaluate(pattern: Pattern, patches: PatchSet, jets: readonly Jet[], x: Float64Array): Float64Array[];
  /** The transpose of `evaluate`, added to `into`. It does not heed `replacedRows`. */
  integrate(
    pattern: Pattern,
    patches: PatchSet,
    jets: readonly Jet[],
    densities: readonly Float64Array[],
    into: Float64Array,
  ): void;
  /** A·x or Aᵀ·x. `x` may hold several vectors end to end, as a complex one does. */
  apply(matrix: ElementMatrix, x: Float64Array, transposed?: boolean): Float64Array;
  /**
   * Factors A − σB, in complex arithmetic exactly when σ has an imaginary part. Throws MemoryRefusal.
   * A matrix with entries that are not finite gives solutions that are not finite.
   */
  factor(a: ElementMatrix, shifted?: { readonly b: ElementMatrix; readonly shift: Complex }): Factors;
  /** Likewise Σ weight·matrix, in complex arithmetic exactly when a weight has an imaginary part. */
  factorSum(summands: readonly Summand[]): Factors;
  /** The bytes that real factors with this pattern take; complex ones take twice as many. */
  factorBytes(pattern: Pattern): number;
  tallMatrix(rows: number, columns: number): TallMatrix;
}
