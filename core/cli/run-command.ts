import manifest from '../../package.json' with { type: 'json' };
import type { Assignment, StudyFile } from '../language/study-file.ts';
import { runStudies } from '../studies/run.ts';
import { terminal, type Audience } from './audience.ts';
import { BadInput, EXIT } from './exit.ts';
import { isProjectName } from './flags.ts';
import { Interruption } from './interruption.ts';
import { loadStudyFile } from './load.ts';
import { checkRequest, openAlgebra, type RunFlags } from './prepare.ts';
import type { RunReport } from './report.ts';

async function compute(
  file: StudyFile,
  set: readonly Assignment[],
  flags: RunFlags,
  interruption: Interruption,
  audience: Audience,
): Promise<RunReport> {
  using algebra = openAlgebra(flags);
  using bar = audience.watch();
  const computation = runStudies(file, { algebra, studies: flags.study, set });
  const studies = await interruption.drive(computation, (progress) => bar.show(progress));
  return { version: manifest.version, engine: { kernels: algebra.kernels, threads: algebra.threads }, studies };
}

/** Runs the studies, reports what they found, and returns the exit status. `contents` stands in for the file's. */
export async function runCommand(
  path: string,
  flags: RunFlags,
  audience: Audience = terminal(flags.json),
  contents?: Uint8Array,
): Promise<number> {
  if (isProjectName(path)) {
    if (flags.project !== undefined) throw new BadInput(`--project goes with a study file, and ${path} is a project.`);
    return (await import('./run-project.ts')).finishProject(path, flags, audience);
  }
  if (flags.model !== undefined) throw new BadInput(`--model goes with a project, and ${path} is a study file.`);
  const loaded = await loadStudyFile(path, contents);
  const set = checkRequest(path, loaded.file, flags);
  if (flags.project !== undefined)
    return (await import('./run-project.ts')).runInto(flags.project, loaded, flags, audience);

  using interruption = new Interruption();
  const report = await compute(loaded.file, set, flags, interruption, audience);
  // Ctrl-C stays caught until all is written, so that a second one cannot cut the report short.
  await audience.report(loaded.file.model.name, report);

  if (interruption.happened) return EXIT.interrupted;
  return Object.values(report.studies).every(({ status }) => status === 'complete') ? EXIT.done : EXIT.failed;
}
