import { Project } from '../project/project.ts';
import type { RunHeader } from '../project/runs.ts';
import { BadInput } from './exit.ts';
import { checkStudyNames } from './prepare.ts';
import { printReport } from './print.ts';
import { chooseModels, lastOfEachStudy, refusingAsBadInput, reportOf, titleOf, withOrigins } from './project-report.ts';
import { list } from './table.ts';
import { printableJson, printableLines } from './text.ts';

export interface ShowFlags {
  readonly model?: string;
  readonly study?: readonly string[];
  readonly run?: string;
  readonly list?: boolean;
  readonly json?: boolean;
}

function chooseRuns(path: string, project: Project, flags: ShowFlags): RunHeader[] {
  const models = chooseModels(path, project, flags.model);
  const all = project.info().runs.filter(({ modelId }) => models.some(({ id }) => id === modelId));
  checkStudyNames(path, [...new Set(all.map(({ study }) => study))], flags.study);
  const runs = all.filter(
    ({ id, study }) => (flags.study?.includes(study) ?? true) && (flags.run ?? String(id)) === String(id),
  );
  if (runs.length > 0 || flags.run === undefined) return runs;
  throw new BadInput(`${path}: There is no run '${flags.run}'.`, 'Add --list to see the runs.');
}

function describeRuns(project: Project, runs: readonly RunHeader[]): string[] {
  const rows = runs.map(({ id, modelId, study, status, outdated, created, settings }) => [
    String(id),
    `${modelId} ${project.model(modelId).name}`,
    study,
    outdated ? `${status}, outdated` : status,
    `${created.slice(0, 16).replace('T', ' ')} UTC`,
    settings.set.join(' '),
  ]);
  return list([['run', 'model', 'study', 'status', 'created', 'set'], ...rows]);
}

async function show(path: string, flags: ShowFlags): Promise<void> {
  using project = Project.open(path, true);
  const chosen = chooseRuns(path, project, flags);
  if (!flags.json && chosen.length === 0) {
    process.stdout.write(printableLines([`${path} has no runs.`]));
  } else if (flags.list) {
    process.stdout.write(flags.json ? printableJson({ runs: chosen }) : printableLines(describeRuns(project, chosen)));
  } else {
    const runs = withOrigins(project, lastOfEachStudy(chosen));
    const outdated = runs.filter((run) => run.outdated);
    process.stderr.write(
      printableLines(outdated.map(({ study }) => `The model has changed since '${study}' was run.`)),
    );
    const seconds = runs.reduce((sum, run) => sum + run.seconds, 0);
    await printReport(titleOf(project, runs), reportOf(project, runs), seconds, flags.json);
  }
}

/** Prints the newest run of each study, or lists the runs. */
export function showCommand(path: string, flags: ShowFlags): Promise<void> {
  return refusingAsBadInput(() => show(path, flags));
}
