import type { Assignment, Study, StudyFile } from '../language/study-file.ts';
import type { Algebra } from '../linalg/algebra.ts';
import type { StudyResult } from './result.ts';
import { runOnce, STOPPED, type Running, type StudyRequest } from './run-once.ts';
import type { Saved } from './saved.ts';
import { runSweep } from './sweep.ts';

export interface RunRequest {
  readonly algebra: Algebra;
  /** Default: all. Those that they start from run, and are reported, too. */
  readonly studies?: readonly string[];
  /** Replaces the file's parameter values; a study's own `set` applies after it. */
  readonly set?: readonly Assignment[];
}

function studyNamed({ studies }: StudyFile, name: string): Study {
  const study = studies.find((own) => own.name === name);
  if (!study) throw new RangeError(`The file has no study named "${name}".`);
  return study;
}

/** Runs one study, with its sweep. Passing `true` to `next` stops it, and what it returns can then be resumed. */
export function runStudy(file: StudyFile, name: string, request: StudyRequest): Running<Saved> {
  const study = studyNamed(file, name);
  return study.sweep.length > 0 ? runSweep(file, study, request) : runOnce(file, study, request, []);
}

/** Runs studies in order. Passing `true` to `next` stops them; what was computed is still returned. */
export function* runStudies(file: StudyFile, request: RunRequest): Running<Record<string, StudyResult>> {
  const wanted = request.studies?.map((name) => studyNamed(file, name)) ?? [];
  const done = new Map<string, Saved>();
  function* run({ name, kind, from }: Study): Running<void> {
    if (done.has(name)) return;
    if (from) yield* run(studyNamed(file, from.study));
    if ([...done.values()].some(({ result }) => result.status === 'stopped')) {
      done.set(name, {
        result: { kind, status: 'stopped', message: STOPPED, warnings: [] },
        states: new Map(),
        checkpoint: null,
      });
      return;
    }
    const parent = from && done.get(from.study);
    const origin = parent?.states.get(from?.point ?? '');
    const labels = parent?.result.points?.map(({ label }) => label) ?? [];
    done.set(name, yield* runStudy(file, name, { ...request, origin, labels }));
  }
  for (const study of file.studies) if (wanted.length === 0 || wanted.includes(study)) yield* run(study);
  return Object.fromEntries([...done].map(([name, { result }]) => [name, result]));
}
