import { parentPort, workerData } from 'node:worker_threads';
import { createBirpc } from 'birpc';
import { createAlgebra } from '../../linalg/create-algebra.ts';
import { Recent } from '../../studies/recent.ts';
import type { Snapshot } from '../../studies/saved.ts';
import { Viewer } from '../../studies/views/viewer.ts';
import { giveWay } from '../priority.ts';
import type { Supplies, WorkerCalls } from './calls.ts';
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

const calls: WorkerCalls = {
  kernels: () => algebra.kernels,
  outline: outlineOf,
  facts: async (modelId) => (await viewerOf(modelId)).facts(),
  offers: async (modelId, result, key) => (await viewerOf(modelId)).offers(result, key),
  async view(name, { modelId, snapshotId, parameters }, request) {
    const viewer = await viewerOf(modelId);
    const snapshot = await snapshots.get(snapshotId, () => core.snapshot());
    const state = { id: `${snapshotId} ${JSON.stringify(parameters)}`, snapshot, parameters };
    return (viewer[name] as (...args: unknown[]) => unknown).call(viewer, state, ...request);
  },
};

const core = createBirpc<Required<Supplies>, WorkerCalls>(calls, {
  post: (message) => parentPort?.postMessage(message),
  on: (receive) => parentPort?.on('message', receive),
  timeout: -1,
});
