import { join, split } from './vector.ts';

/**
 * The inverse of a square matrix. A complex matrix acts on [real parts; imaginary parts], so it is a real
 * one of twice the size, and its transpose in that form is the conjugate transpose.
 */
export interface Solver {
  /** Returns a new vector and leaves `rhs` as it was. */
  solve(rhs: Float64Array, transposed?: boolean): Float64Array;
}

/**
 * A Solver that holds memory until it is disposed of. A pivot that vanishes is replaced by one at rounding level,
 * so a singular matrix gives a huge finite solution along its null vector, as inverse iteration and bordering need.
 */
export interface Factors extends Solver, Disposable {}

/** A solver that rests on `resources`, and frees them. */
export const owning = (resources: Disposable, solver: Solver): Factors => ({
  solve: (rhs, transposed) => solver.solve(rhs, transposed),
  [Symbol.dispose]: () => resources[Symbol.dispose](),
});

/** The factors of a real matrix of this size, for several vectors end to end, as a complex one is. */
export const forStacks = (factors: Factors, size: number): Factors =>
  owning(factors, {
    solve: (rhs, transposed) => join(...split(rhs, size).map((part) => factors.solve(part, transposed))),
  });

/** A factorisation that would not fit, refused before anything is allocated. */
export class MemoryRefusal extends Error {
  readonly needed: number;
  readonly allowed: number;

  constructor(needed: number, allowed: number) {
    const inUnits = (bytes: number): string =>
      bytes < 2 ** 30 ? `${Number((bytes / 2 ** 20).toPrecision(3))} MB` : `${(bytes / 2 ** 30).toPrecision(3)} GB`;
    super(`The factorisation needs about ${inUnits(needed)} of memory, and ${inUnits(allowed)} is allowed.`);
    this.needed = needed;
    this.allowed = allowed;
  }
}
