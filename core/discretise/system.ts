import type { Model } from '../language/model.ts';
import type { Expr } from '../language/symbolic/expr.ts';
import type { Algebra } from '../linalg/algebra.ts';
import type { LinearMap } from '../linalg/bordered.ts';
import type { Complex } from '../linalg/complex.ts';
import type { ElementMatrix } from '../linalg/element-matrix.ts';
import type { Eigensystem } from '../linalg/small/eigenvectors.ts';
import type { Factors } from '../linalg/solver.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { LayerDecay } from '../mesh/refinement.ts';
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
  /** True when J or M is complex. Their maps and factors then take complex vectors, and the spectrum has no symmetry. */
  readonly complex?: boolean;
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
  /** The integral of a density that is quadratic in the fields; for null, of the squares of those with a time derivative. */
  energy(at: Point, density: Expr | null): Energy;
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
  readonly elementMatrix?: (kind: 'jacobian' | 'mass') => ElementMatrix;
  timeScales(): TimeScales;
}

/** xᵀGx, the square of a disturbance's physical norm. */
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
  /** The bytes that one real factorisation takes. */
  readonly factorBytes: number;
  /** The same model on another mesh. */
  on(mesh: Mesh): System;
  /** Interpolates vectors, one or several end to end, from another grid of the same model. */
  transfer(vectors: Float64Array, from: Grid): Float64Array;
  /** By layer. Each block of each vector is first divided by its scale. */
  decay(functions: readonly { readonly vectors: Float64Array; readonly scales: readonly number[] }[]): LayerDecay[];
  /**
   * Splits adjoint·residual, where the residual is that of a function from the lower orders of `coarse`,
   * into the parts at [element * dimension + direction].
   */
  apportion(residual: Float64Array, adjoint: Float64Array, coarse: Mesh): Float64Array;
  /** At each point of a region, the integrands of some functionals of `model`, which may have more than the system's own. */
  sample(model: Model, functionals: readonly number[], at: Point, region: Region): Float64Array[];
  /** By block, how far a value with this gradient moves when the field changes smoothly by 1. */
  response(gradient: Float64Array): number[];
}

/** A fault of the problem that shows only while it is solved, such as a probe outside the domain. */
export class ProblemError extends Error {}
