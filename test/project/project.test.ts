import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { addRun, leaveRoom, MODEL, newProject, opened, saveStates, withSqlite } from './support.ts';

const HOSTILE = `'); DROP TABLE models; -- <img onerror=x> \u{1f30a}`;
const bytes = (text: string) => Buffer.from(text);

test('all is there after reopening, in one file', () => {
  const { project, folder, path } = newProject();
  const model = project.addModel(HOSTILE, MODEL, new Map([['a.mtx', bytes('1')]]));
  const run = addRun(project, model);
  project.updateModel(model, { notes: 'of the model' });
  project.setRunNotes(run, HOSTILE);
  project.saveLayout('{"grid":1}');
  project.cache(run, '', 'spectrum', { values: Float64Array.of(1) });
  const before = [project.info(), project.run(run), project.state(run, '')];
  project.close();

  expect(readdirSync(folder)).toEqual(['work.onset']);
  expect(withSqlite(path, (database) => database.pragma('journal_mode', { simple: true }))).toBe('delete');
  const again = opened(path);
  expect([again.info(), again.run(run), again.state(run, '')]).toEqual(before);
  expect(again.info()).toMatchObject({
    name: 'work',
    layout: '{"grid":1}',
    models: [{ name: HOSTILE, notes: 'of the model', attachments: ['a.mtx'] }],
    runs: [{ notes: HOSTILE, status: 'complete' }],
  });
  expect(again.cached(run, '', 'spectrum')).toEqual({ values: Float64Array.of(1) });
});

test('listeners hear of changes until they are removed, and not of refusals', () => {
  const { project } = newProject();
  const listener = vi.fn();
  const remove = project.onChange(listener);
  project.addModel('a', '');
  expect(() => project.updateModel(7, { name: 'b' })).toThrow('no such model');
  remove();
  project.addModel('b', '');
  expect(listener).toHaveBeenCalledOnce();
});

test('a run keeps its text and files, and equal files are stored once', () => {
  const { project, path } = newProject();
  const text = 'matrix: a.mtx\nstudies: { state: { kind: spectrum } }';
  const model = project.addModel('m', text, new Map([['a.mtx', bytes('old')]]));
  const run = addRun(project, model);
  const copies = [project.duplicateModel(model), project.duplicateModel(model)];
  project.attachFile(model, 'unused.mtx', bytes('old'));
  expect(project.run(run).outdated).toBe(false);
  project.attachFile(model, 'a.mtx', bytes('new'));
  expect(project.run(run).outdated).toBe(true);
  project.updateModel(model, { text: 'changed' });
  project.compact();

  expect([project.run(run).text, project.runFiles(run)]).toEqual([text, new Map([['a.mtx', bytes('old')]])]);
  expect(project.modelFiles(model).get('a.mtx')).toEqual(bytes('new'));
  expect(copies.map((id) => project.model(id).name)).toEqual(['m (copy)', 'm (copy 2)']);
  expect(project.modelFiles(copies[1]).get('a.mtx')).toEqual(bytes('old'));
  expect(withSqlite(path, (database) => database.prepare('SELECT count(*) FROM files').pluck().get())).toBe(2);
});

test.each([
  ['a comment', 'start:', '# Why?\nstart:', []],
  ['the name', 'name: Fold', 'name: Other\ndescription: New', []],
  ['spaces', 'a - x^2', 'a-x ^ 2', []],
  ['the style', '{ a: 4 }', '\n  a: "4"', []],
  ['the order of keys', 'from: path.M1, count: 1', 'count: 1, from: path.M1', []],
  ['a new study', 'studies:', 'studies:\n  new: { kind: steady }', []],
  ['a study', 'count: 1', 'count: 2', ['modes']],
  ['an origin', '[-1, 9]', '[-1, 8]', ['path', 'modes']],
  ['a parameter', 'a: 4', 'a: 5', ['state', 'path', 'modes']],
  ['the syntax', '{ a: 4 }', '{ a: 4', ['state', 'path', 'modes']],
])('editing %s outdates what depends on it', (_, from, to, expected) => {
  const { project } = newProject();
  const model = project.addModel('m', MODEL);
  for (const study of ['state', 'path', 'modes']) addRun(project, model, study);
  const outdated = () => project.info().runs.flatMap((run) => (run.outdated ? [run.study] : []));
  expect(MODEL).toContain(from);
  project.updateModel(model, { text: MODEL.replace(from, to) });
  expect(outdated()).toEqual(expected);
  project.updateModel(model, { text: MODEL });
  expect(outdated()).toEqual([]);
});

test('a save touches only the states that changed, and drops what was cached of them', () => {
  const { project } = newProject();
  const run = addRun(project, project.addModel('m', MODEL));
  const first = new Map(['H1', 'H2', 'H3'].map((key) => [key, { key }]));
  saveStates(project, run, first);
  for (const key of first.keys()) project.cache(run, key, 'view', key);
  saveStates(project, run, new Map([...first].slice(0, 2)).set('H2', { key: 'moved' }), first);
  expect([...first.keys()].map((key) => [project.state(run, key), project.cached(run, key, 'view')])).toEqual([
    [{ key: 'H1' }, 'H1'],
    [{ key: 'moved' }, null],
    [null, null],
  ]);
});

test('listing reads no results', () => {
  const { project, path } = newProject();
  addRun(project, project.addModel('m', MODEL));
  withSqlite(path, (database) => database.exec('DROP TABLE results; DROP TABLE states; DROP TABLE run_texts'));
  expect(project.info().runs).toMatchObject([{ study: 'state', status: 'complete' }]);
});

describe('deleting', () => {
  test('is undone in reverse order, a model with its runs', () => {
    const { project } = newProject();
    const model = project.addModel('m', MODEL);
    const [first, second] = [addRun(project, model), addRun(project, model)];
    const ids = () => project.info().runs.map(({ id }) => id);
    project.deleteRun(first);
    project.deleteModel(model);
    expect(project.info()).toMatchObject({ models: [], runs: [], undoable: 'the model “m”' });
    expect(() => project.run(second)).toThrow('no such run');
    project.undoDelete();
    expect([ids(), project.info().undoable]).toEqual([[second], 'the run “state”']);
    project.undoDelete();
    expect([ids(), project.info().undoable]).toEqual([[first, second], null]);
    expect(() => project.undoDelete()).toThrow('nothing');
  });

  test.each(['compact', 'close'] as const)('gives the space back at %s', (method) => {
    const { project, path } = newProject();
    const model = project.addModel('m', MODEL);
    const kept = addRun(project, model);
    project.deleteRun(addRun(project, model, 'state', 100_000));
    expect(statSync(path).size).toBeGreaterThan(600_000);
    project[method]();
    expect(statSync(path).size).toBeLessThan(150_000);
    expect(opened(path).info()).toMatchObject({ runs: [{ id: kept }], undoable: null });
  });
});

describe('copies', () => {
  test('hold nothing that was deleted, and leave the project as it is', () => {
    const { project, folder } = newProject();
    project.addModel('kept', MODEL);
    project.deleteModel(project.addModel('secret', 'a secret text'));
    const copy = join(folder, 'copy.onset');
    project.saveCopy(copy, false);
    expect(readFileSync(copy).includes('secret')).toBe(false);
    expect(opened(copy).info()).toMatchObject({ readOnly: null, models: [{ name: 'kept' }] });
    expect(project.info().undoable).toContain('secret');
  });

  test('replace another file only on request, and never one that is open', () => {
    const { project, folder, path } = newProject();
    const copy = join(folder, 'copy.onset');
    project.saveCopy(copy, false);
    project.addModel('later', MODEL);
    expect(() => project.saveCopy(copy, false)).toThrow('already exists');
    expect(() => project.saveCopy(path, true)).toThrow('itself');
    expect(() => project.saveCopy(join(folder, 'no', 'copy.onset'), true)).toThrow('no such file or folder');
    project.saveCopy(copy, true);
    expect(opened(copy).info().models).toHaveLength(1);
    expect(() => project.saveCopy(copy, true)).toThrow('open in another Onset');
  });

  test('saving as goes on in the copy, and moving leaves nothing behind', () => {
    const { project, folder, path } = newProject();
    project.saveAs(join(folder, 'second.onset'), false);
    project.addModel('m', MODEL);
    project.moveTo(join(folder, 'third.onset'), false);
    project.moveTo(join(folder, 'third.onset'), true);
    expect(project.info()).toMatchObject({ name: 'third', readOnly: null, models: [{ name: 'm' }] });
    project.close();
    expect(readdirSync(folder).sort()).toEqual(['third.onset', 'work.onset']);
    expect(opened(path).info()).toMatchObject({ readOnly: null, models: [] });
  });
});

test('a change that the disk cannot take is refused whole', () => {
  const { project } = newProject();
  const run = addRun(project, project.addModel('m', MODEL));
  leaveRoom(project, 0);
  const noise = new Uint8Array(Float64Array.from({ length: 5000 }, Math.random).buffer);
  expect(() => project.addModel('large', '', new Map([['a.mtx', noise]]))).toThrow('The disk is full.');
  project.cache(run, '', 'large', new Float64Array(noise.buffer));
  expect([project.info().models.length, project.cached(run, '', 'large')]).toEqual([1, null]);
});
