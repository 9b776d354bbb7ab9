import type { StudyResult } from '../studies/result.ts';
import type { Saved, Snapshot, StateKey } from '../studies/saved.ts';
import { encode } from './encoding.ts';
import type { RunSummary } from './records.ts';

/** What a run has gained since its last save, ready to be stored. It is made in the worker, to spare the core's thread. */
export interface Save {
  readonly status: StudyResult['status'];
  readonly message: string | null;
  readonly points: RunSummary['points'];
  readonly result: Uint8Array;
  readonly checkpoint: Uint8Array;
  /** Those that have changed; null for one that is gone. */
  readonly states: ReadonlyMap<StateKey, Uint8Array | null>;
}

/** `varied` names the parameter whose value stands beside a point's label. */
function pointsOf(result: StudyResult, varied: string | null, prefix: string): RunSummary['points'] {
  const own = (result.points ?? []).map(({ label, type, parameters }) => ({
    key: prefix + label,
    label,
    type,
    value: varied === null ? null : (parameters[varied] ?? null),
  }));
  return [...own, ...(result.runs ?? []).flatMap((run, index) => pointsOf(run, varied, `${index}/`))];
}

export function saveOf(saved: Saved, stored: ReadonlyMap<StateKey, Snapshot>, varied: string | null): Save {
  const states = new Map<StateKey, Uint8Array | null>();
  for (const key of stored.keys()) if (!saved.states.has(key)) states.set(key, null);
  for (const [key, state] of saved.states) if (stored.get(key) !== state) states.set(key, encode(state));
  const { result, checkpoint } = saved;
  return {
    status: result.status,
    message: result.message ?? null,
    points: pointsOf(result, varied, ''),
    result: encode(result),
    checkpoint: encode(checkpoint),
    states,
  };
}
