import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { connect, type CoreClient } from '../../core/api/client.ts';
import type { JobInfo, ProjectInfo } from '../../core/api/protocol.ts';
import { startCore, type CoreOptions } from '../../core/api/server.ts';
import { sandbox } from '../build/sandbox.ts';

/** Only catches a hang. */
export const PATIENCE = { timeout: 120_000, interval: 20 };

/** x² = a: a fold at a = 0, and at any x the eigenvalue −2x. */
export const FOLD = `name: Fold
parameters: { a: 4 }
equations:
  x: x' = a - x^2
start: { x: 1 }
studies:
  state: { kind: steady }
  path: { kind: branch, vary: { a: [-1, 9] } }
`;

/** A branch that winds on for far longer than any test. */
export const ENDLESS = `name: Endless
parameters: { a: 0 }
equations:
  x: x' = sin(a) - x
studies:
  path: { kind: branch, vary: { a: [0, 1e6] }, mark: [x = 0.5], maxSteps: 1000000 }
`;

/** A connection that records what it is told. */
export function pageOf(url: string) {
  const heard = { projects: [] as (ProjectInfo | null)[], jobs: [] as (readonly JobInfo[])[], losses: 0 };
  const api = connect(url, {
    projectChanged: (project) => heard.projects.push(project),
    jobsChanged: (jobs) => heard.jobs.push(jobs),
    connectionLost: () => heard.losses++,
  });
  onTestFinished(api.disconnect);
  return { api, heard };
}

/** A core with a data folder of its own, and a page that is connected to it. */
export async function launch(options: CoreOptions = {}) {
  const home = options.home ?? join(sandbox({}), 'home');
  const core = await startCore({ ...options, home });
  onTestFinished(() => core.close());
  return { core, home, ...pageOf(core.url) };
}

export async function finishedRun(api: CoreClient, modelId: number, study: string) {
  const id = await api.startRun(modelId, study);
  await expect.poll(() => api.jobs(), PATIENCE).toEqual([]);
  const run = await api.run(id);
  expect([run.status, run.message]).toEqual(['complete', undefined]);
  return run;
}

export async function stepsOf(api: CoreClient, runId: number) {
  return (await api.run(runId)).result?.branches?.[0].steps ?? [];
}
