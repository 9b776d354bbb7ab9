import { spawn, type ChildProcess } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { DIST } from '../../build/setup/paths.js';
import { Project } from '../../core/project/project.ts';
import { outcomeOf, sandbox, startNode, writeFiles } from '../build/sandbox.ts';
import { expectWholeBranch, LONG, MODEL, opened } from '../project/support.ts';
import { reportOf } from './onset.ts';

const PROGRAM = join(DIST, 'onset.js');
const start = (folder: string, line: string) => startNode(folder, [PROGRAM, ...line.split(' ')]);
const onset = (folder: string, line: string) => outcomeOf(start(folder, line));

function contentsOf(folder: string) {
  using project = Project.open(join(folder, 'p.onset'), true);
  const { models, runs } = project.info();
  return { models, runs: runs.map(({ id }) => project.run(id)) };
}

test('a project changes neither the JSON nor the exit status, and `show` repeats the JSON', async () => {
  const failing = '  none: { kind: steady, set: { a: -1 } }\n  lost: { kind: spectrum, from: path.H1 }\n';
  const folder = sandbox({ 's.yaml': MODEL + failing });
  const plain = await onset(folder, 'run s.yaml --json --set a=5');
  expect(plain.status).toBe(1);
  expect(await onset(folder, 'run s.yaml --json --set a=5 --project p.onset')).toEqual(plain);
  expect(await onset(folder, 'show p.onset --json')).toEqual({ ...plain, status: 0 });
  expect(await onset(folder, 'run p.onset --json')).toEqual(plain);
  expect(contentsOf(folder).runs).toHaveLength(5);
  expect(readdirSync(folder).sort()).toEqual(['p.onset', 's.yaml']);
});

test('models and runs add up, and flags choose among them', async () => {
  const folder = sandbox({ 's.yaml': MODEL, 't.yaml': MODEL.replace('Fold', 'Other').replace('a: 4', 'a: 9') });
  const xs = async (line: string) => {
    const { studies } = reportOf(await onset(folder, `${line} --json`));
    return Object.entries(studies).map(([name, { measures }]) => `${name} ${measures?.x.toFixed(3) ?? '-'}`);
  };
  await onset(folder, 'run s.yaml --study state --project p.onset');
  writeFiles(folder, { 's.yaml': MODEL.replace('a: 4', 'a: 1') });
  await onset(folder, 'run s.yaml --study state --project p.onset');
  await onset(folder, 'run t.yaml --study state --project p.onset');
  expect(await xs('show p.onset')).toEqual(['1/state 1.000', '2/state 3.000']);
  expect(await xs('show p.onset --run 1')).toEqual(['state 2.000']);
  expect((await onset(folder, 'show p.onset --list --model Fold')).stdout).toMatch(
    /\n1 +1 Fold +state +complete, outdated .*\n2 +1 Fold +state +complete .*\n$/,
  );
  expect(await xs('run p.onset --model Other --study modes')).toEqual([expect.stringMatching(/^path/), 'modes 1.000']);
});

test('a file does not replace edits that were made in the project', async () => {
  const folder = sandbox({ 's.yaml': MODEL });
  const project = Project.create(join(folder, 'p.onset'));
  project.addModel('Fold', `${MODEL}# Mine`);
  project.close();
  await onset(folder, 'run s.yaml --study state --project p.onset');
  expect(contentsOf(folder).models.map(({ text }) => text)).toEqual([`${MODEL}# Mine`, MODEL]);
});

test('a matrix is found beside its study file, and travels inside the project', async () => {
  const folder = sandbox({
    'in/s.yaml':
      'matrix: data/a.mtx\nstudies: { one: { kind: spectrum, count: 1 }, two: { kind: spectrum, count: 2 } }',
    'in/data/a.mtx': '%%MatrixMarket matrix coordinate real general\n2 2 3\n1 1 -1\n1 2 5\n2 2 -3\n',
  });
  await onset(folder, 'run in/s.yaml --study one --project p.onset');
  rmSync(join(folder, 'in/data'), { recursive: true });
  const { two } = reportOf(await onset(folder, 'run p.onset --json')).studies;
  expect(two.eigenvalues?.map(({ re }) => re.toFixed(8))).toEqual(['-1.00000000', '-3.00000000']);
  expect((await onset(folder, 'run in/s.yaml')).stderr).toBe('in/s.yaml: data/a.mtx: There is no such file.\n');
});

test.each([
  ['run s.yaml --project s.yaml', 'ends in .onset'],
  ['run s.yaml --project text.onset', 'not an Onset project'],
  ['run s.yaml --project new.onset --study none', "no study 'none'"],
  ['run s.yaml --project busy.onset', 'open in another Onset'],
  ['run new.onset', 'no such file'],
  ['show busy.onset --model none', "no model 'none'"],
])('`onset %s` is bad input, and changes nothing', async (line, message) => {
  const folder = sandbox({ 's.yaml': MODEL, 'text.onset': MODEL });
  Project.create(join(folder, 'busy.onset')).close();
  opened(join(folder, 'busy.onset'));
  expect(await onset(folder, line)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message) as string,
  });
  expect([existsSync(join(folder, 'new.onset')), readFileSync(join(folder, 'text.onset'), 'utf8')]).toEqual([
    false,
    MODEL,
  ]);
});

describe.skipIf(process.platform === 'win32')('a run that is cut short resumes to the same points', () => {
  const RUN = 'run s.yaml --json --project p.onset';
  const stepsIn = (folder: string) => contentsOf(folder).runs.at(0)?.result?.branches?.[0].steps ?? [];

  async function signalOnceSaved(folder: string, child: ChildProcess, signal: NodeJS.Signals) {
    const outcome = outcomeOf(child);
    while (!existsSync(join(folder, 'p.onset')) || stepsIn(folder).length === 0) {
      expect(child.exitCode).toBeNull();
      await setTimeout(10);
    }
    child.kill(signal);
    return outcome;
  }

  async function expectResumes(folder: string, line: string) {
    const early = stepsIn(folder);
    expect(contentsOf(folder).runs.map(({ status }) => status)).toEqual(['stopped', 'stopped']);
    const resumed = await onset(folder, line);
    const { path } = reportOf(resumed).studies;
    expect(resumed.status).toBe(0);
    expectWholeBranch(path);
    expect(path.branches?.[0].steps).toEqual(expect.arrayContaining(early));
    expect([contentsOf(folder).runs.length, readdirSync(folder).sort()]).toEqual([2, ['p.onset', 's.yaml']]);
  }

  test('by a kill', async () => {
    const folder = sandbox({ 's.yaml': LONG });
    await signalOnceSaved(folder, start(folder, RUN), 'SIGKILL');
    await expectResumes(folder, 'run p.onset --json');
  });

  test('by Ctrl-C', async () => {
    const folder = sandbox({ 's.yaml': LONG });
    const outcome = await signalOnceSaved(folder, start(folder, RUN), 'SIGINT');
    expect([outcome.status, reportOf(outcome).studies.path.branches?.[0].steps]).toEqual([130, stepsIn(folder)]);
    await expectResumes(folder, RUN);
  });

  test('by a limit on the size of files', async () => {
    const folder = sandbox({ 's.yaml': LONG });
    // In blocks of 512 bytes: a little more than an empty project.
    const args = ['-c', 'ulimit -f 200 && exec "$@"', 'sh', process.execPath, PROGRAM, ...RUN.split(' ')];
    const outcome = await outcomeOf(spawn('sh', args, { cwd: folder }));
    expect([outcome.status, reportOf(outcome).studies.path.message]).toEqual([
      1,
      expect.stringContaining('disk is full'),
    ]);
    await expectResumes(folder, 'run p.onset --json');
  });
});
