import { chmodSync, linkSync, lstatSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PRESETS, type Figure } from '../../core/figures/figure.ts';
import { writeWhole } from '../../core/jobs/exports/whole-file.ts';
import { sandbox } from '../build/sandbox.ts';
import { finishedRun, FOLD, launch } from './support.ts';

const FIGURE: Figure = {
  ...PRESETS.column,
  style: 'colour',
  columns: 1,
  panels: [{ plot: { what: 'diagram', runs: [{ modelId: 1, study: 'path' }] } }],
};

test('a saved figure follows the newest run of its study', async () => {
  const { api } = await launch();
  const path = join(sandbox(), 'f.csv');
  const modelId = await api.addModel('m', FOLD);
  await finishedRun(api, modelId, 'path');
  await api.addFigure('Diagram', FIGURE);
  const [{ figure }] = (await api.project())!.figures;
  expect(await api.exportTo({ what: 'figure', figure }, path, false)).toEqual({ warnings: [] });
  expect(readFileSync(path, 'utf8')).toContain(',9,');

  await api.updateModel(modelId, { text: FOLD.replace('9]', '25]') });
  expect(await api.previewFigure(figure)).toMatchObject({
    svg: expect.stringContaining('<svg'),
    warnings: [expect.stringContaining('outdated')],
  });
  const { id } = await finishedRun(api, modelId, 'path');
  await expect(api.exportTo({ what: 'figure', figure }, path, false)).rejects.toThrow('already exists');
  await api.exportTo({ what: 'figure', figure }, path, true);
  expect(readFileSync(path, 'utf8')).toContain(',25,');
  expect(await api.methods(id)).toContain('followed in a');
});

test('figures and tables are kept, and their deletion can be undone', async () => {
  const { api } = await launch();
  const folder = sandbox({ 'lab.csv': 'a;x\n1;1,5\n', 'bad.csv': 'a,x\n1,2\n3,4x\n' });
  await api.createProject(join(folder, 'p.onset'));
  const [figureId, tableId] = [await api.addFigure('One', FIGURE), await api.importTable(join(folder, 'lab.csv'))];
  await expect(api.importTable(join(folder, 'bad.csv'))).rejects.toThrow("bad.csv:3: '4x'");
  await expect(api.updateFigure(figureId, { figure: { ...FIGURE, width: 1 } })).rejects.toThrow('width');
  await api.updateFigure(figureId, { name: 'Two' });
  await api.deleteFigure(figureId);
  await api.deleteTable(tableId);
  expect(await api.project()).toMatchObject({ figures: [], tables: [], undoable: 'the data table “lab”' });
  await expect(api.table(tableId)).rejects.toThrow('no such data table');
  await api.undoDelete();
  await api.undoDelete();
  await api.closeProject();
  expect(await api.openFile(join(folder, 'p.onset'))).toMatchObject({
    figures: [{ name: 'Two', figure: FIGURE }],
    tables: [{ name: 'lab', columns: ['a', 'x'], rows: 1 }],
  });
  expect((await api.table(tableId)).columns[1].values).toEqual([1.5]);
});

test('an XPPAUT file opens as a model, or is refused by its line', async () => {
  const { api } = await launch();
  const folder = sandbox({ 'decay.ode': "par a=2\nx'=-a*x\ninit x=1\ndone\n", 'late.ode': "par a=2\nx'=delay(x,a)\n" });
  await expect(api.openFile(join(folder, 'late.ode'))).rejects.toThrow(/late\.ode:2: .*delay/i);
  const { models } = await api.openFile(join(folder, 'decay.ode'));
  expect(models).toMatchObject([{ name: 'decay', text: expect.stringContaining('kind: simulate') }]);
});

test.skipIf(process.platform === 'win32')(
  'a file is written whole, through links, and never over the project',
  async () => {
    const folder = sandbox({ 'p.onset': 'project', 'old.csv': 'old', 'kept.csv': 'kept', 'folder.csv/a': '' });
    const at = (name: string) => join(folder, name);
    symlinkSync(at('p.onset'), at('soft.csv'));
    linkSync(at('p.onset'), at('hard.csv'));
    symlinkSync(at('old.csv'), at('link.csv'));
    chmodSync(at('kept.csv'), 0o444);
    chmodSync(at('old.csv'), 0o600);
    const before = readdirSync(folder);
    const write = (name: string, after = () => {}) =>
      writeWhole({ path: at(name), overwrite: true, project: at('p.onset') }, (put) => put('new').then(after));

    for (const name of ['p.onset', 'soft.csv', 'hard.csv'])
      await expect(write(name)).rejects.toThrow('place of a project');
    await expect(write('kept.csv')).rejects.toThrow('read-only');
    await expect(write('folder.csv')).rejects.toThrow('is a folder');
    await expect(write('old.csv', () => expect.fail('half way'))).rejects.toThrow('half way');
    expect(readFileSync(at('old.csv'), 'utf8')).toBe('old');
    await write('link.csv');
    expect([readFileSync(at('old.csv'), 'utf8'), lstatSync(at('old.csv')).mode & 0o777]).toEqual(['new', 0o600]);
    expect(readdirSync(folder)).toEqual(before);
  },
);
