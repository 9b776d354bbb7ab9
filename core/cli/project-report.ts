/** Choosing among the models and runs of a project, and reporting them as `run` does. */
import manifest from '../../package.json' with { type: 'json' };
import { offer } from '../language/suggest.ts';
import { ProjectError } from '../project/errors.ts';
import type { Project } from '../project/project.ts';
import type { ModelRecord, RunRecord } from '../project/records.ts';
import type { RunHeader } from '../project/runs.ts';
import type { StudyResult } from '../studies/result.ts';
import { BadInput } from './exit.ts';
import type { RunReport } from './report.ts';

/** What a project refuses is bad input. */
export async function refusingAsBadInput<T>(command: () => Promise<T>): Promise<T> {
  try {
    return await command();
  } catch (error) {
    throw error instanceof ProjectError ? new BadInput(error.message) : error;
  }
}

/** All of them, or those with this name, or else the one with this number. */
export function chooseModels(path: string, project: Project, wanted: string | undefined): readonly ModelRecord[] {
  const { models } = project.info();
  if (wanted === undefined) return models;
  const named = models.filter(({ name }) => name === wanted);
  const chosen = named.length > 0 ? named : models.filter(({ id }) => String(id) === wanted);
  if (chosen.length > 0) return chosen;
  const names = models.map(({ name }) => name);
  throw new BadInput(`${path}: There is no model '${wanted}'.`, offer(wanted, names, 'models'));
}

/** One run for each study of each model, in the order in which the studies first appear. Later ones take precedence. */
export function lastOfEachStudy(runs: readonly RunHeader[]): RunHeader[] {
  return [...new Map(runs.map((run) => [`${run.modelId}/${run.study}`, run])).values()];
}

/** Each after those that it starts from, unless another run of that study is among them. */
export function withOrigins(project: Project, runs: readonly RunHeader[]): RunHeader[] {
  const lineage = (run: RunHeader): RunHeader[] =>
    run.parentId !== null && project.log.has(run.parentId)
      ? [...lineage(project.log.header(run.parentId)), run]
      : [run];
  return lastOfEachStudy([...runs.flatMap(lineage), ...runs]);
}

/** The run's own status counts, since after a crash or a failed save its result is the last one that was saved. */
function resultOf({ kind, status, message, result }: RunRecord): StudyResult {
  const ending = { status: status === 'complete' || status === 'failed' ? status : ('stopped' as const), message };
  return result ? { ...result, ...ending } : { kind, ...ending, warnings: [] };
}

/** A study goes by its name; where several models have one of that name, by `model/study` with the model's number. */
export function reportOf(project: Project, runs: readonly RunHeader[]): RunReport {
  const keyOf = (run: RunHeader): string =>
    runs.some((other) => other !== run && other.study === run.study) ? `${run.modelId}/${run.study}` : run.study;
  const byAge = runs.toSorted((a, b) => a.id - b.id);
  const newest = byAge.findLast(({ seconds }) => seconds > 0) ?? byAge.at(-1);
  const { kernels = 'none', threads = 0 } = newest?.settings ?? {};
  return {
    version: newest?.version ?? manifest.version,
    engine: { kernels, threads },
    studies: Object.fromEntries(runs.map((run) => [keyOf(run), resultOf(project.run(run.id))])),
  };
}

export function titleOf(project: Project, runs: readonly RunHeader[]): string {
  return [...new Set(runs.map(({ modelId }) => modelId))].map((id) => project.model(id).name).join(', ');
}
