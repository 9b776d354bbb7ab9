import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DIST } from '../../build/setup/paths.js';
import { readCsv } from '../../core/formats/csv/read.ts';
import { sandbox } from '../build/sandbox.ts';
import { PATIENCE } from './field-pixels.ts';
import { openApp } from './harness.ts';
import { PlotPane } from './pages/plot.ts';
import { OnsetWindow } from './pages/window.ts';

/** The eigenvalues are −1 − k² − 2i for sin y, and the operator is normal: the gain peaks at 1/(1 + k²)². */
const MODEL = `name: Rod
parameters: { k: 1 }
domain: { box: { y: [0, pi] }, homogeneous: { x: k } }
equations: { u: dt(u) = lap(u) - 2 * dx(u) / k }
boundaries: { others: u = 0 }
resolution: { order: 10, elements: { y: 1 } }
studies: { forced: { kind: resolvent, frequencies: [-5, 1], sweep: { k: [1, 2] } } }
`;

test('a sweep of gains is plotted, its shapes and sensitivities are shown, and they export', async () => {
  const folder = sandbox({ 'rod.yaml': MODEL });
  const onset = (args: string) =>
    execFileSync(process.execPath, [join(DIST, 'onset.js'), ...args.split(' ')], { cwd: folder, stdio: 'pipe' });
  const column = (file: string, title: string) => [
    ...readCsv(readFileSync(join(folder, file))).columns.find(({ name }) => name === title).values,
  ];
  onset('run rod.yaml --project rod.onset');
  onset('export rod.onset --to gain.csv');
  const [ks, frequencies] = ['k', 'frequency'].map((name) => column('gain.csv', name));
  const exact = ks.map((k, i) => expect.closeTo(1 / ((1 + k ** 2) ** 2 + (frequencies[i] + 2) ** 2), 5));
  expect(new Set(ks).size).toBe(2);
  expect(column('gain.csv', 'gain')).toEqual(exact);

  await using app = await openApp({ project: join(folder, 'rod.onset') });
  const window = new OnsetWindow(app.page);
  await new PlotPane(window.panel('Gain')).click([-2, Math.log10(1 / 25)]);
  await expect.poll(async () => (await window.inspector.read('peak gain')).value, PATIENCE).toBeCloseTo(1 / 25, 5);
  expect(await window.tree.row('Peak (2)').innerText()).toMatch(/0\.0(4|39)/);

  const shape = window.panel('Field').getByLabel('Shape');
  expect(await shape.inputValue()).toBe('forcing');
  await shape.selectOption('response');
  await window.inspector.root.getByText('Export', { exact: true }).click();
  await window.inspector.root.getByRole('button', { name: 'Optimal response as VTU' }).click();
  await window.answerFileDialog(join(folder, 'response.csv'), 'Save');
  await window.toasts.getByText('Exported').waitFor();
  // The forcing is √(2/π) sin y, and the response a fifth of it.
  expect(Math.max(...column('response.csv', 'u_re'))).toBeCloseTo(Math.sqrt(2 / Math.PI) / 5, 3);

  await new PlotPane(window.panel('Spectrum')).click([-5, -2]);
  await expect.poll(async () => (await window.inspector.read('dλ/dk')).value, PATIENCE).toBeCloseTo(-4, 3);
  expect((await window.inspector.read('condition')).value).toBe(1);
  await shape.selectOption('sensitivity');
  // The map is 2 sin² y / π, where a mode would reach 1.
  const field = new PlotPane(window.panel('Field'));
  await expect.poll(async () => (await field.viewport()).y[1], PATIENCE).toBeCloseTo(2 / Math.PI, 1);
  expect(app.errors).toEqual([]);
});
