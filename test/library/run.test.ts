import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { DIST } from '../../build/setup/paths.js';
import type * as Library from '../../core/index.ts';
import { sandbox } from '../build/sandbox.ts';
import { FOLD, onset, reportOf } from '../cli/onset.ts';

const library = (await import(pathToFileURL(join(DIST, 'index.js')).href)) as typeof Library;
const { run, InputError, RunRefused } = library;

const LONG = `parameters: { a: 1, b: 1 }
equations:
  x: x' = a - b * x
studies:
  first: { kind: steady }
  path: { kind: branch, vary: { a: [1, 2] }, sweep: { b: [${Array.from({ length: 1000 }, (_, i) => i + 1).join()}] } }
`;

test('a path and a text give the JSON of the command', async () => {
  const flags = ['--study', 'modes', '--set', 'a=9', '--kernels', 'wasm', '--threads', '1', '--memory', '1G'];
  const printed = reportOf(await onset(FOLD, 'run', 'study.yaml', '--json', ...flags));
  expect(printed.studies.modes.eigenvalues![0].re).toBeCloseTo(-6, 8);
  const options = { study: 'modes', set: { a: 9 }, kernels: 'wasm', threads: 1, memory: '1G' } as const;
  expect(await run(pathToFileURL(join(sandbox({ 'a.yaml': FOLD }), 'a.yaml')), options)).toEqual(printed);
  expect(await run({ text: FOLD }, options)).toEqual(printed);
});

test.each([false, true])('a signal stops the run and keeps what it has (in a project: %s)', async (isKept) => {
  const project = isKept ? join(sandbox(), 'kept.onset') : undefined;
  const controller = new AbortController();
  const onProgress = ({ study }: Library.Progress) => study === 'path' && controller.abort();
  const { studies } = await run({ text: LONG }, { project, onProgress, signal: controller.signal });
  expect([studies.first.status, studies.path.status]).toEqual(['complete', 'stopped']);
  if (project) expect((await run(project, { study: 'first' })).studies.first).toEqual(studies.first);
});

test('a signal that comes while the process starts is not lost', async () => {
  const controller = new AbortController();
  const report = run({ text: LONG }, { signal: controller.signal });
  controller.abort();
  expect((await report).studies.path.status).toBe('stopped');
  await expect(run({ text: LONG }, { signal: controller.signal })).rejects.toMatchObject({ name: 'AbortError' });
});

test('an exception in onProgress ends the run and reaches the caller', async () => {
  const onProgress = () => {
    throw new Error('mine');
  };
  await expect(run({ text: LONG }, { onProgress })).rejects.toThrow('mine');
});

test('a mistake in the text is an InputError with its place', async () => {
  const failure = await run({ text: FOLD.replace('b * x', 'c * x') }).catch((error: unknown) => error);
  expect(failure).toBeInstanceOf(InputError);
  expect(failure).toMatchObject({ message: "Unknown name 'c'.", line: 4, column: 15 });
});

test.each([
  ['missing.yaml', {}, 'missing.yaml: There is no such file.'],
  [{ text: FOLD }, { study: 'pat' }, "Did you mean 'path'?"],
  [{ text: FOLD }, { threads: 0 }, 'The option threads cannot be 0.'],
  [{ text: FOLD }, { thread: 1 }, "Did you mean 'threads'?"],
  [FOLD, {}, '{ text }'],
])('other bad input is refused: %#', async (source, options, words) => {
  const failure = await run(source, options).catch((error: unknown) => error);
  expect(failure).toBeInstanceOf(RunRefused);
  expect((failure as Error).message).toContain(words);
});

test("the steps still run in the caller's own process", () => {
  using algebra = library.createAlgebra({ threads: 2 });
  const computation = library.runStudies(library.readStudyFile(FOLD), { algebra, studies: ['modes'] });
  let next = computation.next();
  while (!next.done) next = computation.next();
  expect(next.value.modes.eigenvalues![0].re).toBeCloseTo(-4, 8);
});
