import { parentPort, workerData } from 'node:worker_threads';
import { createBirpc } from 'birpc';
import type { FigureSource } from '../../figures/compose/source.ts';
import { createAlgebra } from '../../linalg/create-algebra.ts';
import { Recent } from '../../studies/recent.ts';
import type { Snapshot } from '../../studies/saved.ts';
import { Viewer, type StateSource } from '../../studies/views/viewer.ts';
import type * as Produce from '../exports/produce.ts';
import { giveWay } from '../priority.ts';
import type { StateIds, Supplies, WorkerCalls } from './calls.ts';
import { outlineOf } from '../../studies/views/outline.ts';

const KEPT_VIEWERS = 4;
const KEPT_SNAPSHOTS = 32;

if (workerData === 'slow') giveWay();
// One thread, as the cores belong to the running study.
const algebra = createAlgebra({ threads: 1 });
const viewers = new Recent<Promise<Viewer>>(KEPT_VIEWERS);
const snapshots = new Recent<Promise<Snapshot>>(KEPT_SNAPSHOTS);

function viewerOf(modelId: string): Promise<Viewer> {
  return viewers.get(modelId, async () => new Viewer({ ...(await core.model()), algebra }));
}

async function stateOf({ snapshotId, parameters }: StateIds): Promise<StateSource> {
  const snapshot = await snapshots.get(snapshotId, () => core.snapshot());
  return { id: `${snapshotId} ${JSON.stringify(parameters)}`, snapshot, parameters };
}

/** The core answers for it. */
const figureSource = new Proxy({} as FigureSource, {
  get: (_, name: keyof FigureSource | 'then'): unknown =>
    name === 'then' ? undefined : (...args: unknown[]): unknown => core.ask(name, args),
});

/** Only the thread that exports loads the writers. */
const producers = (): Promise<typeof Produce> => import('../exports/produce.ts');

async function deliver({ pieces, warnings }: Produce.Product): Promise<string[]> {
  for (const chunk of (await producers()).chunksOf(pieces)) await core.put(chunk);
  return warnings;
}

const calls: WorkerCalls = {
  kernels: () => algebra.kernels,
  outline: outlineOf,
  facts: async (modelId) => (await viewerOf(modelId)).facts(),
  offers: async (modelId, result, key) => (await viewerOf(modelId)).offers(result, key),
  async view(name, ids, request) {
    const viewer = await viewerOf(ids.modelId);
    return (viewer[name] as (...args: unknown[]) => unknown).call(viewer, await stateOf(ids), ...request);
  },
  preview: async (figure) => (await producers()).previewOf(figure, figureSource),
  methods: async (run, files) => (await producers()).methodsOfRun(run, files),
  writeFigure: async (request, format, title) =>
    deliver(await (await producers()).figureFile(request, format, figureSource, title)),
  writeRun: async (what, format, run, files) => deliver((await producers()).runFile(what, format, run, files)),
  async writeState(request, format, ids) {
    const state = (await viewerOf(ids.modelId)).open(await stateOf(ids), request.mode, request.shape);
    return deliver((await producers()).stateFile(request, format, state));
  },
};

const core = createBirpc<Required<Supplies>, WorkerCalls>(calls, {
  post: (message) => parentPort?.postMessage(message),
  on: (receive) => parentPort?.on('message', receive),
  timeout: -1,
});
