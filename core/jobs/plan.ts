/** Decides which runs a request needs, and what a worker must be given for each. */
import { isDeepStrictEqual } from 'node:util';
import manifest from '../../package.json' with { type: 'json' };
import { InputError } from '../language/input-error.ts';
import { parseAssignment, readStudyFile } from '../language/read.ts';
import type { Study } from '../language/study-file.ts';
import { ProjectError } from '../project/errors.ts';
import type { Project } from '../project/project.ts';
import type { RunSettings } from '../project/records.ts';
import type { RunHeader } from '../project/runs.ts';
import { checkStudies } from '../studies/check.ts';
import type { Order } from './messages.ts';

function refusingMistakes<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new ProjectError(`The model has a mistake in line ${error.line}: ${error.message}`, { cause: error });
  }
}

/** The study, after those that it starts from. */
export function lineageOf(studies: readonly Study[], name: string): Study[] {
  const study = studies.find((candidate) => candidate.name === name);
  if (!study) throw new ProjectError(`The model has no study "${name}".`);
  return study.from ? [...lineageOf(studies, study.from.study), study] : [study];
}

/** The newest run that is up to date and has not failed; a complete one before any other. */
function reusable(runs: readonly RunHeader[], study: string, set: readonly string[]): RunHeader | undefined {
  const fit = runs.filter((run) => run.study === study && !run.outdated && isDeepStrictEqual(run.settings.set, set));
  return fit.findLast(({ status }) => status === 'complete') ?? fit.findLast(({ status }) => status !== 'failed');
}

/** Adds a run of the study to the project, and runs of those that it starts from where there are none to use. */
export function planRun(project: Project, modelId: number, name: string, settings: RunSettings): number {
  const file = refusingMistakes(() => readStudyFile(project.model(modelId).text, project.modelFiles(modelId)));
  const lineage = lineageOf(file.studies, name);
  const set = refusingMistakes(() => settings.set.map((text) => parseAssignment(file.model, text)));
  const reason = checkStudies(file, set, [lineage[0].name]);
  if (reason !== null) throw new ProjectError(reason);

  const runs = project.info().runs.filter((run) => run.modelId === modelId);
  const add = (depth: number): number => {
    const { name: study, kind, from } = lineage[depth];
    const parentId = from && (reusable(runs, from.study, settings.set)?.id ?? add(depth - 1));
    return project.log.add({ modelId, study, kind, parentId, version: manifest.version, settings });
  };
  return add(lineage.length - 1);
}

export function orderFor(project: Project, runId: number): Omit<Order, 'signals'> {
  const { text, study, settings, parentId } = project.run(runId);
  const files = project.runFiles(runId);
  let origin: Uint8Array | null = null;
  if (parentId !== null) {
    const file = refusingMistakes(() => readStudyFile(text, files));
    const from = file.studies.find(({ name }) => name === study)?.from;
    origin = project.log.storedState(parentId, from?.point ?? '');
  }
  const labels = parentId === null ? [] : project.log.labels(parentId);
  return { text, files, study, set: settings.set, origin, labels, resume: project.log.stored(runId) };
}
