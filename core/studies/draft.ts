import type { StudyResult } from './result.ts';
import type { Plain, Saved, Snapshot, StateKey } from './saved.ts';

/** What one run has so far. It is filled in as the run goes, so that a failure or a stop keeps what was computed. */
export class Draft {
  readonly result: StudyResult;
  readonly states: Map<StateKey, Snapshot> = new Map();
  /** Raised by a study that has something new to save. */
  revision: number = 0;
  /** Brings the result and the states up to date, and returns the checkpoint. */
  refresh: () => Plain = () => null;

  constructor(kind: string, resumed: StudyResult | undefined) {
    const carried = resumed?.searched && { searched: resumed.searched };
    this.result = { kind, status: 'stopped', warnings: [...(resumed?.warnings ?? [])], ...carried };
  }

  save(status: StudyResult['status'], message?: string): Saved {
    const checkpoint = this.refresh();
    const result = {
      ...this.result,
      status,
      ...(message !== undefined && { message }),
      warnings: [...this.result.warnings],
    };
    if (status === 'failed') {
      const ending = <End>(end: End): End | 'failed' => (end === 'stopped' ? 'failed' : end);
      result.branches &&= result.branches.map(({ end, ends: { up, down }, ...branch }) => {
        return { ...branch, end: ending(end), ends: { up: ending(up), ...(down && { down: ending(down) }) } };
      });
    }
    return { result, states: new Map(this.states), checkpoint: status === 'stopped' ? checkpoint : null };
  }
}
