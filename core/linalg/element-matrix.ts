/**
 * A sparse matrix as plain data: a sum over elements of terms Bᵀ diag(c) B, where each B is a Kronecker product of
 * one-dimensional tables. It is applied by sum factorisation and factored without ever being assembled globally.
 * In every tensor-product numbering, of points or of functions, direction 0 runs fastest.
 * None of these objects changes once made, so what is derived from one may be cached by its identity.
 */

/** One-dimensional functions at points: values[point * functions + function]. */
export interface Table {
  readonly points: number;
  readonly functions: number;
  readonly values: Float64Array;
}

/** Tables by [family][direction][order of derivative]. Within a direction all have the same points. */
export type PatchBasis = readonly (readonly (readonly Table[])[])[];

/** A tensor grid of points in one element: its quadrature rule, that of a face, or a single probe. */
export interface Patch {
  readonly element: number;
  /** Index into the set's `bases`. */
  readonly basis: number;
  /** Where its points start in the arrays that run over the whole set. */
  readonly firstPoint: number;
}

export interface PatchSet {
  readonly bases: readonly PatchBasis[];
  readonly patches: readonly Patch[];
  readonly points: number;
}

/** One component's value or derivative; `orders` has the order of the derivative along each element direction. */
export interface Jet {
  readonly component: number;
  readonly orders: readonly number[];
}

export interface Term {
  readonly test: Jet;
  readonly trial: Jet;
  /** One number for each point of the set, quadrature weight included. */
  readonly coefficient: Float64Array;
}

export interface ElementUnknowns {
  /** By component, the global index of each of its functions. No index occurs twice in an element. */
  readonly unknowns: readonly Int32Array[];
  /** A position that guides the nested dissection. */
  readonly centre: readonly number[];
}

/** Which unknowns meet in which element. An unknown may belong to every element, as a Lagrange multiplier does. */
export interface Pattern {
  readonly size: number;
  readonly dimension: number;
  /** By component, its family of tables. */
  readonly families: readonly number[];
  readonly elements: readonly ElementUnknowns[];
  /** 1 for each row that takes nothing from the terms, since a boundary value stands there. */
  readonly replacedRows: Uint8Array;
}

/** Entries added to the matrix, replaced rows included. The row and column of each meet in some element. */
export interface Entries {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

export interface MatrixPart {
  readonly patches: PatchSet;
  readonly terms: readonly Term[];
}

export interface ElementMatrix {
  readonly pattern: Pattern;
  readonly parts: readonly MatrixPart[];
  readonly entries: Entries;
}
