import { pointOf } from '../continuation/problem.ts';
import { createSystem } from '../discretise/create-system.ts';
import { isFixed } from '../discretise/initial-mesh.ts';
import { ProblemError } from '../discretise/system.ts';
import type { Assignment, Study, StudyFile } from '../language/study-file.ts';
import type { Algebra } from '../linalg/algebra.ts';
import { MemoryRefusal } from '../linalg/solver.ts';
import { AccuracyControl } from './accuracy/control.ts';
import { KnownStates } from './accuracy/reuse.ts';
import { Draft } from './draft.ts';
import { taskFor } from './kinds.ts';
import { parametersWith } from './parameters.ts';
import type { Saved, Snapshot, StudyEvent } from './saved.ts';
import { Restorer } from './snapshot.ts';
import { StudyFailure, type Run } from './task.ts';

export interface StudyRequest {
  readonly algebra: Algebra;
  /** Replaces the file's parameter values; a study's own `set` applies after it. */
  readonly set?: readonly Assignment[];
  /** The state that the study's `from` names. */
  readonly origin?: Snapshot;
  /** The labels that the study named by `from` has, for the message if `origin` is missing. */
  readonly labels?: readonly string[];
  readonly resume?: Saved;
}

/** Passing `true` to `next` stops it. */
export type Running<T> = Generator<StudyEvent, T, boolean | undefined>;

export const STOPPED = 'Stopped on request.';
const INTERRUPTED = 'It has not finished.';

/** Runs a study for one combination of its sweep. A failure is a result like any other. */
export function* runOnce(
  file: StudyFile,
  study: Study,
  request: StudyRequest,
  swept: readonly Assignment[],
  known: KnownStates = new KnownStates(),
): Running<Saved> {
  const resume = request.resume?.checkpoint ? request.resume : null;
  const draft = new Draft(study.kind, resume?.result);
  // Until the study has taken up its work again, that is what there is to save.
  const save = (status: 'stopped' | 'failed', message: string): Saved =>
    resume && draft.revision === 0
      ? { ...resume, result: { ...resume.result, status, message } }
      : draft.save(status, message);
  try {
    const task = taskFor({ ...prepare(file, study, request, swept, draft, known), resume }, study);
    for (let state = task.next(); !state.done; state = task.next()) {
      const event = {
        study: study.name,
        ...state.value,
        revision: draft.revision,
        save: () => save('stopped', INTERRUPTED),
      };
      if (yield event) {
        task.return();
        return save('stopped', STOPPED);
      }
    }
    return draft.save('complete');
  } catch (error) {
    return save('failed', explain(error));
  }
}

function prepare(
  file: StudyFile,
  study: Study,
  request: StudyRequest,
  swept: readonly Assignment[],
  draft: Draft,
  known: KnownStates,
): Omit<Run, 'resume'> {
  const { model } = file;
  const { from, resolution } = study;
  if (from && !request.origin) {
    const found = request.labels ? ` It found ${request.labels.join(', ') || 'none'}.` : '';
    throw new StudyFailure(
      `The study "${from.study}" has no ${from.point ? `point ${from.point}.${found}` : 'state to start from.'}`,
    );
  }
  const restorer = new Restorer(model, request.algebra);
  const origin = from && request.origin ? restorer.solution(request.origin) : null;
  const own = [...study.set, ...swept];
  const p = origin
    ? parametersWith(model, pointOf(origin).p, own)
    : parametersWith(model, null, [...(request.set ?? []), ...own]);
  const parent = file.studies.find(({ name }) => name === from?.study);
  const inheritsGrid = origin && parent && !isFixed(resolution) && !isFixed(parent.resolution);
  return {
    model,
    p,
    system:
      (known.at(p) ?? (inheritsGrid ? origin : null))?.problem.system ??
      createSystem(model, p, resolution, request.algebra),
    origin,
    restorer,
    accuracy: new AccuracyControl(model, resolution, draft.result.warnings, known),
    draft,
    result: draft.result,
  };
}

/** A fault of the program must not cost the results so far either. */
function explain(error: unknown): string {
  if (error instanceof StudyFailure || error instanceof ProblemError) return error.message;
  if (error instanceof MemoryRefusal) return `${error.message} Take a coarser grid, or allow more memory.`;
  return `Onset met a fault of its own; please report it with the study file. ${String(error)}`;
}
