/** What passes between the core and a view worker. */
import type { Values } from '../../studies/result.ts';
import type { Snapshot } from '../../studies/saved.ts';
import type { Outline } from '../../studies/views/outline-types.ts';
import type { Viewer } from '../../studies/views/viewer.ts';

export type StateView = 'field' | 'sample' | 'streamlines' | 'portrait' | 'spectrum' | 'pseudospectrum';

/** The arguments of a view that follow the state. */
export type RequestOf<Name extends StateView> =
  Parameters<Viewer[Name]> extends [unknown, ...infer Rest] ? Rest : never;

/** Equal ids mean equal contents, so a worker can keep what it has been given. */
export interface StateIds {
  readonly modelId: string;
  readonly snapshotId: string;
  readonly parameters: Values | null;
}

export interface ModelSupply {
  readonly text: string;
  readonly files: ReadonlyMap<string, Uint8Array>;
  readonly study: string;
}

/** What a worker asks back for, during a call whose ids it does not know. */
export interface Supplies {
  model?(): ModelSupply;
  snapshot?(): Snapshot;
}

export interface WorkerCalls {
  kernels(): string;
  outline(text: string, files: ReadonlyMap<string, Uint8Array>): Outline;
  facts(modelId: string): Promise<ReturnType<Viewer['facts']>>;
  offers(modelId: string, ...args: Parameters<Viewer['offers']>): Promise<ReturnType<Viewer['offers']>>;
  view(name: StateView, state: StateIds, request: readonly unknown[]): Promise<unknown>;
}
