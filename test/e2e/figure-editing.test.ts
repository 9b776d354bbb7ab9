import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { connect } from '../../core/api/client.ts';
import { readCsv } from '../../core/formats/csv/read.ts';
import { openApp, type App } from './harness.ts';
import { FigurePane } from './pages/figure.ts';
import { OnsetWindow } from './pages/window.ts';

/** The solution is u = a x (1 − x). */
const PLATE = `name: Plate
parameters: { a: 1 }
domain: { box: { x: [0, 1], y: [0, 1] } }
equations:
  u: dt(u) = lap(u) + 2 * a
boundaries:
  xmin, xmax: u = 0
measures: { size: mean(u) }
resolution: { order: 2, elements: { x: 2, y: 2 } }
studies:
  path: { kind: branch, vary: { a: [1, 9] }, mark: [a = 4, a = 8] }
`;

describe('a field on its way into a paper', () => {
  let app: App;
  let onset: OnsetWindow;
  const inHome = (name: string) => join(app.home, name);

  async function saveAs(name: string): Promise<Buffer> {
    await onset.answerFileDialog(inHome(name), 'Save');
    await onset.toasts.getByText(`Exported ${inHome(name)}`).waitFor();
    return readFileSync(inHome(name));
  }

  beforeAll(async () => {
    app = await openApp();
    onset = new OnsetWindow(app.page);
    await onset.gallery.waitFor();
    writeFileSync(inHome('plate.yaml'), PLATE);
    await app.page.keyboard.press('Control+o');
    await onset.answerFileDialog(inHome('plate.yaml'), 'Open');
    await onset.tree.run('path');
    await onset.inspector.untilShows(/M[12]/);
  });
  afterAll(() => app.close());

  it('is written as VTU, with its mass matrix and its table', async () => {
    await onset.tree.choose('M1 Mark', /^State as VTU/);
    expect(String(await saveAs('u.vtu'))).toContain('UnstructuredGrid');
    await onset.tree.choose('M1 Mark', /^Mass Matrix/);
    expect(String(await saveAs('M.mtx'))).toMatch(/^25 25 /m);
    await onset.tree.choose('Run 1', /^Table as LaTeX/);
    expect(String(await saveAs('t.tex'))).toMatch(/tabular[^]*M2/);
  });

  it('is written as PNG, and added to a figure', async () => {
    let dialog = await onset.exportPanel('Field');
    await dialog.choose('Format', 'PNG');
    await dialog.type('Dots per inch', '127');
    await dialog.export('PNG');
    expect((await saveAs('u.png')).readUInt32BE(16)).toBe(85 * 5);
    dialog = await onset.exportPanel('Field');
    await dialog.root.getByRole('button', { name: 'Add to Figure' }).click();
    await app.page.getByRole('menuitem', { name: 'New Figure' }).click();
    await onset.panel('Figure').waitFor();
  });

  it('takes another point and expression there, and keeps them', async () => {
    const composer = new FigurePane(onset.panel('Figure'));
    await composer.type('Expression', 'dx(v)');
    await composer.root.getByText(/'v'/).waitFor();
    await composer.type('Expression', 'dx(u)');
    await composer.choose('State', 'M2 · a = 8');
    const core = connect(app.url);
    await expect.poll(async () => (await core.project()).figures[0].figure.panels[0].plot.state.key).toBe('M2');
    core.disconnect();
    await app.page.reload();
    await onset.tree.row('Figure 1').click();
    await composer.size();
    await composer.export('CSV of the data');
    const { columns } = readCsv(await saveAs('slope.csv'));
    expect(columns[2].name).toBe('dx(u)');
    expect(Math.max(...columns[2].values)).toBeCloseTo(8, 8);
    expect(app.errors).toEqual([]);
  });
});
