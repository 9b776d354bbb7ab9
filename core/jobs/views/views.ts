import manifest from '../../../package.json' with { type: 'json' };
import type { Project } from '../../project/project.ts';
import type { PseudospectrumGrid } from '../../studies/result.ts';
import type { StateKey } from '../../studies/saved.ts';
import type { Outline } from '../../studies/views/outline-types.ts';
import type * as View from '../../studies/views/types.ts';
import type { Viewer } from '../../studies/views/viewer.ts';
import type { RequestOf, StateView, Supplies, WorkerCalls } from './calls.ts';
import { Lane, type Task } from './lane.ts';
import { RunReader, type ViewedState } from './run-reader.ts';

export const VIEW_WORKER = new URL(
  import.meta.url.endsWith('.ts') ? './view-worker.ts' : './view-worker.js',
  import.meta.url,
);

const MOST_REHEARSED = 16;

interface Ref {
  readonly runId: number;
  readonly key: StateKey;
}

type ViewLane = Lane<WorkerCalls, Supplies>;
type Answer<Name extends StateView> = ReturnType<Viewer[Name]>;

function taskFor<Name extends StateView>(
  name: Name,
  { run, snapshot, snapshotId, parameters }: ViewedState,
  request: RequestOf<Name>,
): Task<WorkerCalls, Supplies, Answer<Name>> {
  return {
    supplies: { model: () => run.model, snapshot: () => snapshot },
    perform: (worker) =>
      worker.view(name, { modelId: run.modelId, snapshotId, parameters }, request) as Promise<Answer<Name>>,
  };
}

/** Computes what the panels show, in three threads, so that nothing quick waits for something slow. */
export class Views {
  private readonly fast: ViewLane = new Lane(VIEW_WORKER);
  /** Modes are drawn here too, where their spectrum is at hand. */
  private readonly spectra: ViewLane = new Lane(VIEW_WORKER, 'slow');
  private readonly pseudospectra: ViewLane = new Lane(VIEW_WORKER, 'slow');
  private readonly readers: WeakMap<Project, RunReader> = new WeakMap();

  warm(): void {
    this.fast.warm();
  }

  /** Draws the newest run's stored states unasked: the first field on each mesh waits for its geometry and its code. */
  async rehearse(open: () => Project): Promise<void> {
    try {
      const project = open();
      const run = project.info().runs.findLast(({ revision }) => revision > 0);
      if (!run) return;
      const { axes, expressions } = await this.facts(project, run.id);
      const isPoint = (key: StateKey): boolean => run.points.some((point) => point.key === key);
      const keys = project.stateKeys(run.id).sort((a, b) => +isPoint(b) - +isPoint(a));
      for (const key of keys.slice(0, axes.length > 1 ? MOST_REHEARSED : axes.length)) {
        await this.draw('field', project, { runId: run.id, key }, { expression: expressions[0] });
      }
    } catch {
      // The panel that asks for it will hear why.
    }
  }

  async close(): Promise<void> {
    await Promise.all([this.fast, this.spectra, this.pseudospectra].map((lane) => lane.close()));
  }

  kernels(): Promise<string> {
    return this.fast.run({ supplies: {}, perform: (worker) => worker.kernels() });
  }

  outline(text: string, files: ReadonlyMap<string, Uint8Array>): Promise<Outline> {
    return this.fast.run({ supplies: {}, perform: (worker) => worker.outline(text, files) });
  }

  facts(project: Project, runId: number): Promise<View.ModelFacts> {
    const { modelId, model } = this.readerOf(project).run(runId);
    return this.fast.run({ supplies: { model: () => model }, perform: (worker) => worker.facts(modelId) });
  }

  async offers(project: Project, { runId, key }: Ref): Promise<View.Offer[]> {
    const { modelId, model, result } = this.readerOf(project).run(runId);
    if (result === null) return [];
    return this.fast.run({
      supplies: { model: () => model },
      perform: (worker) => worker.offers(modelId, result, key),
    });
  }

  /** One of the views that draw a field: of the state, or of one of its modes. */
  draw<Name extends 'field' | 'sample' | 'exact' | 'streamlines'>(
    name: Name,
    project: Project,
    ref: Ref,
    ...request: RequestOf<Name>
  ): Promise<Answer<Name>> {
    const lane = (request[0] as View.FieldRequest).mode ? this.spectra : this.fast;
    return lane.run(taskFor(name, this.stateOf(project, ref), request));
  }

  portrait(project: Project, ref: Ref, variables: readonly [string, string]): Promise<View.Portrait> {
    return this.fast.run(taskFor('portrait', this.stateOf(project, ref), [variables]));
  }

  spectrum(project: Project, ref: Ref): Promise<View.SpectrumView | null> {
    return this.cached(project, ref, 'spectrum', (state) =>
      this.spectra.runUnlessOvertaken(taskFor('spectrum', state, [])),
    );
  }

  sensitivity(project: Project, ref: Ref, ...request: RequestOf<'sensitivity'>): Promise<Answer<'sensitivity'>> {
    return this.spectra.run(taskFor('sensitivity', this.stateOf(project, ref), request));
  }

  pseudospectrum(project: Project, ref: Ref, request: View.PseudospectrumRequest): Promise<PseudospectrumGrid | null> {
    const compute = (state: ViewedState): Promise<PseudospectrumGrid | null> =>
      this.pseudospectra.runUnlessOvertaken(taskFor('pseudospectrum', state, [request]));
    const { region, columns, rows, cayley = false } = request;
    if (region) return compute(this.stateOf(project, ref));
    return this.cached(project, ref, `pseudospectrum ${columns} ${rows} ${cayley}`, compute);
  }

  stateOf(project: Project, { runId, key }: Ref): ViewedState {
    return this.readerOf(project).state(runId, key);
  }

  /** Keeps an answer in the project, unless the run is under way and may yet change the state. */
  private async cached<Result extends object>(
    project: Project,
    ref: Ref,
    what: string,
    compute: (state: ViewedState) => Promise<Result | null>,
  ): Promise<Result | null> {
    const state = this.stateOf(project, ref);
    const name = JSON.stringify([what, state.snapshotId, state.parameters, manifest.version]);
    const known = project.cached(ref.runId, state.base, name) as Result | null;
    if (known) return known;
    const { status } = project.log.header(ref.runId);
    const result = await compute(state);
    if (result && status !== 'running' && status !== 'queued') project.cache(ref.runId, state.base, name, result);
    return result;
  }

  private readerOf(project: Project): RunReader {
    const reader = this.readers.get(project) ?? new RunReader(project);
    this.readers.set(project, reader);
    return reader;
  }
}
