/** What passes between the queue and a study's worker. */
import type { Effort, Stored } from '../project/results.ts';
import type { Save } from '../project/saves.ts';

/** Places in the shared Int32Array. A study holds its thread, so no message would reach it. */
export const SIGNAL = { stop: 0, saving: 1 } as const;

export interface Order {
  readonly text: string;
  readonly files: ReadonlyMap<string, Uint8Array>;
  readonly study: string;
  readonly set: readonly string[];
  readonly origin: Uint8Array | null;
  /** The points of the run that it starts from. */
  readonly labels: readonly string[];
  readonly resume: Stored | null;
  readonly signals: Int32Array;
}

export type Report =
  | { readonly type: 'progress'; readonly fraction: number | null; readonly message: string }
  | { readonly type: 'save'; readonly save: Save; readonly effort: Effort; readonly isLast: boolean };
