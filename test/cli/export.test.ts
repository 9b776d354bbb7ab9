import { spawn } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readCsv } from '../../core/formats/csv/read.ts';
import { outcomeOf, sandbox, startNode, type Files } from '../build/sandbox.ts';
import { LAUNCHER } from './onset.ts';

/** In the older format, which an export must leave as it is. */
const PROJECT = readFileSync(new URL('../project/fixtures/format-1.onset', import.meta.url));

function workplace(files: Files = {}) {
  const folder = sandbox({ 'p.onset': PROJECT, ...files });
  return {
    folder,
    read: (name: string) => readFileSync(join(folder, name)),
    exported: (args: string) => outcomeOf(startNode(folder, [LAUNCHER, 'export', 'p.onset', ...args.split(' ')])),
  };
}

const DONE = { status: 0, stdout: '', stderr: '' };

test('a diagram is drawn as asked, over data from a spreadsheet, without a change to the project', async () => {
  const { folder, read, exported } = workplace({ 'lab.csv': 'x;a\n1,1;1\n2,9;9\n' });
  const flags =
    '--model Fold --study path --overlay lab.csv --overlay-label Measured --xlabel Load --xlim -1, --width 120mm';
  expect(await exported(`${flags} --to d.svg`)).toEqual(DONE);
  expect(read('d.svg').toString()).toMatch(/^(?=.*width="120mm")(?=.*Measured)(?=.*Load)(?=.*LP1)/s);
  expect(read('p.onset').equals(PROJECT)).toBe(true);
  expect(readdirSync(folder)).toEqual(['d.svg', 'lab.csv', 'p.onset']);
});

test('the field of an ODE is its phase portrait, and the diagram of a simulation its series', async () => {
  const { folder, read, exported } = workplace({ 'decay.ode': "x'=-x\ninit x=1" });
  expect(await exported('--point lp1 --what field --to f.csv')).toEqual(DONE);
  expect(read('f.csv').toString()).toMatch(/^curve,x,[^]*steady state[^]*trajectory 1/);
  await outcomeOf(startNode(folder, [LAUNCHER, 'run', 'decay.ode', '--project', 'p.onset']));
  expect(await exported('--study simulation --what diagram --to s.csv')).toEqual(DONE);
  expect(read('s.csv').toString()).toMatch(/^t,x\r?\n0,1/);
});

test('the extension tells what to write, and a member of a sweep goes by its values', async () => {
  const { read, exported } = workplace();
  expect(await exported('--study many --member a=9 --to j.mtx')).toEqual(DONE);
  expect(Number(read('j.mtx').toString().trim().split(' ').at(-1))).toBeCloseTo(-6, 9);
  expect(await exported('--model Matrix --what state --mode 2 --to v.csv')).toEqual(DONE);
  expect(Math.max(...readCsv(read('v.csv')).columns[0].values)).toBeCloseTo(1, 12);
});

test('a described figure is saved with its data, and then exported by its name', async () => {
  const { read, exported } = workplace({
    'in/lab.csv': 'x,a\n1.125,7\n',
    'in/f.yaml':
      'model: Fold\npanels:\n  - { study: path, overlay: lab.csv, ylim: [-1, null] }\n  - { study: modes }\n',
  });
  expect(await exported('--compose in/f.yaml --save Both')).toEqual(DONE);
  expect((await exported('--list')).stdout).toMatch(/Both +diagram, spectrum[^]*lab +1 row +x, a/);
  expect(await exported('--figure Both --to f.csv')).toEqual(DONE);
  expect(read('f.csv').toString()).toMatch(/^panel,[^]*\na,.*7,,1\.125[^]*\nb,/);
});

test.each([
  ['--to old.pdf', 'Choose a study with --study. The studies are path, modes, many, none, last.'],
  ['--study path --to old.pdf', 'The models are 1 (Fold), 2 (Bratu).'],
  ['--run 1 --point H1 --what spectrum --to old.pdf', "no point 'H1'. Did you mean 'M1'? The points are"],
  ['--run 1 --mode 1 --what diagram --to old.pdf', "'mode' is for field"],
  ['--run 1 --what table --to old.pdf', 'NAME.tex or NAME.csv'],
  ['--run 1 --to none/d.pdf', 'Its folder does not exist'],
  ['--compose bad.yaml --to old.pdf', "bad.yaml:2: There is no option 'stdy' here. Did you mean 'study'?"],
])('%s is refused', async (args, message) => {
  const { folder, read, exported } = workplace({ 'old.pdf': 'good', 'bad.yaml': 'panels:\n  - { stdy: path }' });
  expect(await exported(args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect([read('old.pdf').toString(), readdirSync(folder)]).toEqual(['good', ['bad.yaml', 'old.pdf', 'p.onset']]);
});

test.skipIf(process.platform === 'win32')('a write that fails half way leaves the old file, and no other', async () => {
  const { folder, read } = workplace({ 'b.path': 'good' });
  const command = [process.execPath, LAUNCHER, 'export', 'p.onset', '--run', '1', '--to', 'b.path'];
  const outcome = await outcomeOf(spawn('sh', ['-c', 'ulimit -f 1; exec "$@"', 'sh', ...command], { cwd: folder }));
  expect(outcome).toMatchObject({ status: 1, stderr: expect.stringContaining('b.path cannot be written.') });
  expect([read('b.path').toString(), readdirSync(folder)]).toEqual(['good', ['b.path', 'p.onset']]);
});
