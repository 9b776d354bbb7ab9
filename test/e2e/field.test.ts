import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Locator } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { DIST } from '../../build/setup/paths.js';
import { coloursAt, expectPicture, inkOf, PATIENCE, pixelIn } from './field-pixels.ts';
import { openApp, type App } from './harness.ts';
import { PlotPane } from './pages/plot.ts';
import { OnsetWindow } from './pages/window.ts';

/** Each has a known solution. */
const MODELS = {
  // u = a x + y and v = 0. The slowest modes are sin(πx/2) sin(πy), with the eigenvalues −1.25 π² ± 5i.
  Plane: `
parameters: { a: 0 }
domain: { box: { x: [0, 2], y: [0, 1] } }
equations:
  u: dt(u) = lap(u) - 5 * v
  v: dt(v) = lap(v) + 5 * (u - a * x - y)
boundaries: { others: u = a * x + y; v = 0 }
resolution: { order: 6, elements: { x: 2, y: 1 } }
studies: { steady: { kind: branch, vary: { a: [0, 1] } } }`,
  Cube: `
domain: { box: { x: [0, 1], y: [0, 1], z: [2, 4] } }
equations: { u: dt(u) = lap(u) }
boundaries: { others: u = z }
resolution: { order: 2, elements: { x: 1, y: 1, z: 2 } }
studies: { steady: { kind: steady } }`,
  // u = 4 x (1 − x) and v = −u.
  Line: `
domain: { box: { x: [0, 1] } }
equations: { u: dt(u) = lap(u) + 8, v: dt(v) = lap(v) - 8 }
boundaries: { others: u = 0; v = 0 }
studies: { steady: { kind: steady } }`,
  // A focus at (1, 20) that loses its stability at a = 0.
  Focus: `
parameters: { a: -1 }
equations: { x: "x' = a * (x - 1) - (y - 20)", y: "y' = x - 1" }
studies: { steady: { kind: branch, vary: { a: [-1, 1] } } }`,
};

const folder = mkdtempSync(join(tmpdir(), 'onset-field-'));
let app: App;
let panel: Locator;

beforeAll(async () => {
  const project = join(folder, 'fields.onset');
  for (const [name, text] of Object.entries(MODELS)) {
    const file = join(folder, `${name}.yaml`);
    writeFileSync(file, `name: ${name}${text}\n`);
    execFileSync(process.execPath, [join(DIST, 'onset.js'), 'run', file, '--project', project], { stdio: 'pipe' });
  }
  app = await openApp({ project });
  panel = new OnsetWindow(app.page).panel('Field');
});
afterEach(() => expect(app.errors).toEqual([]));
afterAll(async () => {
  await app?.close();
  rmSync(folder, { recursive: true, force: true });
});

async function choose(model: keyof typeof MODELS) {
  await app.page.locator('.tree-row.run').nth(Object.keys(MODELS).indexOf(model)).click();
}

async function walk(key: 'Home' | 'End') {
  await panel.locator('.plane-picture, .scene-plot-surface').first().press(key);
}

async function draw(expression: string) {
  await panel.getByLabel('Expression').fill(expression);
  await app.page.keyboard.press('Enter');
}

const middleOfHeights = async () => (await new PlotPane(panel).viewport()).y.reduce((sum, end) => sum + end / 2, 0);

describe('a field in a plane', () => {
  it('shows the solution at its true shape, and follows the branch', async () => {
    await choose('Plane');
    await panel.locator('.plane-picture').waitFor();
    await walk('Home');
    await expectPicture(panel, 'viridis', (_, y) => y);
    await walk('End');
    await expectPicture(panel, 'viridis', (x, y) => (2 * x + y) / 3);
    const { width, height } = (await panel.locator('.plane-canvas').boundingBox())!;
    expect(width / height).toBeCloseTo(2, 1);
  });

  it('draws again after the graphics driver has dropped its context', async () => {
    await panel.locator('.plane-surface canvas').evaluate(async (canvas: HTMLCanvasElement) => {
      canvas.getContext('webgl2')!.getExtension('WEBGL_lose_context')!.loseContext();
      await new Promise((resolve) => canvas.addEventListener('webglcontextlost', resolve));
    });
    await expectPicture(panel, 'viridis', (x, y) => (2 * x + y) / 3);
  });

  it('draws a typed expression, diverging about zero', async () => {
    await draw('u - 1');
    await expectPicture(panel, 'diverging', (x, y) => 0.5 + (2 * x + y - 1) / 4);
  });

  it('explains a mistake as text, and goes on with the last picture', async () => {
    await draw('u + <img src=x onerror=alert(1)>');
    await panel.getByRole('alert').waitFor();
    await draw('curl(wind)');
    await panel.getByRole('alert').filter({ hasText: 'wind' }).waitFor();
    await expectPicture(panel, 'diverging', (x, y) => 0.5 + (2 * x + y - 1) / 4);
    await walk('Home');
    await expect.poll(async () => (await coloursAt(panel, [[0.9, 0.02]]))[0][0], PATIENCE).toBeLessThan(90);
    await draw('u');
    await panel.getByRole('alert').waitFor({ state: 'detached' });
  });

  it('keeps the range and the zoom that were set, along the branch', async () => {
    await panel.getByLabel('Colours and range').click();
    await app.page.getByLabel('Highest value').fill('-1');
    await app.page.keyboard.press('Enter');
    await app.page.getByText('Give two numbers').waitFor();
    await app.page.getByLabel('Highest value').fill('4');
    await app.page.keyboard.press('Enter');
    await app.page.keyboard.press('Escape');
    await panel.locator('.plane-picture').press('+');
    await walk('End');
    await expect.poll(async () => (await coloursAt(panel, [[0.5, 0.5]]))[0][1], PATIENCE).toBeGreaterThan(100);
    await panel.getByLabel('Reset the view').click();
    await expectPicture(panel, 'viridis', (x, y) => (2 * x + y) / 4);
  });

  it('probes under the pointer, and plots along a dragged line', async () => {
    const frame = panel.locator('.plane-canvas');
    await app.page.mouse.move(...(await pixelIn(frame, 0.75, 0.25)));
    expect(Number(await panel.locator('.plane-probe strong').textContent())).toBeCloseTo(1.75, 1);
    await panel.getByLabel('Profile along a line').click();
    await expect.poll(middleOfHeights, PATIENCE).toBeCloseTo(1.5, 2);
    await app.page.mouse.move(...(await pixelIn(frame, 0.1, 0.2)));
    await app.page.mouse.down();
    await app.page.mouse.move(...(await pixelIn(frame, 0.4, 0.8)), { steps: 2 });
    await app.page.mouse.up();
    await expect.poll(middleOfHeights, PATIENCE).toBeCloseTo(1, 1);
    await panel.getByLabel('Profile along a line').click();
  });

  it('draws each kind of line on request', async () => {
    await draw('grad(u^2)');
    await panel.getByLabel('Part of the vector').selectOption({ label: 'x' });
    await expectPicture(panel, 'viridis', (x, y) => (2 * x + y) / 3);
    const ink = () => inkOf(panel.locator('.plane-lines'));
    for (const name of ['Contours', 'Streamlines', 'Arrows', 'Mesh']) {
      const button = panel.getByRole('button', { name });
      if (name !== 'Contours') await button.click();
      await expect.poll(ink, PATIENCE).toBeGreaterThan(200);
      await button.click();
      await expect.poll(ink, PATIENCE).toBe(0);
    }
  });

  it('says that a field is zero, in place of showing its rounding errors', async () => {
    await draw('v');
    await panel.getByText('v is zero to rounding').waitFor();
    await expectPicture(panel, 'diverging', () => 0.5);
  });

  it('plays a mode, stops at a phase, and goes back to the state', async () => {
    await draw('u');
    const spectrum = new PlotPane(new OnsetWindow(app.page).panel('Spectrum'));
    await spectrum.click([-1.25 * Math.PI ** 2, 5]);
    const redness = async () => (await coloursAt(panel, [[0.5, 0.5]])).map(([red, , blue]) => red - blue)[0];
    await panel.getByLabel('Pause').waitFor();
    await expect.poll(redness, PATIENCE).toBeGreaterThan(40);
    await expect.poll(redness, PATIENCE).toBeLessThan(-40);
    const shape = (x: number, y: number) => Math.sin(Math.PI * x) * Math.sin(Math.PI * y);
    await panel.getByLabel('Phase').fill('60');
    await panel.getByLabel('Play').waitFor();
    await expectPicture(panel, 'diverging', (x, y) => 0.5 + shape(x, y) / 4);
    await panel.getByRole('button', { name: 'Back to the state' }).click();
    await expectPicture(panel, 'viridis', (x, y) => (2 * x + y) / 3);

    await app.page.emulateMedia({ reducedMotion: 'reduce' });
    await spectrum.click([-1.25 * Math.PI ** 2, 5]);
    await panel.getByLabel('Play').waitFor();
  });
});

it('slices a field in three dimensions', async () => {
  await choose('Cube');
  await panel.getByLabel('Position of the slice').fill('25');
  await panel.getByText('u is 2.5 to rounding').waitFor();
  await panel.getByLabel('Profile along a line').click();
  await expect.poll(middleOfHeights, PATIENCE).toBeCloseTo(2.5, 4);
  await panel.getByLabel('Axis of the slice').selectOption({ label: 'across x' });
  await expectPicture(panel, 'viridis', (_, z) => z);
});

it('plots all fields of a problem on a line', async () => {
  await choose('Line');
  await panel.getByLabel('u, v against x').waitFor();
  await new PlotPane(panel).hover([0.5, -1]);
  await panel
    .getByRole('tooltip')
    .filter({ hasText: /^v = −(1|0\.999)/ })
    .waitFor();
  await draw('u + 3');
  await expect.poll(middleOfHeights, PATIENCE).toBeCloseTo(3.5, 3);
});

it('draws the phase portrait of an ODE around its state, with its stability', async () => {
  await choose('Focus');
  await panel.getByLabel('Phase portrait in x and y').waitFor();
  await walk('End');
  await panel.getByLabel('stability: unstable').waitFor();
  await walk('Home');
  await panel.getByLabel('stability: stable').waitFor();
  expect(await inkOf(panel.locator('canvas').first())).toBeGreaterThan(5000);
  expect(Math.abs((await middleOfHeights()) - 20)).toBeLessThan(4);
  await panel.getByLabel('Vertical variable').selectOption('x');
  await panel.getByLabel('Phase portrait in y and x').waitFor();
  await expect.poll(middleOfHeights, PATIENCE).toBeLessThan(5);
});

it('says what is missing where there is no WebGL', async () => {
  await app.page.evaluate(() => {
    const getContext = Reflect.get(HTMLCanvasElement.prototype, 'getContext');
    Reflect.set(HTMLCanvasElement.prototype, 'getContext', function (this: unknown, ...args: unknown[]) {
      return args[0] === 'webgl2' ? null : Reflect.apply(getContext, this, args);
    });
  });
  await choose('Plane');
  await panel.getByText('Fields need WebGL 2').waitFor();
});
