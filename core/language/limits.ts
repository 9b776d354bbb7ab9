export const MAX_FILE_BYTES = 256 * 1024;
export const MAX_MATRIX_BYTES = 64 * 2 ** 20;

/** What a study file may ask for. Each is stated in docs/study-files.md. */
export const LIMITS = {
  yamlDepth: 32,
  aliases: 100,
  /** Characters and entries of the file once its aliases are written out. */
  expandedSize: 4 * MAX_FILE_BYTES,
  expressionDepth: 64,
  /** Nesting of an expression once its definitions are written out. */
  expandedDepth: 500,
  /** Operations in all expressions, with definitions and derivatives written out. */
  operations: 250_000,
  order: 32,
  elements: 100_000,
  /** Of one outline. */
  corners: 1000,
  removals: 200,
  finestAccuracy: 1e-13,
  coarsestAccuracy: 0.5,
  eigenvalues: 1000,
  steps: 1_000_000,
  wholeWavenumbers: 200,
  timeSteps: 10_000_000,
  sweepRuns: 10_000,
  /** Along each side of the grid. */
  pseudospectrumPoints: 500,
  epsilons: 50,
  matrixOrder: 500_000,
  matrixEntries: 5_000_000,
} as const;
