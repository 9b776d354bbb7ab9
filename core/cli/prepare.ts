/** The checks that `run` makes before it solves. */
import { InputError } from '../language/input-error.ts';
import type { Model } from '../language/model.ts';
import { parseAssignment } from '../language/read.ts';
import type { Assignment, StudyFile } from '../language/study-file.ts';
import { offer } from '../language/suggest.ts';
import type { Algebra, AlgebraOptions } from '../linalg/algebra.ts';
import { createAlgebra, KernelsUnavailable } from '../linalg/create-algebra.ts';
import { checkStudies } from '../studies/check.ts';
import { BadInput } from './exit.ts';

export interface RunFlags extends AlgebraOptions {
  readonly study?: readonly string[];
  readonly set?: readonly string[];
  readonly json?: boolean;
  readonly project?: string;
  readonly model?: string;
}

export function checkStudyNames(path: string, names: readonly string[], wanted: readonly string[] = []): void {
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown === undefined) return;
  throw new BadInput(`${path}: There is no study '${unknown}'.`, offer(unknown, names, 'studies'));
}

function readAssignment(model: Model, text: string): Assignment {
  try {
    return parseAssignment(model, text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new BadInput(`--set ${text}: ${error.message}`, ...(error.suggestion ? [error.suggestion] : []));
  }
}

/** Returns the values of `--set`. */
export function checkRequest(path: string, file: StudyFile, flags: RunFlags): Assignment[] {
  if (file.studies.length === 0) throw new BadInput(`${path}: The file has no studies to run.`);
  checkStudyNames(
    path,
    file.studies.map(({ name }) => name),
    flags.study,
  );
  const set = (flags.set ?? []).map((text) => readAssignment(file.model, text));
  const reason = checkStudies(file, set, flags.study);
  if (reason !== null) throw new BadInput(`${path}: ${reason}`);
  return set;
}

export function openAlgebra({ threads, kernels, memory }: AlgebraOptions): Algebra {
  try {
    return createAlgebra({ threads, kernels, memory });
  } catch (error) {
    throw error instanceof KernelsUnavailable ? new BadInput(`--kernels ${kernels}: ${error.message}`) : error;
  }
}
