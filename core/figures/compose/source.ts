import type { DataTable } from '../../formats/table.ts';
import type { PseudospectrumGrid, StudyResult } from '../../studies/result.ts';
import type { StateKey } from '../../studies/saved.ts';
import type {
  FieldRequest,
  FieldView,
  ModelFacts,
  Portrait,
  PseudospectrumRequest,
  Samples,
  SpectrumView,
  StreamlineRequest,
  Streamlines,
} from '../../studies/views/types.ts';

type Answer<T> = T | Promise<T>;

export interface SourceState {
  readonly runId: number;
  readonly key: StateKey;
}

export interface ListedRun {
  readonly id: number;
  readonly modelId: number;
  readonly study: string;
}

export interface SourceRun extends ListedRun {
  readonly status: 'queued' | 'running' | 'complete' | 'failed' | 'stopped';
  readonly outdated: boolean;
  readonly parentId: number | null;
  readonly result: StudyResult | null;
}

export interface Contents {
  readonly models: readonly { readonly id: number; readonly name: string }[];
  readonly runs: readonly ListedRun[];
  readonly tables: readonly { readonly id: number; readonly name: string }[];
}

/** What `field` or `sample` gives, scaled alike, before it is rounded to single precision. */
export interface ExactSamples {
  /** As in a FieldView; empty for given points. */
  readonly positions: Float64Array;
  readonly components: readonly {
    readonly name: string;
    readonly values: Float64Array;
    readonly imaginary?: Float64Array;
  }[];
}

/** Where a figure gets its data. It asks only for runs and tables that `contents` lists. */
export interface FigureSource {
  contents(): Answer<Contents>;
  run(id: number): Answer<SourceRun>;
  table(id: number): Answer<DataTable>;
  facts(runId: number): Answer<ModelFacts>;
  field(state: SourceState, request: FieldRequest): Answer<FieldView>;
  sample(state: SourceState, request: FieldRequest, points: readonly (readonly number[])[]): Answer<Samples>;
  /** At the points, or without them where `field` samples. */
  exact(state: SourceState, request: FieldRequest, points?: readonly (readonly number[])[]): Answer<ExactSamples>;
  streamlines(state: SourceState, request: StreamlineRequest): Answer<Streamlines>;
  portrait(state: SourceState, variables: readonly [string, string]): Answer<Portrait>;
  spectrum(state: SourceState): Answer<SpectrumView>;
  pseudospectrum(state: SourceState, request: PseudospectrumRequest): Answer<PseudospectrumGrid>;
}
