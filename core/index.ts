/** Onset as a library: read a study file, create the algebra, and run the studies. */
export { InputError } from './language/input-error.ts';
export { MAX_FILE_BYTES, parseAssignment, readStudyFile, studyFileSchema } from './language/read.ts';
export type { Assignment, Study, StudyFile } from './language/study-file.ts';
export type { Algebra, AlgebraOptions, KernelChoice } from './linalg/algebra.ts';
export { createAlgebra, KernelsUnavailable } from './linalg/create-algebra.ts';
export { checkStudies } from './studies/check.ts';
export type * from './studies/result.ts';
export { runStudies, type RunRequest } from './studies/run.ts';
