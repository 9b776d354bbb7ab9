import type { Domain } from './domain.ts';
import type { Expr } from './symbolic/expr.ts';

/**
 * A checked problem, reduced to scalar components in weak form. Every residual is right side minus left side and is
 * linear in the rates, so the problem reads R(x, dx/dt, p, t) = 0 with F = R(x, 0, p, t) and M = −∂R/∂(dx/dt).
 * Fields occur with at most one spatial derivative, except inside a functional, where two are allowed.
 */
export interface Model {
  readonly name: string;
  readonly description: string;
  readonly parameters: readonly Parameter[];
  /** Empty for ODEs and DAEs, whose fields are all numbers. */
  readonly axes: readonly Axis[];
  readonly domain: Domain;
  /** What the components of a vector lie along, in their order. */
  readonly directions: readonly string[];
  /** A derivative along the one with index j has the axis `axes.length + j`. Only `volume` and `surfaces` hold any. */
  readonly homogeneous: readonly Homogeneous[];
  /** What multiplies the elements of volume and of area: r in cylindrical coordinates, or else 1. */
  readonly weight: Expr;
  readonly fields: readonly Field[];
  readonly components: readonly Component[];
  /** The integrand over the domain. */
  readonly volume: readonly WeakTerm[];
  /** The integrands over boundaries. */
  readonly surfaces: readonly SurfaceTerms[];
  /** In the file's order: where two replace the same equation at a node, the later one wins. */
  readonly values: readonly ValueCondition[];
  /** One for each number component; in parameters, time, numbers, their rates and functionals. */
  readonly numberEquations: readonly NumberEquation[];
  /** All that equations, measures, marks and stops refer to. One may refer to earlier ones. */
  readonly functionals: readonly Functional[];
  /** The velocities whose stream functions the `stream` variables stand for, as [x, y] expressions. */
  readonly streams: readonly (readonly [Expr, Expr])[];
  /** In parameters, time, numbers and functionals. The variables of an ODE come first. */
  readonly measures: readonly Measure[];
  /** Functions of coordinates and parameters alone, at whose zeros an equation or a condition is not smooth. */
  readonly kinks: readonly Expr[];
  /** In place of fields and equations, of which there are then none. */
  readonly matrices?: Matrices;
}

/** M dx/dt = A x. Without a mass matrix, M is the identity. */
export interface Matrices {
  readonly matrix: SparseMatrix;
  readonly mass: SparseMatrix | null;
}

/** A square matrix as a list of entries, with indices from 0. Those at the same place add up. */
export interface SparseMatrix {
  readonly order: number;
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly re: Float64Array;
  /** Null for a real matrix. */
  readonly im: Float64Array | null;
}

export interface Parameter {
  readonly name: string;
  readonly value: number;
}

/**
 * An axis of the mesh, whose coordinate X becomes low + (high − low)·X. The mesh of a box fills the unit box, and its ends
 * depend on parameters alone. Any other mesh is in true coordinates, so they are 0 and 1.
 */
export interface Axis {
  readonly name: string;
  readonly low: Expr;
  readonly high: Expr;
}

/** A direction that the base state does not depend on. Disturbances go as exp(i·wavenumber·coordinate). */
export interface Homogeneous {
  readonly name: string;
  /** In parameters alone. */
  readonly wavenumber: Expr;
}

export type FieldKind = 'scalar' | 'vector' | 'pressure' | 'number';

export interface Field {
  readonly name: string;
  readonly kind: FieldKind;
  readonly components: readonly number[];
}

export interface Component {
  /** As the user writes it: `T`, `u.x`. */
  readonly name: string;
  readonly field: number;
  /** The first guess, in coordinates, parameters and noise. */
  readonly start: Expr;
}

/** density × the test function of `component`, or × its derivative along `axis`. */
export interface WeakTerm {
  readonly component: number;
  readonly axis: number | null;
  readonly density: Expr;
}

export interface SurfaceTerms {
  readonly boundary: string;
  readonly terms: readonly WeakTerm[];
}

/** At each node of the boundary, residual = 0 stands in place of the equation of `component`. */
export interface ValueCondition {
  readonly boundary: string;
  readonly component: number;
  /** Without spatial derivatives of fields, pressures or normals; u = g gives g − u. */
  readonly residual: Expr;
}

export interface NumberEquation {
  readonly component: number;
  readonly residual: Expr;
}

/** A number drawn from the fields. A mean is a quotient of two integrals, and min(f) is −max(−f). */
export type Functional =
  | { readonly kind: 'integral'; readonly of: Expr; readonly boundary: string | null }
  | { readonly kind: 'at'; readonly of: Expr; readonly position: readonly Expr[] }
  /** `fixed` holds, by axis, the coordinate that confines the search, or null. */
  | { readonly kind: 'max'; readonly of: Expr; readonly fixed: readonly (Expr | null)[] };

export interface Measure {
  readonly name: string;
  readonly value: Expr;
}
