import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { DIST } from '../../build/setup/paths.js';
import { shade } from '../../core/figures/plots/pseudospectrum.ts';
import { openApp, type App } from './harness.ts';
import { PlotPane } from './pages/plot.ts';
import { OnsetWindow } from './pages/window.ts';

const MARKUP = '<img src=x onerror=alert(1)>';

// The state is u = a x, so m = a/2. The operator is normal, with the eigenvalues a − k²π² ± 5i.
const MODEL = `
parameters: { a: 0, unused: 0 }
domain: { box: { x: [0, 1] } }
equations:
  u: dt(u) = lap(u) + a * (u - a * x) - 5 * v
  v: dt(v) = lap(v) + a * v + 5 * (u - a * x)
boundaries: { others: u = a * x; v = 0 }
measures: { m: mean(u), square: mean(u^2) }
studies:
  ${MARKUP}: { kind: steady, set: { a: 18 } }
  steady: { kind: branch, vary: { a: [0, 15] } }
  contours: { kind: pseudospectrum, epsilon: [0.5], region: { re: [-12, -8], im: [3, 7] } }
  many: { kind: branch, vary: { a: [0, 15] }, sweep: { unused: [${Array.from({ length: 200 }, (_, k) => k).join()}] } }`;

const HOPF = Math.PI ** 2;
const folder = mkdtempSync(join(tmpdir(), 'onset-charts-'));
const eventually = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: 60_000 });
const around = (values: number[], digits = 0) => values.map((value) => expect.closeTo(value, digits));
let app: App;
let window: OnsetWindow;
let diagram: PlotPane, spectrum: PlotPane, pseudospectrum: PlotPane;

const token = (name: string) =>
  app.page.evaluate((own) => getComputedStyle(document.documentElement).getPropertyValue(own), `--${name}`);

beforeAll(async () => {
  const [file, project] = [join(folder, 'model.yaml'), join(folder, 'charts.onset')];
  writeFileSync(file, MODEL);
  const studies = [MARKUP, 'contours', 'steady'].flatMap((study) => ['--study', study]);
  execFileSync(process.execPath, [join(DIST, 'onset.js'), 'run', file, '--project', project, ...studies], {
    stdio: 'pipe',
  });
  app = await openApp({ project });
  window = new OnsetWindow(app.page);
  [diagram, spectrum, pseudospectrum] = (['Diagram', 'Spectrum', 'Pseudospectrum'] as const).map(
    (title) => new PlotPane(window.panel(title)),
  );
});

beforeEach(async () => {
  await window.tree.row('H1 Hopf point').click();
  await eventually(() => diagram.surface.getAttribute('aria-label')).toContain('at H1');
});

afterEach(() => expect(app.errors).toEqual([]));

afterAll(async () => {
  await app?.close();
  rmSync(folder, { recursive: true, force: true });
});

describe('the diagram', () => {
  it('draws the stable and the unstable part, and the spectrum follows a click along them', async () => {
    for (const [a, stability] of [
      [4, 'stable'],
      [13, 'unstable'],
    ] as const) {
      expect(await diagram.coloursAt([a, a / 2], 8)).toContain(await token(stability));
      await diagram.click([a, a / 2 + 0.2]);
      await eventually(async () => Math.abs((await window.inspector.read('a')).value - a)).toBeLessThan(1);
      const { value } = await window.inspector.read('a');
      await eventually(() => spectrum.coloursAt([value - HOPF, 5], 1)).toContain(await token(stability));
    }
  });

  it("tells a point's value and error, and offers its next steps", async () => {
    await diagram.hover([HOPF, HOPF / 2]);
    expect(await diagram.tooltip.innerText()).toMatch(/H1 · Hopf point\s+a\s+9\.8696\d* ± /);
    await diagram.click([HOPF, HOPF / 2], 'right');
    await app.page.getByRole('menuitem', { name: /pseudospectra/ }).waitFor();
    await app.page.keyboard.press('Escape');
  });

  it('zooms to a box, by wheel and by key, pans and resets, all without changing the selection', async () => {
    const whole = await diagram.viewport();
    await diagram.zoomTo([2, 1], [6, 3]);
    expect(await diagram.viewport()).toEqual({ x: around([2, 6]), y: around([1, 3]) });
    await diagram.drag([5, 2], [3, 2]);
    expect(await diagram.viewport()).toEqual({ x: around([4, 8]), y: around([1, 3]) });
    await diagram.hover([6, 2]);
    await app.page.mouse.wheel(0, -400 * Math.LN2);
    await eventually(async () => (await diagram.viewport()).x).toEqual(around([5, 7]));
    await app.page.keyboard.press('0');
    expect(await diagram.viewport()).toEqual(whole);
    await app.page.keyboard.press('+');
    expect((await diagram.viewport()).x[1]).toBeLessThan(14);
    await diagram.panel.getByRole('button', { name: 'Reset the zoom' }).click();
    expect(await diagram.viewport()).toEqual(whole);
    expect(await window.inspector.heading.innerText()).toContain('H1');
  });

  it('plots another measure, and overlays a run whose name stays text', async () => {
    await diagram.panel.getByLabel('Vertical axis').selectOption('square');
    await diagram.panel.getByRole('button', { name: 'Overlay other runs' }).click();
    await app.page.getByRole('checkbox', { name: MARKUP }).check();
    await app.page.keyboard.press('Escape');
    await eventually(() => diagram.notes.innerText()).toContain(MARKUP);
    await diagram.click([18, 18 ** 2 / 3]);
    await eventually(() => diagram.tooltip.innerText()).toContain(MARKUP);
    await eventually(async () => (await window.inspector.read('a')).value).toBe(18);
    expect(await diagram.notes.innerText()).toContain('Hopf point');
    expect(await app.page.locator('img[src=x]').count()).toBe(0);
    await diagram.panel.getByLabel('Vertical axis').selectOption('m');
  });
});

describe('the spectrum', () => {
  it("replaces a point's provisional eigenvalues, and selects a mode by click and by key", async () => {
    await eventually(() => spectrum.notes.innerText()).toContain('Click an eigenvalue');
    await spectrum.click([-3 * HOPF, -5]);
    await eventually(() => spectrum.notes.innerText()).toMatch(/Mode λ = −29\.6\d* − 5i/);
    expect(await spectrum.tooltip.innerText()).toMatch(/growth rate\s+−29\.6\d* ± /);
    await eventually(() => window.panel('Field').innerText()).toContain('−29.6');
    await app.page.keyboard.press('ArrowDown');
    await eventually(() => spectrum.notes.innerText()).toMatch(/Mode λ = −78\.9\d* \+ 5i/);
    await app.page.keyboard.press('Escape');
    await eventually(() => spectrum.notes.innerText()).not.toContain('Mode');
  });

  it('selects a step from the growth rates along the branch', async () => {
    await spectrum.panel.getByRole('button', { name: 'Along the branch' }).click();
    await spectrum.click([3, 3 - HOPF]);
    await eventually(async () => Math.abs((await window.inspector.read('a')).value - 3)).toBeLessThan(1);
    await spectrum.panel.getByRole('button', { name: 'Eigenvalues' }).click();
  });
});

describe('the pseudospectrum', () => {
  const settled = () => eventually(() => pseudospectrum.panel.locator('[aria-busy=false]').count()).toBe(1);

  it('recomputes its contours for a zoom', async () => {
    await settled();
    const { x, y } = await pseudospectrum.viewport();
    const [dx, dy] = [(x[1] - x[0]) / 40, (y[1] - y[0]) / 40];
    await pseudospectrum.zoomTo([-dx, 5 - dy], [dx, 5 + dy]);
    // The shades are spread anew, from the eigenvalue to the far corners.
    await eventually(() => pseudospectrum.coloursAt([-0.93 * dx, 5 - 0.93 * dy], 3)).toContain(shade(0, false));
    await settled();
    expect(await pseudospectrum.coloursAt([0, 5], 12)).toContain(shade(1, false));
    await app.page.keyboard.press('0');
    expect(await pseudospectrum.viewport()).toEqual({ x, y });
  });

  it('draws the unit circle in the Cayley plane', async () => {
    await pseudospectrum.panel.getByRole('button', { name: 'Cayley' }).click();
    await eventually(() => pseudospectrum.notes.innerText()).toContain('|μ| = 1');
    await pseudospectrum.panel.getByRole('button', { name: 'Plane of λ' }).click();
    await eventually(() => pseudospectrum.notes.innerText()).toContain('Re λ = 0');
  });

  it("shows a study's own region and abscissa", async () => {
    await window.tree.row('contours').locator('+ [role=treeitem]').click();
    await eventually(() => pseudospectrum.notes.innerText()).toMatch(/α\(0\.5\) = −9\.369/);
    expect(await pseudospectrum.viewport()).toEqual({ x: [-12, -8], y: [3, 7] });
  });
});

it('keeps the zoom of a diagram that grows', async () => {
  await window.tree.run('many');
  await eventually(() => diagram.notes.innerText()).toContain('unused = 1');
  await diagram.zoomTo([2, 1], [6, 3]);
  const [zoomed, curves] = [await diagram.viewport(), await diagram.notes.getByText('unused').count()];
  await eventually(() => diagram.notes.getByText('unused').count()).toBeGreaterThan(curves);
  await window.menu('Study', 'Stop');
  await window.tree.untilRuns('Stopped');
  expect(await diagram.viewport()).toEqual(zoomed);
  expect(zoomed.x[1]).toBeLessThan(10);
  await window.tree.row('many').locator('.tree-twist').click();
});

it('shows how a point converged, and leads there from a step', async () => {
  await diagram.click([4, 2]);
  await window.addPanel('Convergence');
  const panel = window.panel('Convergence');
  await panel.getByRole('button', { name: 'H1', exact: true }).click();
  await eventually(() => panel.innerText()).toMatch(/9\.8696\d* ± /);
  await panel.getByLabel('Quantity').selectOption('m');
  await eventually(() => panel.innerText()).toMatch(/4\.9348\d* ± /);
  const { y } = await new PlotPane(panel).viewport();
  expect((y[0] + y[1]) / 2).toBeCloseTo(HOPF / 2, 1);
});
