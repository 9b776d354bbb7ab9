import type { Model } from './model.ts';
import type { Expr } from './symbolic/expr.ts';

/** A study file after every check. Parameters are referred to by their index in the model. */
export interface StudyFile {
  readonly model: Model;
  /** In the file's order. */
  readonly studies: readonly Study[];
  /** That of the studies which state none. */
  readonly resolution: Resolution;
}

/** With `order` or `elements` the grid is fixed; without both it is refined until `accuracy` is met. */
export interface Resolution {
  readonly accuracy?: number;
  readonly order?: number;
  /** By axis. */
  readonly elements?: readonly number[];
}

export interface Assignment {
  readonly parameter: number;
  readonly value: number;
}

export interface StudyBase {
  readonly name: string;
  readonly set: readonly Assignment[];
  readonly from: { readonly study: string; readonly point: string | null } | null;
  /** The study's own, or else the file's. */
  readonly resolution: Resolution;
  readonly sweep: readonly { readonly parameter: number; readonly values: readonly number[] }[];
}

/** A mark lies where `value` is zero; a stop holds where it is positive. It has the variables of a measure. */
export interface Condition {
  readonly text: string;
  readonly value: Expr;
}

export interface SteadyStudy extends StudyBase {
  readonly kind: 'steady';
}

export interface SpectrumStudy extends StudyBase {
  readonly kind: 'spectrum';
  readonly count: number;
  readonly near: { readonly re: number; readonly im: number } | null;
}

export interface BranchStudy extends StudyBase {
  readonly kind: 'branch';
  readonly vary: { readonly parameter: number; readonly low: number; readonly high: number };
  readonly marks: readonly Condition[];
  readonly stops: readonly Condition[];
  readonly maxSteps: number | null;
  readonly stability: boolean;
}

export interface LocateStudy extends StudyBase {
  readonly kind: 'locate';
  readonly type: 'fold' | 'branch' | 'hopf';
  readonly vary: number;
  readonly frequency: number | null;
  /** The wavenumbers over which the lowest point is sought. At most one is not whole. */
  readonly minimise: readonly WavenumberRange[];
}

export interface WavenumberRange {
  readonly parameter: number;
  readonly low: number;
  readonly high: number;
  /** That of theta takes whole values only, and so do its ends. */
  readonly isWhole: boolean;
}

export interface PseudospectrumStudy extends StudyBase {
  readonly kind: 'pseudospectrum';
  /** In the plane of the Cayley transform, where there is one. */
  readonly region: { readonly re: readonly [number, number]; readonly im: readonly [number, number] } | null;
  readonly epsilon: readonly number[] | null;
  /** An energy density, quadratic in the fields of a disturbance and their first derivatives. */
  readonly norm: Expr | null;
  readonly columns: number;
  readonly rows: number;
  /** For `true`, the pole and the zero follow from the spectrum. */
  readonly cayley: { readonly pole: number; readonly zero: number } | boolean;
}

export interface SimulateStudy extends StudyBase {
  readonly kind: 'simulate';
  readonly begin: number;
  readonly until: number;
  /** The longest step, and the spacing of the series. */
  readonly step: number | null;
  /** The time at which the series starts. */
  readonly transient: number;
  /** The relative size of a seeded disturbance of the first state; null leaves it to the study. */
  readonly kick: number | null;
  readonly plot: readonly string[];
}

export interface GainStudy<Kind = 'growth' | 'resolvent'> extends StudyBase {
  readonly kind: Kind;
  /** Of times, from 0, or of frequencies. For null it follows from the spectrum. */
  readonly range: readonly [number, number] | null;
  readonly norm: PseudospectrumStudy['norm'];
}

export type Study =
  | SteadyStudy
  | SimulateStudy
  | SpectrumStudy
  | PseudospectrumStudy
  | GainStudy<'growth'>
  | GainStudy<'resolvent'>
  | BranchStudy
  | LocateStudy;
