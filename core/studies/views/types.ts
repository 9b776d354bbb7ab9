import type { EigenvalueResult } from '../result.ts';

/** What to draw of one state. */
export interface FieldRequest {
  /** A field's name or any expression, such as `curl(u)` or `stream(u)`. */
  readonly expression: string;
  /** Draws the eigenmode whose eigenvalue is nearest to this, in place of the state. */
  readonly mode?: { readonly re: number; readonly im: number };
  /** In three dimensions, the plane: across which axis, and at what share of its length. Default: the middle of the last. */
  readonly slice?: { readonly axis: number; readonly at: number };
}

/** A scalar has one component, and a vector one for each axis of the model. */
export interface Samples {
  readonly components: readonly {
    readonly name: string;
    readonly values: Float32Array;
    readonly imaginary?: Float32Array;
  }[];
}

/** Each has a coordinate for every axis of the model. */
export type Points = readonly (readonly number[])[];

export interface ExactComponent {
  readonly name: string;
  readonly values: Float64Array;
  readonly imaginary?: Float64Array;
}

/** Samples in double precision. */
export interface ExactSamples {
  /** As in a FieldView; empty for given points. */
  readonly positions: Float64Array;
  readonly components: readonly ExactComponent[];
}

/**
 * At the phase φ a mode shows values·cos φ − imaginary·sin φ. A mode is scaled to a largest magnitude of 1.
 * Without a domain it is the state or mode itself, entry by entry, whatever the expression.
 */
export interface FieldView extends Samples {
  /** The one or two axes of the picture, with their index among the model's. */
  readonly axes: readonly {
    readonly name: string;
    readonly index: number;
    readonly low: number;
    readonly high: number;
  }[];
  /** What a mode was multiplied by. Dividing by it gives the true proportions between its fields. */
  readonly factor?: number;
  /** In three dimensions, the plane's coordinate on the remaining axis. */
  readonly depth?: number;
  /** One coordinate for each of `axes`, sample after sample; in one dimension they ascend. */
  readonly positions: Float32Array;
  /** Three samples each; empty in one dimension. */
  readonly triangles: Uint32Array;
  /** The edges of the elements as pairs of samples; in one dimension, the samples at their ends. */
  readonly edges: Uint32Array;
}

export interface Streamlines {
  /** x and y, point after point. */
  readonly positions: Float32Array;
  /** Where each line starts, in points, and then their number. The lines run with the flow. */
  readonly starts: Uint32Array;
}

/**
 * Trajectories of an ODE near a state, in the plane of two of its variables.
 * A lone variable, named twice, is set against its own rate of change.
 */
export interface Portrait extends Streamlines {
  readonly variables: readonly [string, string];
  readonly state: readonly [number, number];
}

export interface SpectrumView {
  readonly eigenvalues: readonly EigenvalueResult[];
  readonly searched?: { readonly frequency: number };
}

export interface PseudospectrumRequest {
  /** Default: around the rightmost eigenvalues. */
  readonly region?: { readonly re: readonly [number, number]; readonly im: readonly [number, number] };
  readonly columns: number;
  readonly rows: number;
  readonly cayley?: boolean;
}

/** A study that could come next. `study` is its entry in the model's text. */
export interface Offer {
  readonly title: string;
  /** A name for it; the caller makes it unique. */
  readonly name: string;
  readonly study: Readonly<Record<string, unknown>>;
}

/** What the panels need to know of the model that a run was made with. */
export interface ModelFacts {
  readonly axes: readonly string[];
  readonly parameters: readonly string[];
  readonly measures: readonly string[];
  readonly fields: readonly { readonly name: string; readonly kind: 'scalar' | 'vector' | 'pressure' | 'number' }[];
  /** The parameter that the run's study varies. */
  readonly varied: string | null;
  /** Expressions worth offering; the first is the default. Empty for ODEs and matrices. */
  readonly expressions: readonly string[];
  readonly evolves: boolean;
}
