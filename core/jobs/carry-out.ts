import { parseAssignment, readStudyFile } from '../language/read.ts';
import type { StudyFile } from '../language/study-file.ts';
import type { Algebra } from '../linalg/algebra.ts';
import { decode } from '../project/encoding.ts';
import type { Stored } from '../project/results.ts';
import { saveOf } from '../project/saves.ts';
import { runStudy } from '../studies/run.ts';
import type { Saved, Snapshot } from '../studies/saved.ts';
import { SIGNAL, type Order, type Report } from './messages.ts';

/** Quick steps are saved together: so that saving takes a fifth of the time, but with a gap between these bounds. */
const WORK_PER_SAVE = 4;
const SAVE_GAP_MS = { least: 100, most: 1000 };
const PROGRESS_GAP_MS = 50;

function savedOf({ result, checkpoint, states }: Stored): Saved {
  const decoded = [...states].map(([key, data]) => [key, decode(data)] as const);
  return { result: decode(result), checkpoint: decode(checkpoint), states: new Map(decoded) } as Saved;
}

function variedIn({ model, studies }: StudyFile, name: string): string | null {
  const study = studies.find((candidate) => candidate.name === name);
  if (!study || !('vary' in study)) return null;
  return model.parameters[typeof study.vary === 'number' ? study.vary : study.vary.parameter].name;
}

/** Runs one study to its end or until it is told to stop, and reports what there is to save on the way. */
export function carryOut(order: Order, algebra: Algebra, report: (report: Report) => void): void {
  const { signals } = order;
  const engine = { kernels: algebra.kernels, threads: algebra.threads, memory: algebra.memory };
  let savedAt = performance.now();
  const file = readStudyFile(order.text, order.files);
  const resume = order.resume ? savedOf(order.resume) : undefined;
  let stored = new Map(resume?.states);

  const send = (saved: Saved, isLast: boolean): void => {
    const save = saveOf(saved, stored, variedIn(file, order.study));
    stored = new Map(saved.states);
    const now = performance.now();
    Atomics.store(signals, SIGNAL.saving, 1);
    report({ type: 'save', save, effort: { seconds: (now - savedAt) / 1000, engine }, isLast });
    savedAt = now;
    // By waiting, the study never gets more than a step ahead of the file, however slow the disk.
    Atomics.wait(signals, SIGNAL.saving, 1);
  };

  const run = runStudy(file, order.study, {
    algebra,
    set: order.set.map((text) => parseAssignment(file.model, text)),
    origin: order.origin ? (decode(order.origin) as Snapshot) : undefined,
    labels: order.labels,
    // A study that has failed starts again.
    resume: resume?.result.status === 'stopped' ? resume : undefined,
  });
  let [revision, saveDue, progressDue] = [0, 0, 0];
  let next = run.next();
  for (; !next.done; next = run.next(Atomics.load(signals, SIGNAL.stop) === 1)) {
    const event = next.value;
    const now = performance.now();
    if (now >= progressDue) {
      report({ type: 'progress', fraction: event.fraction, message: event.message });
      progressDue = now + PROGRESS_GAP_MS;
    }
    if (event.revision > revision && now >= saveDue) {
      revision = event.revision;
      send(event.save(), false);
      const cost = performance.now() - now;
      saveDue = now + cost + Math.min(Math.max(SAVE_GAP_MS.least, WORK_PER_SAVE * cost), SAVE_GAP_MS.most);
    }
  }
  send(next.value, true);
}
