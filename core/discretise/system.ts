import type { Model } from '../language/model.ts';
import type { Expr } from '../language/symbolic/expr.ts';
import type { Algebra } from '../linalg/algebra.ts';
import type { LinearMap } from '../linalg/bordered.ts';
import type { Complex } from '../linalg/complex.ts';
import type { ComplexMatrix } from '../linalg/complex-matrix.ts';
import type { Eigensystem } from '../linalg/small/eigenvectors.ts';
import type { Factors } from '../linalg/solver.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { LayerDecay } from '../mesh/refinement.ts';
import type { Geometry } from './geometry.ts';
import type { Motion } from './motion/motion.ts';
import type { Region } from './regions.ts';

/** A state x with the values p of all parameters. */
export interface Point {
  readonly x: Float64Array;
  readonly p: Float64Array;
  readonly time?: number;
}

/** A change of the state, of its rate dx/dt and of the parameters; a missing part is zero. */
export interface Direction {
  readonly x?: Float64Array;
  readonly rate?: Float64Array;
  readonly p?: Float64Array;
}

/** M(x, p) dx/dt = F(x, p, t): all that the algorithms know of a problem. R = F − M dx/dt is its residual. */
export interface System {
  readonly size: number;
  readonly algebra: Algebra;
  /** False when no equation has a time derivative. M is then a stand-in, and only zero eigenvalues mean anything. */
  readonly evolves: boolean;
  /** True when J is singular everywhere. Its unshifted factors are then those of a matrix close by. */
  readonly undetermined: boolean;
  /** The parameters that only disturbances depend on, as a wavenumber: neither F nor any measure does. */
  readonly unseen: readonly number[];
  readonly blocks: readonly Block[];
  /** The inner product: Σ weights·x² over a block is the mean square of its field. */
  readonly weights: Float64Array;
  /** Absent for ODEs, which have no discretisation error. */
  readonly grid: Grid | null;
  /** For time stepping; only ODEs and DAEs have it. With `frozen`, the equations keep their form at that time. */
  motion?(p: Float64Array, frozen?: number): Motion;
  start(p: Float64Array): Float64Array;
  /** F. */
  residual(at: Point): Float64Array;
  /** The exact mixed derivative of R at rest, along one direction after another. */
  derivative(at: Point, ...directions: readonly Direction[]): Float64Array;
  linearise(at: Point): Linearisation;
  /** The map δx ↦ derivative(at, direction, δx). */
  hessian(at: Point, direction: Direction): LinearMap;
  /** Whether some wavenumber is not zero. Disturbances then do not obey `linearise`, and `derivative` is not about them. */
  isWave(p: Float64Array): boolean;
  /** What stability, and every other linear analysis, is about. `linearise` serves only to find states. */
  disturbances(at: Point): Disturbances;
  observe(at: Point): Observation;
  /** Why a solution of F = 0 does not solve the stated problem, if it does not. */
  objection(at: Point): string | null;
  /** Where F is not finite, in the user's words; null if it is finite everywhere. */
  whereUndefined(at: Point): string | null;
}

/** The unknowns of one field. */
export interface Block {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  /** A pressure or a multiplier: it follows from the other fields, and so stays out of norms. */
  readonly passive: boolean;
}

export interface Linearisation {
  readonly jacobian: LinearMap;
  readonly mass: LinearMap;
  /** J − shift·M, complex exactly when the shift is. */
  factor(shift?: Complex): Factors;
  /** All finite eigenvalues at once, where the system is small and stored densely. */
  readonly eigensystem?: () => Eigensystem;
  /** Of a PDE, the matrices themselves. */
  readonly elementMatrix?: (kind: 'jacobian' | 'mass') => ComplexMatrix;
  timeScales(): TimeScales;
}

/**
 * M dv/dt = J v, for disturbances v·exp(i k·x) of a state at the current wavenumbers k. Where k = 0, or there is none,
 * J and M are those of the state. Otherwise they may be complex, and the numbers (`number` fields, functionals and
 * multipliers) are not disturbed: their rows of J are those of the identity, and their columns are otherwise empty.
 *
 * Every vector here is complex, is laid out as a state is, and holds the true components, as each `Mode` does.
 * Transposed means conjugate transposed, in the plain 2-norm.
 */
export interface Disturbances {
  readonly jacobian: LinearMap;
  readonly mass: LinearMap;
  /** J − shift·M. It is factored as `pencil` is, so in real arithmetic wherever that will do. */
  factor(shift: Complex): Factors;
  /** The same operator in its cheapest form, for eigenvalues. */
  readonly pencil: Pencil;
  /**
   * Likewise with an energy, in the same units: the integral of a density that is quadratic in the fields or, for null,
   * of the squares of those with a time derivative. The density may make a real pencil complex.
   */
  normed(density: Expr | null): { readonly pencil: Pencil; readonly energy: Energy };
  /**
   * The derivative of J v − M rate along a real change of the state and the parameters, wavenumbers included. For a mode
   * v with the adjoint w, the eigenvalue changes by wᴴ change(v, λv, direction) / wᴴ M v.
   */
  change(v: Float64Array, rate: Float64Array, direction: Direction): Float64Array;
  /** The map δx ↦ change(v, rate, { x: δx }), from one real vector to a complex one. Its transpose is the real one. */
  coupling(v: Float64Array, rate: Float64Array): LinearMap;
}

/**
 * The operator of disturbances with some components taken in units of i, which often makes it real. That changes no
 * eigenvalue and no norm. `toFields` and `fromFields` in units.ts convert its vectors.
 *
 * A real pencil takes one real vector or several end to end, so a complex one too, and so do its factors for a real
 * shift. A complex pencil, and the factors for a complex shift, take one complex vector.
 */
export interface Pencil extends Linearisation {
  /** Its spectrum then has no conjugate symmetry. */
  readonly complex: boolean;
  /** The unknowns that are in units of i. */
  readonly turned?: readonly { readonly start: number; readonly end: number }[];
}

/** vᴴGv, the square of a disturbance's physical norm. G and its factors take the vectors that its pencil takes. */
export interface Energy {
  readonly gram: LinearMap;
  /** 1 for each unknown of a field with a time derivative, unless a boundary value holds it still. */
  readonly free: Uint8Array;
  /** G with the rows of the identity for the unknowns that are not free. */
  factor(): Factors;
}

/** Typical sizes of the eigenvalues that could be unstable. */
export interface TimeScales {
  readonly oscillation: number;
  readonly growth: number;
  /** Of the slowest process of any kind. */
  readonly slowest: number;
  /** Of a complex operator: the mean frequency, and the scales in the frame that moves with it. */
  readonly carried?: TimeScales & { readonly frequency: number };
}

/** Measures and the like, at one point. */
export interface Observation {
  value(quantity: Expr): number;
  gradient(quantity: Expr): Gradient;
}

export interface Gradient {
  readonly x: Float64Array;
  readonly p: Float64Array;
}

/** What accuracy control needs of a discretised PDE. */
export interface Grid {
  readonly mesh: Mesh;
  readonly geometry: Geometry;
  /** The bytes that one real factorisation takes. */
  readonly factorBytes: number;
  /** The same model on another mesh. */
  on(mesh: Mesh): System;
  /** The same model on a new mesh, if the shape at `p` has strained this one. */
  remeshed(p: Float64Array): System | null;
  /** Interpolates vectors, one or several end to end, from another grid of the same model. */
  transfer(vectors: Float64Array, from: Grid): Float64Array;
  /** By layer. Each block of each vector is first divided by its scale. */
  decay(functions: readonly { readonly vectors: Float64Array; readonly scales: readonly number[] }[]): LayerDecay[];
  /**
   * Splits adjoint·residual, where the residual is that of a function from the lower orders of `coarse`,
   * into the parts at [element * dimension + direction].
   */
  apportion(residual: Float64Array, adjoint: Float64Array, coarse: Mesh): Float64Array;
  /**
   * At each point of a region, the integrands of some functionals of `model`, which may have more than the system's own.
   * Given a `rate` of the state, only their terms that hold it.
   */
  sample(model: Model, functionals: readonly number[], at: Point, region: Region, rate?: Float64Array): Float64Array[];
  /** By block, how far a value with this gradient moves when the field changes smoothly by 1. */
  response(gradient: Float64Array): number[];
}

/** A fault of the problem that shows only while it is solved, such as a probe outside the domain. */
export class ProblemError extends Error {}
