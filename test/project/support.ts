import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { JobQueue } from '../../core/jobs/queue.ts';
import type { ThreadOptions } from '../../core/jobs/study-thread.ts';
import type { ProjectFile } from '../../core/project/file.ts';
import { Project } from '../../core/project/project.ts';
import { saveOf } from '../../core/project/saves.ts';
import { connect, type Database } from '../../core/project/sqlite.ts';
import type { StudyResult } from '../../core/studies/result.ts';
import type { Snapshot } from '../../core/studies/saved.ts';
import { sandbox } from '../build/sandbox.ts';

/** x² = a: a fold at a = 0, and the eigenvalue −2x. */
export const MODEL = `name: Fold
parameters: { a: 4 }
equations:
  x: x' = a - x^2
start: { x: 1 }
studies:
  state: { kind: steady }
  path: { kind: branch, vary: { a: [-1, 9] }, mark: [x = 1] }
  modes: { kind: spectrum, from: path.M1, count: 1 }
`;

/** Bratu's problem, whose branch takes long enough to be caught on its way. */
export const LONG = `name: Bratu
parameters: { lambda: 0 }
domain: { box: { x: [0, 1] } }
equations:
  u: dt(u) = lap(u) + lambda * exp(u)
boundaries: { others: u = 0 }
measures: { peak: max(u) }
resolution: { order: 8, elements: { x: 24 } }
studies:
  path: { kind: branch, vary: { lambda: [0, 4] }, mark: [lambda = 1] }
  last: { kind: spectrum, from: path.M2, count: 1 }
`;

/** The branch of `LONG` from end to end, with its fold where Bratu's exact solution has it. */
export function expectWholeBranch(result: StudyResult | null): void {
  expect(result?.status).toBe('complete');
  expect(result?.points?.map(({ label, parameters }) => `${label} ${parameters.lambda.toFixed(7)}`)).toEqual([
    'M1 1.0000000',
    'LP1 3.5138307',
    'M2 1.0000000',
  ]);
}

export function opened(path: string): Project {
  const project = Project.open(path);
  onTestFinished(() => project.close());
  return project;
}

export function newProject(): { project: Project; folder: string; path: string } {
  const folder = sandbox();
  const path = join(folder, 'work.onset');
  const project = Project.create(path);
  onTestFinished(() => project.close());
  return { project, folder, path };
}

export function queueFor(project: Project, options: ThreadOptions = {}): JobQueue {
  const queue = new JobQueue(project, { threads: 1, ...options });
  onTestFinished(() => queue.close());
  return queue;
}

const engine = { kernels: 'wasm', threads: 1, memory: 1 };

/** Saves as a worker would. `stored` is what the save before held. */
export function saveStates(project: Project, id: number, states: Map<string, Snapshot>, stored = new Map()): void {
  const result = { kind: 'steady', status: 'complete' as const, warnings: [] };
  project.log.save(id, saveOf({ result, states, checkpoint: null }, stored, null), { seconds: 1, engine }, true);
}

/** A run without computing one. Its state is so many random numbers, which do not compress. */
export function addRun(project: Project, modelId: number, study = 'state', numbers = 10): number {
  const settings = { set: [], ...engine };
  const id = project.log.add({ modelId, study, kind: 'steady', parentId: null, version: '0', settings });
  saveStates(project, id, new Map([['', { x: Float64Array.from({ length: numbers }, Math.random) }]]));
  return id;
}

/** Goes behind Onset's back. */
export function withSqlite<T>(path: string, use: (database: Database) => T): T {
  const database = connect(path);
  try {
    return use(database);
  } finally {
    database.close();
  }
}

/** Has SQLite refuse to grow the file by more than so many pages, as on a full disk. */
export function leaveRoom(project: Project, pages: number): void {
  (project as unknown as { file: ProjectFile }).file.maintain((database) => {
    database.pragma(`max_page_count = ${Number(database.pragma('page_count', { simple: true })) + pages}`);
  });
}
