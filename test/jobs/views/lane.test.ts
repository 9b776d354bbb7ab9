import { expect, onTestFinished, test } from 'vitest';
import { Lane, type Task } from '../../../core/jobs/views/lane.ts';
import type { ToyCalls, ToySupplies } from './toy-worker.ts';

function toyLane() {
  const lane = new Lane<ToyCalls, ToySupplies>(new URL('./toy-worker.ts', import.meta.url));
  onTestFinished(() => lane.close());
  const started: string[] = [];
  const task = (word: string, call: keyof ToyCalls = 'echo'): Task<ToyCalls, ToySupplies, unknown> => ({
    supplies: { word: () => (started.push(word), word) },
    perform: (worker) => worker[call](),
  });
  return { lane, task, started };
}

test('the newest task goes first, and only those that may be overtaken are dropped', async () => {
  const { lane, task, started } = toyLane();
  const answers = await Promise.all([
    lane.runUnlessOvertaken(task('begun')),
    lane.run(task('needed')),
    lane.runUnlessOvertaken(task('old')),
    lane.runUnlessOvertaken(task('new')),
    lane.run(task('last')),
  ]);
  expect(answers).toEqual(['begun', 'needed', null, 'new', 'last']);
  expect(started).toEqual(['begun', 'last', 'new', 'needed']);
});

test('panels that ask again are all answered, each with one computation', async () => {
  const { lane, task, started } = toyLane();
  const words = ['a', 'b', 'c', 'd', 'e', 'f'];
  let requests = 0;
  const insist = async (word: string): Promise<unknown> => {
    requests++;
    return (await lane.runUnlessOvertaken(task(word))) ?? insist(word);
  };
  expect(await Promise.all(words.map(insist))).toEqual(words);
  expect(started.toSorted()).toEqual(words);
  expect(requests).toBeLessThan(words.length ** 2 / 2);
});

test('a refusal keeps the worker, and a crash fails one call and replaces it', async () => {
  const { lane, task } = toyLane();
  const thread = await lane.run(task('', 'thread'));
  await expect(lane.run(task('', 'refuse'))).rejects.toThrow('Not this.');
  expect(await lane.run(task('', 'thread'))).toBe(thread);
  for (const [call, cause] of [
    ['exit', 'status 3'],
    ['fault', 'Not this.'],
  ] as const) {
    const [crash, next] = [lane.run(task('', call)), lane.run(task('next'))];
    await expect(crash).rejects.toThrow(`its thread ended: ${cause}`);
    expect(await next).toBe('next');
  }
  expect(await lane.run(task('', 'thread'))).not.toBe(thread);
});

test('closing refuses what is under way, what waits and what comes later', async () => {
  const { lane, task } = toyLane();
  const early = Promise.allSettled([lane.run(task('a')), lane.run(task('b'))]);
  await lane.close();
  const outcomes = [...(await early), ...(await Promise.allSettled([lane.run(task('c'))]))];
  expect(outcomes).toMatchObject(Array(3).fill({ reason: { message: 'Onset is closing.' } }));
});
