/** `onset run` with a project: the same queue as in the window. */
import { existsSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { lineageOf } from '../jobs/plan.ts';
import { JobQueue } from '../jobs/queue.ts';
import type { StudyFile } from '../language/study-file.ts';
import { Project } from '../project/project.ts';
import type { RunHeader } from '../project/runs.ts';
import type { Audience } from './audience.ts';
import { BadInput, EXIT } from './exit.ts';
import { Interruption } from './interruption.ts';
import { readModel, type Loaded } from './load.ts';
import { checkRequest, checkStudyNames, openAlgebra, type RunFlags } from './prepare.ts';
import { chooseModels, refusingAsBadInput, reportOf, titleOf, withOrigins } from './project-report.ts';

/** The names of the wanted studies, each after any of them that it starts from. */
function inOrder({ studies }: StudyFile, wanted: readonly string[] | undefined): string[] {
  const isWanted = (name: string): boolean => wanted?.includes(name) ?? true;
  const lineages = studies.filter(({ name }) => isWanted(name)).flatMap(({ name }) => lineageOf(studies, name));
  return [...new Set(lineages.map(({ name }) => name))].filter(isWanted);
}

/** Oldest first. Without `set`, whatever they were given. */
function upToDate(project: Project, modelId: number, study: string, set?: readonly string[]): RunHeader[] {
  const runs = project.info().runs.filter((run) => run.modelId === modelId && run.study === study && !run.outdated);
  return runs.filter(({ settings }) => !set || isDeepStrictEqual(settings.set, set));
}

/** `enqueue` returns the runs to report. This waits for them, reports them, and returns the exit status. */
async function work(
  project: Project,
  flags: RunFlags,
  audience: Audience,
  enqueue: (queue: JobQueue) => number[],
): Promise<number> {
  const queue = new JobQueue(project, flags);
  using interruption = new Interruption(() => queue.stopAll());
  let ids: number[];
  try {
    using bar = audience.watch();
    queue.onChange(() => {
      const job = queue.jobs().at(0);
      if (job) bar.show({ ...job, study: project.log.header(job.runId).study });
    });
    ids = enqueue(queue);
    await queue.idle();
  } finally {
    await queue.close();
  }
  const all = ids.map((id) => project.log.header(id));
  const runs = withOrigins(project, all);
  await audience.report(titleOf(project, runs), reportOf(project, runs));
  if (interruption.happened) return EXIT.interrupted;
  return [...all, ...runs].every(({ status }) => status === 'complete') ? EXIT.done : EXIT.failed;
}

/** An edited file replaces the text of the model of its name, unless that would lose a text that no run holds. */
function storeModel(project: Project, { name, text, files }: Loaded): number {
  const { models, runs } = project.info();
  const isKept = (id: number, current: string): boolean =>
    runs.some((run) => run.modelId === id && project.log.text(run.id) === current);
  const model =
    models.findLast((other) => other.text === text) ??
    models.findLast((other) => other.name === name && isKept(other.id, other.text));
  if (!model) return project.addModel(name, text, files);
  project.updateModel(model.id, { text });
  for (const [fileName, contents] of files) project.attachFile(model.id, fileName, contents);
  return model.id;
}

function checkKernels(flags: RunFlags): void {
  if (flags.kernels === 'blas') openAlgebra(flags)[Symbol.dispose]();
}

/** Runs a study file and keeps it, with the results, in a project. The same command again resumes what was stopped. */
export function runInto(path: string, loaded: Loaded, flags: RunFlags, audience: Audience): Promise<number> {
  return refusingAsBadInput(async () => {
    checkKernels(flags);
    using project = existsSync(path) ? Project.open(path) : Project.create(path);
    const modelId = storeModel(project, loaded);
    const { set = [] } = flags;
    return await work(project, flags, audience, (queue) =>
      inOrder(loaded.file, flags.study).map((study) => {
        const last = upToDate(project, modelId, study, set).at(-1);
        if (!last || last.status === 'complete' || last.status === 'failed') return queue.startRun(modelId, study, set);
        queue.resumeRun(last.id);
        return last.id;
      }),
    );
  });
}

/** Takes the study's newest run for each `--set` to its end, or makes its first. */
function finishStudy(project: Project, queue: JobQueue, modelId: number, study: string, flags: RunFlags): number[] {
  const runs = upToDate(project, modelId, study, flags.set);
  if (runs.length === 0) {
    const latest = project.info().runs.findLast((run) => run.modelId === modelId && !run.outdated);
    return [queue.startRun(modelId, study, flags.set ?? latest?.settings.set)];
  }
  const newest = [...new Map(runs.map((run) => [JSON.stringify(run.settings.set), run])).values()];
  for (const { id, status } of newest) if (status !== 'complete') queue.resumeRun(id);
  return newest.map(({ id }) => id).sort((a, b) => a - b);
}

/** Runs or resumes every study of a project that has no complete run that is up to date. */
export function finishProject(path: string, flags: RunFlags, audience: Audience): Promise<number> {
  return refusingAsBadInput(async () => {
    checkKernels(flags);
    using project = Project.open(path);
    const models = chooseModels(path, project, flags.model).map(({ id, name, text }) => {
      const label = `${path} (${name})`;
      const file = readModel(label, text, project.modelFiles(id));
      return { id, label, file, studies: inOrder(file, flags.study) };
    });
    const names = models.flatMap(({ file }) => file.studies.map(({ name }) => name));
    if (names.length === 0) throw new BadInput(`${path}: The project has no studies to run.`);
    checkStudyNames(path, [...new Set(names)], flags.study);
    for (const { label, file, studies } of models) {
      if (flags.set && studies.length > 0) checkRequest(label, file, { ...flags, study: studies });
    }
    return await work(project, flags, audience, (queue) =>
      models.flatMap(({ id, studies }) => studies.flatMap((study) => finishStudy(project, queue, id, study, flags))),
    );
  });
}
