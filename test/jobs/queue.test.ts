import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { Project } from '../../core/project/project.ts';
import { expectWholeBranch, leaveRoom, LONG, MODEL, newProject, opened, queueFor } from '../project/support.ts';

function setUp(text: string, entry?: URL) {
  const made = newProject();
  return { ...made, model: made.project.addModel('m', text), queue: queueFor(made.project, { entry }) };
}

const statuses = (project: Project) => project.info().runs.map(({ study, status }) => `${study} ${status}`);
const stepsOf = (project: Project, id: number) => project.run(id).result?.branches?.[0].steps ?? [];

/** Acts once, as the first steps of the run are saved. */
function onFirstSteps(project: Project, id: number, act: () => void): void {
  const remove = project.onChange(() => {
    if (stepsOf(project, id).length === 0) return;
    remove();
    act();
  });
}

test('a study runs after its origin, which is computed again only once it is outdated', async () => {
  const { project, model, queue } = setUp(MODEL);
  const messages = new Set<string>();
  queue.onChange(() => queue.jobs().forEach(({ message }) => messages.add(message)));
  const id = queue.startRun(model, 'modes');
  expect(statuses(project)).toEqual(['path running', 'modes queued']);
  await queue.idle();
  const run = project.run(id);
  expect(run).toMatchObject({ status: 'complete', text: MODEL, parentId: 1, settings: { threads: 1, set: [] } });
  expect(run.result?.eigenvalues?.[0].re).toBeCloseTo(-2, 8);
  expect(project.run(1).points.find(({ key }) => key === 'M1')?.value).toBeCloseTo(1, 8);
  expect(messages.size).toBeGreaterThan(2);
  expect(() => queue.resumeRun(id)).toThrow('complete');

  const parentOf = (...set: string[]) => project.run(queue.startRun(model, 'modes', set)).parentId;
  expect(parentOf()).toBe(1);
  expect(parentOf('a=3')).toBe(4);
  project.updateModel(model, { text: MODEL.replace('x = 1', 'x = 1.5') });
  expect(parentOf()).toBe(6);
  await queue.idle();
  expect(project.run(7).result?.eigenvalues?.[0].re).toBeCloseTo(-3, 8);
});

test('a sweep keeps the points and states of each of its runs', async () => {
  const text = MODEL.replace('a: 4', 'a: 4, b: 0').replace('a - x', 'a - b - x');
  const { project, model, queue } = setUp(
    `${text}  many: { kind: branch, vary: { a: [-1, 9] }, sweep: { b: [1, 2] } }`,
  );
  const id = queue.startRun(model, 'many');
  await queue.idle();
  expect(project.run(id).points).toMatchObject([
    { key: '0/LP1', value: expect.closeTo(1, 8) as number },
    { key: '1/LP1', value: expect.closeTo(2, 8) as number },
  ]);
  expect(project.stateKeys(id)).toEqual(expect.arrayContaining(['0/LP1', '1/LP1']));
});

test('a model with a mistake, an unknown study and a read-only project are refused before anything is added', () => {
  const { project, model, queue, path } = setUp(MODEL);
  expect(() => queue.startRun(model, 'none')).toThrow('no study "none"');
  expect(() => queue.startRun(model, 'modes', ['a=20'])).toThrow('Study "path"');
  expect(() => queueFor(opened(path)).startRun(model, 'state')).toThrow('open in another Onset');
  project.updateModel(model, { text: MODEL.replace('a - x', 'c - x') });
  expect(() => queue.startRun(model, 'state')).toThrow(/line 4: .*'c'/);
  expect(project.info().runs).toEqual([]);
});

test('a stopped run holds those that start from it, and resuming one of them finishes both', async () => {
  const { project, model, queue, path } = setUp(LONG);
  const id = queue.startRun(model, 'last');
  onFirstSteps(project, 1, () => queue.stopRun(1));
  await queue.idle();
  expect(statuses(project)).toEqual(['path stopped', 'last stopped']);
  expect(project.run(id).message).toContain('starts from was stopped');
  const early = stepsOf(project, 1);
  await queue.close();
  project.close();

  const again = opened(path);
  again.updateModel(model, { text: 'Resuming must not need this.' });
  const second = queueFor(again);
  second.resumeRun(id);
  await second.idle();
  expect(statuses(again)).toEqual(['path complete', 'last complete']);
  expect(stepsOf(again, 1)).toEqual(expect.arrayContaining(early));
  expectWholeBranch(again.run(1).result);
});

test('a crash fails its job and what starts from it, and nothing else', async () => {
  const text = `${MODEL}  crash: { kind: steady }\n  after: { kind: spectrum, from: crash }`;
  const { project, model, queue } = setUp(text, new URL('crashing-worker.ts', import.meta.url));
  for (const study of ['after', 'state']) queue.startRun(model, study);
  await queue.idle();
  expect(project.info().runs).toMatchObject([
    { status: 'failed', message: 'The computation crashed. Out of luck.' },
    { status: 'failed', message: 'The study "crash" has no state to start from.' },
    { status: 'complete' },
  ]);
});

test('a full disk stops the run, which resumes once there is room, also in another file', async () => {
  const { project, model, queue, folder } = setUp(LONG);
  const id = queue.startRun(model, 'path');
  onFirstSteps(project, id, () => leaveRoom(project, 0));
  await queue.idle();
  expect(project.run(id)).toMatchObject({
    status: 'stopped',
    message: expect.stringContaining('disk is full') as string,
  });
  queue.resumeRun(id);
  project.moveTo(join(folder, 'roomy.onset'), false);
  await queue.idle();
  expectWholeBranch(project.run(id).result);
});

test('deleting stops a running run and a queued one, and undoing brings them back', async () => {
  const { project, model, queue } = setUp(LONG);
  queue.startRun(model, 'last');
  onFirstSteps(project, 1, () => project.deleteModel(model));
  await queue.idle();
  project.undoDelete();
  expect(statuses(project)).toEqual(['path stopped', 'last stopped']);
});

test('a run can be deleted for good while it runs, and an origin outlives its deletion while it is needed', async () => {
  const { project, model, queue } = setUp(MODEL);
  const id = queue.startRun(model, 'modes');
  queue.stopRun(id);
  await queue.idle();
  project.deleteRun(1);
  project.deleteRun(queue.startRun(model, 'state'));
  project.compact();
  queue.resumeRun(id);
  await queue.idle();
  expect([statuses(project), project.info().undoable]).toEqual([['modes complete'], null]);
});

test('closing does not wait for a step beyond its grace', async () => {
  const { project, model, queue } = setUp(LONG, new URL('data:text/javascript,for(;;);'));
  queue.startRun(model, 'last');
  await queue.close(0);
  expect(statuses(project)).toEqual(['path stopped', 'last stopped']);
});
