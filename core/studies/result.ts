/** What studies report. These objects are the JSON of `onset run --json`, field for field. */

export type Values = Record<string, number>;

export type PointType = 'fold' | 'branch' | 'hopf' | 'mark';

export type BranchEnd = 'range' | 'stop' | 'closed' | 'steps' | 'runaway' | 'unresolved' | 'failed' | 'stopped';

/** The grid that a value was computed on. */
export interface GridSummary {
  unknowns: number;
  elements: number;
  /** The lowest and the highest order in use. */
  orders: [number, number];
}

export interface PointResult {
  label: string;
  type: PointType;
  branch?: number;
  parameters: Values;
  frequency?: number;
  /** Of a point with a wavenumber k. The mode goes as exp(i k·x + λt), so it travels against k where `im` is positive. */
  eigenvalue?: { re: number; im: number };
  /** Present where several eigenvalues, or pairs, cross together. */
  multiplicity?: number;
  /** The text of the mark. */
  mark?: string;
  measures: Values;
  /** For the varied parameter, the frequency and each measure. */
  errors: Values;
  grid?: GridSummary;
  norm?: number;
  /** Where it lies on its branch, between the `id`s of two steps. */
  position?: number;
  /** What each grid on the way gave, coarsest first. */
  convergence?: ConvergenceRow[];
}

export interface ConvergenceRow {
  unknowns: number;
  values: Values;
  errors: Values;
}

export interface StepResult {
  /** 0 at the start; 1, 2, … on the upward half and −1, −2, … on the downward one. */
  id: number;
  parameters: Values;
  measures: Values;
  errors: Values;
  /** The root mean square of the fields, pressures aside. */
  norm: number;
  /** Eigenvalues with a positive real part; absent when stability is not computed. */
  unstable?: number;
  /** The leading ones on the step's own grid, rightmost first, with both members of each pair. */
  eigenvalues?: { re: number; im: number }[];
}

export interface BranchResult {
  id: number;
  /** Why the upward half ended, or the downward half where the upward one merely left the range. */
  end: BranchEnd;
  /** Why each half ended. */
  ends: { up: BranchEnd; down?: BranchEnd };
  /** In order along the curve, from the end of the downward half to the end of the upward one. */
  steps: StepResult[];
}

/** How an eigenvalue answers changes of the problem. It is empty where the adjoint mode was not found. */
export interface Sensitivity {
  /** The norm of its spectral projector, in the energy; infinite for a defective eigenvalue. */
  condition?: number;
  /** Present where it has copies. */
  multiplicity?: number;
  /** By each parameter, with the change of the state. */
  derivatives?: Record<string, { re: number; im: number }>;
}

/** The largest gain at ascending times, or frequencies. */
export interface GainCurve {
  time?: number[];
  frequency?: number[];
  gain: number[];
  /** The derivative of the gain's natural logarithm. */
  slope: number[];
}

export interface EigenvalueResult extends Sensitivity {
  re: number;
  im: number;
  error: number;
}

/** The least singular value of the resolvent's inverse on a grid: z lies in the ε-pseudospectrum where it is below ε. */
export interface PseudospectrumGrid {
  re: [number, number];
  im: [number, number];
  columns: number;
  rows: number;
  /** log₁₀ of it, row after row from the lowest `im`; the grid includes its edges. */
  log10: number[];
  /** Those of the operator, or of its projection. */
  eigenvalues: { re: number; im: number }[];
  /** Present where the problem was projected: on how many vectors, and the largest relative change from fewer. */
  projection?: { dimension: number; change: number };
  /** Present for the plane of the Cayley transform μ = (λ − zero)/(λ − pole), in place of that of λ. */
  cayley?: { pole: number; zero: number };
}

export interface StudyResult {
  kind: string;
  status: 'complete' | 'failed' | 'stopped';
  message?: string;
  warnings: string[];
  parameters?: Values;
  measures?: Values;
  errors?: Values;
  eigenvalues?: EigenvalueResult[];
  /** The angular frequency up to which the search for unstable eigenvalues is known to have reached. */
  searched?: { frequency: number };
  /** With one abscissa for each. */
  epsilon?: number[];
  abscissae?: number[];
  pseudospectrum?: PseudospectrumGrid;
  /** The peak of `growth`, at its `time`, or of `resolvent`, at its `frequency`. */
  gain?: number;
  /** For a simulation, that of its `measures`. */
  time?: number;
  frequency?: number;
  curve?: GainCurve;
  convergence?: ConvergenceRow[];
  points?: PointResult[];
  branches?: BranchResult[];
  grid?: GridSummary;
  /** Of a simulation: the times as `t`, and each measure at those times. */
  series?: Record<string, number[]>;
  /** Of a simulation that has settled on one. */
  period?: number;
  /** Of a simulation: the measures that its study asks to plot. */
  plot?: string[];
  /** A sweep: one result for each combination. */
  runs?: (StudyResult & { set: Values })[];
}

export interface Progress {
  readonly study: string;
  /** From 0 to 1, where it can be told. */
  readonly fraction: number | null;
  readonly message: string;
}
