import type { Study, StudyFile } from '../language/study-file.ts';
import { KnownStates } from './accuracy/reuse.ts';
import { combinations } from './parameters.ts';
import { runOnce, type Running, type StudyRequest } from './run-once.ts';
import type { Saved } from './saved.ts';

/** Runs every combination. A resumed sweep keeps the runs that had ended, and a stopped one has none after the stop. */
export function* runSweep(file: StudyFile, study: Study, request: StudyRequest): Running<Saved> {
  const all = combinations(study.sweep);
  const runs: Saved[] = [];
  const together = (parts: readonly Saved[]): Saved => {
    const results = parts.map(({ result }, k) => ({
      ...result,
      set: Object.fromEntries(all[k].map(({ parameter, value }) => [file.model.parameters[parameter].name, value])),
    }));
    const unfinished = results.filter(({ status }) => status !== 'complete');
    const count = unfinished.length + all.length - parts.length;
    return {
      result: {
        kind: study.kind,
        status: unfinished.at(-1)?.status ?? 'complete',
        ...(count > 0 && { message: `${count} of ${all.length} runs did not finish. ${unfinished[0].message}` }),
        warnings: [...new Set(results.flatMap(({ warnings }) => warnings))],
        runs: results,
      },
      states: new Map(
        parts.flatMap(({ states }, k) => [...states].map(([key, state]) => [`${k}/${key}`, state] as const)),
      ),
      checkpoint: parts[parts.length - 1].checkpoint,
    };
  };

  const known = new KnownStates();
  let revision = 0;
  for (const [k, swept] of all.entries()) {
    const earlier = request.resume && partOf(request.resume, k);
    if (earlier && earlier.result.status !== 'stopped') {
      runs.push(earlier);
      continue;
    }
    const running = runOnce(file, study, { ...request, resume: earlier }, swept, known);
    const first = revision;
    let state = running.next();
    while (!state.done) {
      const event = state.value;
      revision = first + event.revision;
      const fraction = (k + (event.fraction ?? 0)) / all.length;
      const message = `run ${k + 1} of ${all.length}: ${event.message}`;
      state = running.next(
        yield { ...event, fraction, message, revision, save: () => together([...runs, event.save()]) },
      );
    }
    revision++;
    runs.push(state.value);
    if (state.value.result.status === 'stopped') break;
  }
  return together(runs);
}

function partOf({ result, states, checkpoint }: Saved, index: number): Saved | undefined {
  const own = result.runs?.[index];
  const prefix = `${index}/`;
  const keyed = [...states].filter(([key]) => key.startsWith(prefix));
  return (
    own && { result: own, states: new Map(keyed.map(([key, state]) => [key.slice(prefix.length), state])), checkpoint }
  );
}
