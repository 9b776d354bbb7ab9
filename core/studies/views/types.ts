import type { EigenvalueResult, PointType } from '../result.ts';

/** The input and the output at the peak of a `growth` study, and of a `resolvent` study. */
export type StoredShape = 'optimal' | 'evolved' | 'forcing' | 'response';

/** What to draw of one state. */
export interface FieldRequest {
  /** A field's name or any expression, such as `curl(u)` or `stream(u)`. */
  readonly expression: string;
  /** Draws the eigenmode whose eigenvalue is nearest to this, in place of the state. */
  readonly mode?: { readonly re: number; readonly im: number };
  /**
   * Draws this in place of the state; the first three need `mode`. All are scaled as a mode is, but for `sensitivity`:
   * the one real component |adjoint|·|mode| of the expression, where the two have the product 1 in the energy.
   */
  readonly shape?: 'mode' | 'adjoint' | 'sensitivity' | StoredShape;
  /** In three dimensions, the plane: across which axis, and at what share of its length. Default: the middle of the last. */
  readonly slice?: { readonly axis: number; readonly at: number };
}

/** What stands in place of a state; nothing, for the state itself. */
export type Disturbance = Pick<FieldRequest, 'mode' | 'shape'>;

export interface StreamlineRequest extends FieldRequest {
  /** Along the picture's two axes, the part to fill with lines. Default: all of it. */
  readonly within?: readonly { readonly low: number; readonly high: number }[];
}

/** A scalar has one component, and a vector one for each direction of the model, in their order and under their names. */
export interface Samples {
  readonly components: readonly {
    readonly name: string;
    readonly values: Float32Array;
    readonly imaginary?: Float32Array;
  }[];
}

/** A direction that the state does not depend on. A mode goes as exp(i·wavenumber·coordinate) along it. */
export interface WaveDirection {
  readonly name: string;
  readonly wavenumber: number;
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
 * At the phase φ a mode shows values·cos φ − imaginary·sin φ. Away from the picture's plane, φ grows by wavenumber ×
 * coordinate for each of `homogeneous`, which revolves or extrudes it. A mode is scaled to a largest magnitude of 1.
 * Without a domain it is the state or mode itself, entry by entry, whatever the expression.
 */
export interface FieldView extends Samples {
  /** The one or two axes of the picture, with their index among the model's. */
  readonly axes: readonly {
    readonly name: string;
    readonly index: number;
    /** Which component of a vector lies along it. */
    readonly component: number;
    readonly low: number;
    readonly high: number;
  }[];
  /** With the wavenumbers of this state. */
  readonly homogeneous?: readonly WaveDirection[];
  /** Whether the components are r, theta and z, and the picture lies at theta = 0. */
  readonly cylindrical?: boolean;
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

/** A state that a new study could start from. */
export interface Situation {
  readonly type: PointType | null;
  readonly evolves: boolean;
  /** The parameter that was varied to reach it. */
  readonly varied: string | null;
  readonly parameters: Readonly<Record<string, number>>;
  /** That of the study that found it; null where the grid was not refined. */
  readonly accuracy: number | null;
  /** How long a simulation from it might run; null where there can be none. */
  readonly duration: number | null;
  /** The parameters that wavenumbers depend on. */
  readonly wavenumbers: readonly { readonly name: string; readonly isWhole: boolean }[];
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
  /** What the components of a vector lie along. */
  readonly directions: readonly string[];
  /** With the wavenumbers that the file and the study's `set` give. A FieldView has those of its own state. */
  readonly homogeneous: readonly WaveDirection[];
  readonly cylindrical: boolean;
  /** The parameters that wavenumbers depend on. */
  readonly wavenumbers: readonly string[];
  readonly parameters: readonly string[];
  readonly measures: readonly string[];
  readonly fields: readonly { readonly name: string; readonly kind: 'scalar' | 'vector' | 'pressure' | 'number' }[];
  /** The parameter that the run's study varies. */
  readonly varied: string | null;
  /** Expressions worth offering; the first is the default. Empty for ODEs and matrices. */
  readonly expressions: readonly string[];
  readonly evolves: boolean;
}
