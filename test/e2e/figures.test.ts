import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { connect } from '../../core/api/client.ts';
import { openApp, type App } from './harness.ts';
import { FigurePane } from './pages/figure.ts';
import { PlotPane } from './pages/plot.ts';
import { OnsetWindow } from './pages/window.ts';

/** The fold lies at a = 1, x = 0. */
const FOLD = `name: Fold
parameters: { a: 0 }
equations:
  x: x' = 1 - a - x^2
  y: y' = x - y
start: { x: 1, y: 1 }
studies:
  steady: { kind: branch, vary: { a: [-1, 5] } }
`;

const DECAY = `par k=2
dx/dt = -k*x
dy/dt = k*x - y
init x=1
@ total=3, poimap=section
done
`;

describe('figures and files from the window', () => {
  let app: App;
  let onset: OnsetWindow;
  let composer: FigurePane;
  const inHome = (name: string) => join(app.home, name);
  const read = (name: string) => readFileSync(inHome(name), 'utf8');
  const exported = (name: string) => onset.toasts.getByText(`Exported ${inHome(name)}`).waitFor();

  async function open(name: string, text: string): Promise<void> {
    writeFileSync(inHome(name), text);
    await app.page.keyboard.press('Control+o');
    await onset.answerFileDialog(inHome(name), 'Open');
  }

  async function saved() {
    const core = connect(app.url);
    return core.project().finally(() => core.disconnect());
  }

  beforeAll(async () => {
    app = await openApp();
    onset = new OnsetWindow(app.page);
    composer = new FigurePane(onset.panel('Figure'));
    await onset.gallery.waitFor();
    await open('fold.yaml', FOLD);
    await onset.tree.run('steady');
    await onset.inspector.untilShows('Fold LP1');
  });
  afterAll(() => app.close());

  it('lays a table over the diagram, with the columns that the axes name', async () => {
    writeFileSync(inHome('measured.csv'), 'x;x error;a\n0,5;0,125;0,71875\n2,5;0,25;0,1\n');
    await app.page.getByRole('button', { name: 'Overlay data from a table' }).click();
    await app.page.getByRole('button', { name: 'Import a CSV File…' }).click();
    await onset.answerFileDialog(inHome('measured.csv'), 'Open');
    const chosen = (label: string) => app.page.getByLabel(label).locator(':checked').textContent();
    expect(await Promise.all(['Horizontal column', 'Vertical column', 'Vertical error bars'].map(chosen))).toEqual([
      'a',
      'x',
      'x error',
    ]);
    await app.page.keyboard.press('Escape');
    const plot = new PlotPane(onset.panel('Diagram'));
    await plot.notes.getByText('measured').waitFor();
    expect((await plot.viewport()).y[1]).toBeGreaterThan(2.75);
    await expect.poll(async () => (await saved()).layout).toContain('measured');
    await app.page.reload();
    await plot.notes.getByText('measured').waitFor();
  });

  it('exports a panel with its data, asks before replacing, and says why it cannot write', async () => {
    let dialog = await onset.exportPanel('Diagram');
    await dialog.type('Width in millimetres', '100');
    await dialog.type('Height in millimetres', '60');
    await expect.poll(() => dialog.size()).toEqual([100, 60]);
    await dialog.type('Font size in points', '0');
    await dialog.root.getByText('Give a number from 4 to 72.').waitFor();

    writeFileSync(inHome('fold.pdf'), 'older');
    await dialog.export('PDF');
    await onset.answerFileDialog(inHome('fold'), 'Save');
    await app.page.getByText('fold.pdf is already there').waitFor();
    expect(read('fold.pdf')).toBe('older');
    await app.page.getByRole('button', { name: 'Replace' }).click();
    await exported('fold.pdf');
    expect(read('fold.pdf')).toMatch(/^%PDF/);

    dialog = await onset.exportPanel('Diagram');
    mkdirSync(inHome('taken.csv'));
    await dialog.export('CSV of the data');
    await onset.answerFileDialog(inHome('taken'), 'Save');
    await app.page.getByRole('button', { name: 'Replace' }).click();
    await dialog.root.getByRole('alert').getByText('taken.csv').waitFor();
    await dialog.export('CSV of the data');
    await onset.answerFileDialog(inHome('fold.csv'), 'Save');
    await exported('fold.csv');
    expect(read('fold.csv')).toMatch(/LP1[^]*0\.71875/);
  });

  it('composes the open panels with their zoom, and keeps each edit in the project', async () => {
    const plot = new PlotPane(onset.panel('Diagram'));
    await plot.zoomTo([0.5, -1], [1.02, 1]);
    const { x } = await plot.viewport();
    await onset.menu('File', 'Figure from the Open Panels');
    expect(await composer.size()).toContain(174);
    expect(await composer.panelNames()).toEqual([
      '(a) Diagram',
      '(b) Phase portrait',
      '(c) Spectrum',
      '(d) Pseudospectrum',
    ]);
    await composer.press('(d) Pseudospectrum', 'Remove the panel');
    await composer.press('(c) Spectrum', 'Move earlier');
    await composer.unfold('(a) Diagram');
    await composer.type('Label of x', '$\\alpha$');
    await composer.type('Legend for stable', 'attracting');
    await composer.choose('Span', '2 columns');
    await expect
      .poll(async () => (await saved()).figures[0].figure.panels)
      .toMatchObject([
        { span: 2, x: { title: '$\\alpha$', limits: x }, legendLabels: { stable: 'attracting' } },
        { plot: { what: 'spectrum' } },
        { plot: { what: 'portrait' } },
      ]);
    await composer.export('SVG');
    await onset.answerFileDialog(inHome('composed'), 'Save');
    await exported('composed.svg');
    expect(read('composed.svg')).toContain('attracting');
  });

  it('redraws a figure when its study is run again', async () => {
    await onset.tree.choose('Run 1', 'Delete');
    await composer.root.getByText('has no run of "steady"').waitFor();
    await onset.tree.run('steady');
    await onset.tree.untilRuns('Complete');
    // The figure took the inspector's room, and the panels have their shares back.
    const widthOf = async (title: 'Diagram' | 'Field') => (await onset.panel(title).boundingBox()).width;
    await expect.poll(async () => (await widthOf('Diagram')) / (await widthOf('Field'))).toBeCloseTo(1, 1);
    await onset.tree.row('Figure 1').click();
    expect(await composer.size()).toContain(174);
  });

  it('renames, duplicates and deletes figures in the tree', async () => {
    await onset.tree.choose('Figure 1', 'Rename');
    await app.page.getByLabel('Name', { exact: true }).fill('Overview');
    await app.page.keyboard.press('Enter');
    await onset.tree.choose('Overview', 'Duplicate');
    await onset.tree.choose('Overview', 'Delete');
    await composer.root.waitFor({ state: 'detached' });
    await onset.toasts.getByRole('button', { name: 'Undo' }).click();
    await onset.tree.row('Overview').waitFor();
    expect((await saved()).figures.map(({ name }) => name)).toEqual(['Overview', 'Overview copy']);
  });

  it("writes a point's Jacobian and a run's branch, and shows its methods", async () => {
    await onset.tree.choose('LP1 Fold', /^Jacobian/);
    await onset.answerFileDialog(inHome('J'), 'Save');
    await exported('J.mtx');
    expect(read('J.mtx')).toMatch(/^%%MatrixMarket[^]*^2 2 -1/m);
    await onset.tree.choose('Run 1', 'Branch for AUTO…');
    await onset.answerFileDialog(inHome('b.fold'), 'Save');
    await exported('b.fold');
    await onset.tree.choose('Run 1', 'Methods Paragraph');
    await expect.poll(() => app.page.getByLabel('Methods paragraph').inputValue()).toContain('Onset');
    await app.page.getByRole('button', { name: 'Copy' }).click();
    await app.page.getByRole('button', { name: 'Copied' }).press('Escape');
  });

  it('opens a .ode file, and shows its simulation without eigenvalues', async () => {
    await open('decay.ode', DECAY);
    await onset.toasts.getByText('Line 5: The Poincaré map is left out').waitFor();
    await onset.panel('Model').getByText('No mistakes').waitFor();
    await app.page.keyboard.press('Control+Enter');
    await onset.tree.untilRuns('Complete', 2);
    await expect.poll(async () => (await new PlotPane(onset.panel('Time Series')).viewport()).x).toEqual([0, 3]);
    await onset.panel('Spectrum').getByText('A simulation is selected').waitFor();
    expect((await onset.inspector.read('x')).value).toBeCloseTo(Math.exp(-6), 4);
    const dialog = await onset.exportPanel('Phase Portrait');
    expect(await dialog.size()).toEqual([100, 60]);
    await app.page.keyboard.press('Escape');
  });

  it('has the manual, with its search and links, and has asked nothing of the network', async () => {
    await app.page.keyboard.press('F1');
    const manual = app.page.getByRole('dialog', { name: 'Manual' });
    await manual.getByRole('searchbox').fill('one selection');
    await manual.getByRole('button', { name: /^The window › One selection/ }).waitFor();
    await app.page.keyboard.press('Enter');
    await manual.getByRole('img', { name: /cavity/ }).evaluate((image: HTMLImageElement) => image.decode());
    await manual.getByRole('link', { name: 'The Field panel' }).click();
    await manual.getByRole('heading', { name: 'The Field panel', level: 1 }).waitFor();
    await manual.getByRole('button', { name: 'Back' }).click();
    await manual.getByRole('heading', { name: 'The window', level: 1 }).waitFor();
    expect(app.errors).toEqual([]);
  });
});
