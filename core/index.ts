/** Onset as a library. `run` does what the command does; the rest are its steps, for use in the caller's own process. */
export type { RunReport } from './cli/report.ts';
export { InputError } from './language/input-error.ts';
export { MAX_FILE_BYTES, parseAssignment, readStudyFile, studyFileSchema } from './language/read.ts';
export type { Assignment, Study, StudyFile } from './language/study-file.ts';
export { createAlgebra } from './library/algebra.ts';
export { run } from './library/run.ts';
export { RunRefused, type RunOptions, type StudyText } from './library/types.ts';
export type { Algebra, AlgebraOptions, KernelChoice } from './linalg/algebra.ts';
export { KernelsUnavailable } from './linalg/create-algebra.ts';
export { checkStudies } from './studies/check.ts';
export type * from './studies/result.ts';
export { runStudies, type RunRequest } from './studies/run.ts';
