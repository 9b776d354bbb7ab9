import manifest from '../../package.json' with { type: 'json' };
import { InputError } from '../language/input-error.ts';
import type { Model } from '../language/model.ts';
import { parseAssignment } from '../language/read.ts';
import type { Assignment, StudyFile } from '../language/study-file.ts';
import { offer } from '../language/suggest.ts';
import type { Algebra, AlgebraOptions } from '../linalg/algebra.ts';
import { createAlgebra, KernelsUnavailable } from '../linalg/create-algebra.ts';
import { checkStudies } from '../studies/check.ts';
import { runStudies } from '../studies/run.ts';
import { BadInput, EXIT } from './exit.ts';
import { Interruption } from './interruption.ts';
import { loadStudyFile } from './load.ts';
import { ProgressBar } from './progress-bar.ts';
import { describeRun, type RunReport } from './report.ts';
import { printableJson, printableLines } from './text.ts';

export interface RunFlags extends AlgebraOptions {
  readonly study?: readonly string[];
  readonly set?: readonly string[];
  readonly json?: boolean;
}

const WIDTH_OFF_TERMINAL = 120;

function checkStudyNames(path: string, file: StudyFile, wanted: readonly string[]): void {
  const names = file.studies.map(({ name }) => name);
  if (names.length === 0) throw new BadInput(`${path}: The file has no studies to run.`);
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

function openAlgebra({ threads, kernels, memory }: AlgebraOptions): Algebra {
  try {
    return createAlgebra({ threads, kernels, memory });
  } catch (error) {
    throw error instanceof KernelsUnavailable ? new BadInput(`--kernels ${kernels}: ${error.message}`) : error;
  }
}

async function compute(
  file: StudyFile,
  set: readonly Assignment[],
  flags: RunFlags,
  interruption: Interruption,
): Promise<RunReport> {
  using algebra = openAlgebra(flags);
  using bar = new ProgressBar(process.stderr);
  const computation = runStudies(file, { algebra, studies: flags.study, set });
  const studies = await interruption.drive(computation, (progress) => bar.show(progress));
  return { version: manifest.version, engine: { kernels: algebra.kernels, threads: algebra.threads }, studies };
}

/** Runs the studies, prints what they found, and returns the exit status. */
export async function runCommand(path: string, flags: RunFlags): Promise<number> {
  const file = await loadStudyFile(path);
  checkStudyNames(path, file, flags.study ?? []);
  const set = (flags.set ?? []).map((text) => readAssignment(file.model, text));
  const reason = checkStudies(file, set, flags.study);
  if (reason !== null) throw new BadInput(`${path}: ${reason}`);

  using interruption = new Interruption();
  const report = await compute(file, set, flags, interruption);
  const width = process.stdout.columns || WIDTH_OFF_TERMINAL;
  const output = flags.json
    ? printableJson(report)
    : printableLines(describeRun(file.model.name, report, process.uptime(), width));
  // Ctrl-C stays caught until all is written, so that a second one cannot cut the report short.
  await new Promise((resolve) => process.stdout.write(output, resolve));

  if (interruption.happened) return EXIT.interrupted;
  return Object.values(report.studies).every(({ status }) => status === 'complete') ? EXIT.done : EXIT.failed;
}
