import { createHash } from 'node:crypto';
import { serialize } from 'node:v8';
import type { Project } from '../../project/project.ts';
import { Recent } from '../../studies/recent.ts';
import type { StudyResult, Values } from '../../studies/result.ts';
import type { Snapshot, StateKey } from '../../studies/saved.ts';
import { locateState } from '../../studies/views/locate-state.ts';
import type { ModelSupply } from './calls.ts';

const KEPT_RUNS = 8;
const KEPT_SNAPSHOTS = 16;

interface ViewedModel {
  readonly modelId: string;
  readonly model: ModelSupply;
}

export interface ViewedRun extends ViewedModel {
  readonly revision: number;
  readonly result: StudyResult | null;
  readonly storedKeys: StateKey[];
}

interface Stored {
  readonly snapshotId: string;
  readonly snapshot: Snapshot;
}

export interface ViewedState extends Stored {
  readonly run: ViewedRun;
  /** The key of the stored state, which `parameters` may lead away from. */
  readonly base: StateKey;
  readonly parameters: Values | null;
}

/** Ids are hashes, so that what a worker has computed of a state outlives the saves and relabellings of its run. */
const hashOf = (contents: unknown): string => createHash('sha256').update(serialize(contents)).digest('base64');

/** Reads what views need of a project's runs, once for each revision. */
export class RunReader {
  private readonly project: Project;
  private readonly models: Recent<ViewedModel> = new Recent(KEPT_RUNS);
  private readonly runs: Recent<ViewedRun> = new Recent(KEPT_RUNS);
  private readonly snapshots: Recent<Stored | null> = new Recent(KEPT_SNAPSHOTS);

  constructor(project: Project) {
    this.project = project;
  }

  run(runId: number): ViewedRun {
    const { project } = this;
    const { revision } = project.log.header(runId);
    return this.runs.get(`${runId} ${revision}`, () => {
      const { text, study, result } = project.run(runId);
      const viewed = this.models.get(`${runId}`, () => {
        const model = { text, study, files: project.runFiles(runId) };
        return { model, modelId: hashOf(model) };
      });
      return { ...viewed, revision, result, storedKeys: project.stateKeys(runId) };
    });
  }

  state(runId: number, key: StateKey): ViewedState {
    const run = this.run(runId);
    const place = run.result && locateState(run.result, key, run.storedKeys);
    const stored = place && this.stored(runId, run.revision, place.base);
    if (!place || !stored) throw new Error('The run has not saved such a state.');
    return { run, ...place, ...stored };
  }

  private stored(runId: number, revision: number, key: StateKey): Stored | null {
    return this.snapshots.get(`${runId} ${revision} ${key}`, () => {
      const snapshot = this.project.state(runId, key);
      return snapshot && { snapshot, snapshotId: hashOf(snapshot) };
    });
  }
}
