import manifest from '../../package.json' with { type: 'json' };
import type { Assignment, StudyFile } from '../language/study-file.ts';
import { runStudies } from '../studies/run.ts';
import { BadInput, EXIT } from './exit.ts';
import { isProjectName } from './flags.ts';
import { Interruption } from './interruption.ts';
import { loadStudyFile } from './load.ts';
import { checkRequest, openAlgebra, type RunFlags } from './prepare.ts';
import { printReport } from './print.ts';
import { ProgressBar } from './progress-bar.ts';
import type { RunReport } from './report.ts';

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
  if (isProjectName(path)) {
    if (flags.project !== undefined) throw new BadInput(`--project goes with a study file, and ${path} is a project.`);
    return (await import('./run-project.ts')).finishProject(path, flags);
  }
  if (flags.model !== undefined) throw new BadInput(`--model goes with a project, and ${path} is a study file.`);
  const loaded = await loadStudyFile(path);
  const set = checkRequest(path, loaded.file, flags);
  if (flags.project !== undefined) return (await import('./run-project.ts')).runInto(flags.project, loaded, flags);

  using interruption = new Interruption();
  const report = await compute(loaded.file, set, flags, interruption);
  // Ctrl-C stays caught until all is written, so that a second one cannot cut the report short.
  await printReport(loaded.file.model.name, report, process.uptime(), flags.json);

  if (interruption.happened) return EXIT.interrupted;
  return Object.values(report.studies).every(({ status }) => status === 'complete') ? EXIT.done : EXIT.failed;
}
