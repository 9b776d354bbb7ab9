import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { DIST } from '../../build/setup/paths.js';
import { PATIENCE } from './field-pixels.ts';
import { openApp } from './harness.ts';
import { PlotPane } from './pages/plot.ts';
import { OnsetWindow } from './pages/window.ts';

/** The slowest mode is J₁(3.83 r) exp(i(θ + z)), whose two signs wind round each other. */
const MODEL = `name: Rod
domain: { box: { r: [0, 1] }, homogeneous: { theta: 1, z: 1 } }
equations: { u: dt(u) = lap(u) + 4 }
boundaries: { rmax: u = 0 }
resolution: { order: 8, elements: 2 }
studies: { modes: { kind: spectrum, count: 2 } }
`;

const folder = mkdtempSync(join(tmpdir(), 'onset-solid-'));
const project = join(folder, 'rod.onset');
const onset = (...words: string[]) =>
  spawnSync(process.execPath, [join(DIST, 'onset.js'), ...words], { encoding: 'utf8', cwd: folder });

beforeAll(() => {
  writeFileSync(join(folder, 'rod.yaml'), MODEL);
  expect(onset('run', 'rod.yaml', '--project', project).status).toBe(0);
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

it('revolves a state and a mode, turns them, and exports what the command line does', async () => {
  await using app = await openApp({ project });
  const { page } = app;
  await page.emulateMedia({ reducedMotion: 'reduce' });
  const window = new OnsetWindow(page);
  const panel = window.panel('Field');
  const painted = () =>
    panel.locator('.solid-surface canvas').evaluate((canvas: HTMLCanvasElement) => {
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
      copy.drawImage(canvas, 0, 0);
      const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
      const count = { warm: 0, cool: 0 };
      for (let i = 0; i < data.length; i += 4) {
        if (Math.abs(data[i] - data[i + 2]) > 50) count[data[i] > data[i + 2] ? 'warm' : 'cool']++;
      }
      return count;
    });
  const until = (colour: 'warm' | 'cool') => expect.poll(async () => (await painted())[colour], PATIENCE);

  await page.locator('.tree-row.run').click();
  await panel.getByRole('button', { name: '3-D' }).click();
  await panel.locator('.colour-bar').waitFor();
  await panel.getByRole('combobox', { name: 'What to draw' }).selectOption('isosurfaces');
  await until('cool').toBe(0);
  expect((await painted()).warm).toBeGreaterThan(1000);

  const spectrum = new PlotPane(window.panel('Spectrum'));
  await spectrum.click([-1 - 3.8317 ** 2, 0]);
  await until('cool').toBeGreaterThan(500);
  const { cool } = await painted();
  await panel.getByRole('slider', { name: 'Level' }).fill('0.9');
  await panel.getByText(/u = −0\.(9|89)/).waitFor();
  await until('cool').toBeLessThan(cool);

  const picture = panel.getByRole('img', { name: 'u in three dimensions' });
  const { x, y } = await picture.boundingBox();
  await page.mouse.move(x + 100, y + 100);
  await page.mouse.down();
  await page.mouse.move(x + 140, y + 130);
  await page.mouse.up();
  await (await window.exportPanel('Field')).export('SVG');
  await window.answerFileDialog(join(folder, 'window.svg'), 'Save');
  await window.toasts.getByText('window.svg').waitFor();

  const flags = ['--mode', '1', '--isolevel', '0.9', '--camera', '10,40'];
  expect(onset('export', project, ...flags, '--to', 'line.svg').stderr).not.toMatch(/error/i);
  const [own, other] = ['window', 'line'].map((name) => readFileSync(join(folder, `${name}.svg`), 'utf8'));
  expect(own.match(/<path/g).length).toBeGreaterThan(1000);
  expect(own.match(/<path[^>]*>/g).join() === other.match(/<path[^>]*>/g).join()).toBe(true);
  expect(app.errors).toEqual([]);
});

it('refuses a level outside the range', () => {
  const { status, stderr } = onset('export', project, '--isolevel', '3', '--to', 'none.svg');
  expect(status).not.toBe(0);
  expect(stderr).toContain('from 0.01 to 0.99');
});
