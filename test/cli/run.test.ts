import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { outcomeOf, sandbox, startNode } from '../build/sandbox.ts';
import { FOLD, LAUNCHER, onset, reportOf } from './onset.ts';

const BRATU = `parameters: { lambda: 1 }
domain:
  box: { x: [0, 1] }
equations:
  u: dt(u) = lap(u) + lambda * exp(u)
boundaries:
  others: u = 0
measures:
  peak: max(u)
studies:
  path: { kind: branch, vary: { lambda: [0.5, 4] }, resolution: { accuracy: 1e-6 } }
`;

const BRATU_FOLD = 3.513830719125;

const VALUES = Array.from({ length: 1000 }, (_, index) => index + 1);
const LONG_SWEEP = `${FOLD}  many: { kind: steady, sweep: { a: [${VALUES.join()}] } }\n`;

describe('run --json', () => {
  test('prints one object with the version, the engine and every study', async () => {
    const outcome = await onset(FOLD, 'run', 'study.yaml', '--json', '--kernels', 'wasm', '--threads', '1');
    const { studies, ...header } = reportOf(outcome);
    expect(outcome.status).toBe(0);
    expect(header).toEqual({ version: manifest.version, engine: { kernels: 'wasm', threads: 1 } });
    expect(Object.keys(studies)).toEqual(['state', 'modes', 'path']);
    expect(studies.modes.eigenvalues?.[0].re).toBeCloseTo(-4, 8);
  });

  test('heeds every --study and --set', async () => {
    const flags = ['--study', 'state', '--study', 'modes', '--set', 'a=18', '--set', 'b=2'];
    const { studies } = reportOf(await onset(FOLD, 'run', 'study.yaml', '--json', ...flags));
    expect(Object.keys(studies)).toEqual(['state', 'modes']);
    expect(studies.state.measures?.x).toBeCloseTo(3, 8);
  });

  test.each(['wasm', 'auto'])('finds the fold of a PDE on two threads and %s kernels', async (kernels) => {
    const outcome = await onset(BRATU, 'run', 'study.yaml', '--json', '--threads', '2', '--kernels', kernels);
    const { engine, studies } = reportOf(outcome);
    expect(engine.threads).toBe(2);
    expect(studies.path.points?.[0].parameters.lambda).toBeCloseTo(BRATU_FOLD, 5);
  });

  test('sends far more than a pipe holds, whole', async () => {
    const outcome = await onset(LONG_SWEEP, 'run', 'study.yaml', '--json', '--study', 'many');
    expect(outcome.stdout.length).toBeGreaterThan(2 ** 16);
    expect(reportOf(outcome).studies.many.runs).toHaveLength(1000);
  });

  test('ends quietly when the reader has left', async () => {
    const child = startNode(sandbox({ 'study.yaml': FOLD }), [LAUNCHER, 'run', 'study.yaml', '--json']);
    child.stdout!.destroy();
    const [stderr] = await Promise.all([text(child.stderr!), once(child, 'close')]);
    expect(stderr).not.toContain('EPIPE');
    expect(child.exitCode).toBe(0);
  });
});

describe('run', () => {
  test('prints values with their errors, and names what ran', async () => {
    const { status, stdout } = await onset(BRATU, 'run', 'study.yaml', '--kernels', 'wasm', '--threads', '1');
    expect(status).toBe(0);
    expect(stdout).toMatch(/LP1 +fold +3\.5138\d+ ± \d/);
    expect(stdout).toMatch(/on wasm kernels and 1 thread\.\n$/);
  });

  test("keeps the control characters of a file's name from the terminal", async () => {
    const { stdout } = await onset(FOLD.replace('Fold', '"Fold\\e[2J"'), 'run', 'study.yaml', '--study', 'state');
    expect(stdout).toContain('Fold�[2J');
  });
});

describe('a study that fails', () => {
  test('gives status 1 and its reason, beside the studies that went well', async () => {
    const study = `${FOLD}  none: { kind: steady, set: { a: -1 } }\n`;
    const outcome = await onset(study, 'run', 'study.yaml', '--json');
    const { state, none } = reportOf(outcome).studies;
    expect([outcome.status, state.status, none.status]).toEqual([1, 'complete', 'failed']);
    expect(none.message).toMatch(/\w/);
  });

  test('for want of memory says so', async () => {
    const { status, stdout } = await onset(BRATU, 'run', 'study.yaml', '--memory', '0.01K');
    expect(status).toBe(1);
    expect(stdout).toMatch(/failed[^]*memory/);
  });
});

// Presses Ctrl-C twice, as npm does, some turns of the event loop after the program has begun to listen for it.
const PRESS_CTRL_C = `
  let turns = 0;
  const wait = () => (++turns < 200 ? setImmediate(wait) : [1, 2].forEach(() => process.kill(process.pid, 'SIGINT')));
  process.on('newListener', (event) => event === 'SIGINT' && wait());`;

test.skipIf(process.platform === 'win32')('Ctrl-C gives status 130 and what was computed', async () => {
  const folder = sandbox({ 'study.yaml': LONG_SWEEP, 'press.mjs': PRESS_CTRL_C });
  const args = ['--import', './press.mjs', LAUNCHER, 'run', 'study.yaml', '--json', '--study', 'many'];
  const outcome = await outcomeOf(startNode(folder, args));
  const { status, runs = [] } = reportOf(outcome).studies.many;
  expect([outcome.status, status]).toEqual([130, 'stopped']);
  expect(runs[0].measures?.x).toBeCloseTo(1, 8);
  expect(runs.filter((run) => run.status === 'complete').length).toBeLessThan(1000);
});
