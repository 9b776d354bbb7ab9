import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { expect, test } from 'vitest';
import { Project } from '../../core/project/project.ts';
import { sandbox } from '../build/sandbox.ts';
import { ENDLESS, finishedRun, FOLD, launch, PATIENCE, stepsOf } from './support.ts';

const MATRIX = '%%MatrixMarket matrix coordinate real general\n1 1 1\n1 1 -2\n';

test('the examples begin with the cavity, and each names a study of its own', async () => {
  const { api } = await launch();
  const examples = await api.examples();
  expect(examples[0]).toMatchObject({ id: 'cavity', name: 'Lid-driven cavity', study: 'steady' });
  const groups = examples.map(({ group }) => group);
  expect(groups.filter((group, k) => group !== groups[k - 1])).toEqual([...new Set(groups)]);
  expect(Object.fromEntries(examples.map(({ id, group }) => [id, group]))).toMatchObject({
    'deep-groove': 'Flows in a plane',
    pipe: 'Flows with wavenumbers',
    'heated-cylinder': 'Convection',
    'l-shape': 'Reaction and diffusion',
    grcar: 'ODEs and matrices',
  });
  for (const { id, name, study } of examples) {
    const modelId = await api.addExample(id);
    const model = (await api.project())!.models.at(-1)!;
    const { fault, studies } = await api.outline(modelId, model.text);
    expect([model.name, fault]).toEqual([name, null]);
    expect(
      (studies.find(({ kind }, k) => kind === 'branch' || (kind === 'simulate' && k === 0)) ?? studies[0]).name,
    ).toBe(study);
  }
  await expect(api.addExample('../examples/bratu')).rejects.toThrow('There is no example');
});

test('work in an untitled project is kept, and an empty one is not', async () => {
  const { api, home } = await launch();
  const empty = await api.createProject(null);
  expect(empty).toMatchObject({ name: 'Untitled', isUntitled: true });
  const { path } = await api.createProject(null);
  expect(existsSync(empty.path)).toBe(false);
  await api.addModel('Fold', FOLD);

  const folder = sandbox({});
  for (let count = 1; count <= 14; count++) await api.createProject(join(folder, `project ${count}`));
  rmSync(join(folder, 'project 13.onset'));
  const names = (await api.recentProjects()).map(({ name }) => name);
  expect(names).toEqual([...[14, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3].map((n) => `project ${n}`), 'Untitled: Fold']);
  expect(await api.openFile(path)).toMatchObject({ isUntitled: true, models: [{ text: FOLD }] });

  const saved = await api.saveProjectAs(join(folder, 'named.onset'), false);
  expect(saved).toMatchObject({ name: 'named', isUntitled: false, readOnly: null, models: [{ text: FOLD }] });
  expect(readdirSync(join(home, 'untitled'))).toEqual([]);
  expect((await api.recentProjects())[0].path).toBe(saved.path);
});

test('a launch finds what a crash left behind, and spares what another launch has open', async () => {
  const { api, home } = await launch();
  const inUse = await api.createProject(null);
  const [empty, full] = ['empty', 'full'].map((name) => Project.create(join(home, 'untitled', `${name}.onset`)));
  full.addModel('Left', FOLD);
  for (const project of [empty, full]) project.close();

  const second = await launch({ home });
  expect(await second.api.recentProjects()).toMatchObject([{ path: full.path, name: 'Untitled: Left' }]);
  expect([empty.path, inUse.path].map(existsSync)).toEqual([false, true]);
});

test('a refusal leaves the open project and the other file as they were', async () => {
  const folder = sandbox({
    'taken.onset': 'not a project',
    'binary.yaml': Uint8Array.of(1, 2, 3, 255),
    'large.yaml': ' '.repeat(1e6),
  });
  const { api } = await launch();
  await expect(api.saveLayout('{}')).rejects.toThrow('No project is open.');
  await expect(api.openFile(join(folder, 'binary.yaml'))).rejects.toThrow('neither a project nor a study file');
  expect(await api.project()).toBeNull();
  await api.addModel('Fold', FOLD);
  const before = await api.project();
  const taken = join(folder, 'taken.onset');
  await expect(api.openFile(taken)).rejects.toThrow('not an Onset project');
  await expect(api.openFile(join(folder, 'none.yaml'))).rejects.toThrow('no such file');
  await expect(api.openFile(join(folder, 'large.yaml'))).rejects.toThrow('too large');
  await expect(api.openFile(folder)).rejects.toThrow('This is a folder.');
  await expect(api.createProject(taken)).rejects.toThrow('already exists');
  await expect(api.saveProjectAs(taken, false)).rejects.toThrow('already exists');
  await expect(api.saveCopy(join(folder, 'taken'), true)).rejects.toThrow('already exists');
  expect(await api.openFile(before!.path)).toEqual(before);
  expect(readFileSync(taken, 'utf8')).toBe('not a project');
});

test('a second opener reads, and writes once the first has left', async () => {
  const [first, second] = [await launch(), await launch()];
  const { path } = await first.api.createProject(join(sandbox({}), 'shared.onset'));
  expect((await second.api.openFile(path)).readOnly).toContain('open in another Onset');
  await expect(second.api.addModel('Fold', FOLD)).rejects.toThrow('cannot be changed');
  await first.api.closeProject();
  expect((await second.api.openFile(path)).readOnly).toBeNull();
});

test('models and runs are copied, noted, deleted and brought back', async () => {
  const { api, heard } = await launch();
  const [model, other] = await Promise.all([api.addModel('Fold', FOLD), api.addModel('Other', '')]);
  const run = await finishedRun(api, model, 'state');
  expect(run.result?.measures?.x).toBeCloseTo(2, 8);
  await api.duplicateModel(model);
  await api.deleteModel(other);
  await api.setRunNotes(run.id, 'Checked');
  await api.saveLayout('{"a":1}');
  await api.deleteRun(run.id);
  expect(heard.projects.at(-1)?.runs).toEqual([]);
  await api.undoDelete();
  await api.compactProject();
  const copy = join(sandbox({}), 'copy.onset');
  await api.saveCopy(copy, false);
  expect(await api.openFile(copy)).toMatchObject({
    models: [{ name: 'Fold' }, { name: 'Fold (copy)' }],
    runs: [{ notes: 'Checked' }],
    layout: '{"a":1}',
  });
});

test('a run is announced as it grows, and after closing it resumes', async () => {
  const { core, api, heard, home } = await launch();
  const id = await api.startRun(await api.addModel('Endless', ENDLESS), 'path');
  expect(heard.jobs.at(-1)).toMatchObject([{ runId: id }]);
  await expect.poll(() => heard.projects.at(-1)?.runs[0].revision, PATIENCE).toBeGreaterThan(1);
  await core.close();

  const again = await launch({ home, file: heard.projects[0]!.path });
  expect((await again.api.run(id)).status).toBe('stopped');
  const kept = await stepsOf(again.api, id);
  await again.api.resumeRun(id);
  await expect.poll(async () => (await stepsOf(again.api, id)).length, PATIENCE).toBeGreaterThan(kept.length);
  await again.api.stopRun(id);
  await expect.poll(() => again.heard.jobs.at(-1), PATIENCE).toEqual([]);
  expect((await stepsOf(again.api, id))[1]).toEqual(kept[1]);
});

test('a study file opens in any encoding, and with its mistakes', async () => {
  const text = 'name: "Bénard – cells"\nequations: [';
  const folder = sandbox({
    'utf-8.yaml': `\ufeff${text.replace('\n', '\r\n')}`,
    'utf-16le.yaml': Buffer.from(`\ufeff${text}`, 'utf16le'),
    'utf-16be.yaml': Buffer.from(text, 'utf16le').swap16(),
    'windows.yaml': Buffer.from(text.replace('–', '\x96'), 'latin1'),
  });
  const { api } = await launch();
  for (const file of readdirSync(folder)) await api.openFile(join(folder, file));
  const { models } = (await api.project())!;
  expect(models).toMatchObject(Array(4).fill({ name: 'Bénard – cells', text }));
  expect((await api.outline(models[0].id, text)).fault).toMatchObject({ line: 2 });
});

test('a study file brings its matrices and no other file', async () => {
  const text = 'matrix: data/a.mtx\nmass: data/m.mtx\nstudies:\n  modes: { kind: spectrum, count: 1 }\n';
  const folder = sandbox({
    'pencil.yaml': text,
    'data/a.mtx': MATRIX,
    'data/m.mtx': 'private',
    'm.mtx': MATRIX.replace('-2', '4'),
  });
  const { api } = await launch();
  const [model] = (await api.openFile(join(folder, 'pencil.yaml'))).models;
  expect(model).toMatchObject({ name: 'pencil', attachments: ['data/a.mtx'] });
  expect((await api.outline(model.id, text)).fault).toMatchObject({ line: 2 });
  await api.attachFile(model.id, join(folder, 'm.mtx'));
  expect((await api.outline(model.id, text)).fault).toBeNull();
  expect((await finishedRun(api, model.id, 'modes')).result?.eigenvalues?.[0].re).toBeCloseTo(-0.5, 9);
});

test.each(['utf8', 'utf16le'] as const)(
  'a study file brings its mesh in %s, and the project keeps it',
  async (encoding) => {
    const text = 'domain: { mesh: m.msh }\nequations: { T: dt(T) = lap(T) }\n';
    const folder = sandbox({ 'plate.yaml': text });
    const mesh = readFileSync('resources/examples/channel-cylinder.msh', 'utf8');
    writeFileSync(join(folder, 'm.msh'), `\ufeff${mesh}`, encoding);
    const { api } = await launch();
    const [model] = (await api.openFile(join(folder, 'plate.yaml'))).models;
    rmSync(join(folder, 'm.msh'));
    const { meshes } = await api.outline(model.id, text);
    expect(meshes?.[0].picture?.boundaries.map(({ name }) => name)).toContain('cylinder');
  },
);

test('a folder lists its folders, and then its files, without the hidden ones', async () => {
  const folder = sandbox({
    'z/a': '',
    'b10.onset': '',
    'b9.yaml': '',
    'A.MTX': '',
    'notes.txt': '',
    '.hidden.yaml': '',
  });
  const { api } = await launch();
  const { entries, separator } = await api.listFolder(folder);
  expect(entries.map(({ name, isFolder }) => name + (isFolder ? '/' : ''))).toEqual([
    'z/',
    'A.MTX',
    'b9.yaml',
    'b10.onset',
    'notes.txt',
  ]);
  expect([separator, (await api.listFolder(entries[0].path)).parent]).toEqual([sep, folder]);
  await expect(api.listFolder(join(folder, 'none'))).rejects.toThrow('no such file or folder');
});
