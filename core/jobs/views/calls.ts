/** What passes between the core and a view worker. */
import type { FigureSource } from '../../figures/compose/source.ts';
import type { Figure } from '../../figures/figure.ts';
import type { RunRecord } from '../../project/records.ts';
import type { Values } from '../../studies/result.ts';
import type { Snapshot } from '../../studies/saved.ts';
import type { Outline } from '../../studies/views/outline-types.ts';
import type { Viewer } from '../../studies/views/viewer.ts';
import type { Format } from '../exports/formats.ts';
import type { FigureExport, Preview, RunExport, StateExport } from '../exports/request.ts';

export type StateView =
  'field' | 'sample' | 'exact' | 'streamlines' | 'portrait' | 'spectrum' | 'sensitivity' | 'pseudospectrum';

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
  /** For a figure's data. */
  ask?(name: keyof FigureSource, args: unknown[]): unknown;
  /** Takes the next part of the file that is being written. */
  put?(chunk: Uint8Array | string): Promise<void>;
}

export interface WorkerCalls {
  kernels(): string;
  outline(text: string, files: ReadonlyMap<string, Uint8Array>): Outline;
  facts(modelId: string): Promise<ReturnType<Viewer['facts']>>;
  offers(modelId: string, ...args: Parameters<Viewer['offers']>): Promise<ReturnType<Viewer['offers']>>;
  view(name: StateView, state: StateIds, request: readonly unknown[]): Promise<unknown>;
  preview(figure: Figure): Promise<Preview>;
  methods(run: RunRecord, files: ModelSupply['files']): Promise<string>;
  /** These three `put` their file, and return their warnings. */
  writeFigure(request: FigureExport, format: Format, title: string): Promise<string[]>;
  writeState(request: StateExport, format: Format, state: StateIds): Promise<string[]>;
  writeRun(what: RunExport['what'], format: Format, run: RunRecord, files: ModelSupply['files']): Promise<string[]>;
}
