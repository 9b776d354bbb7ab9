// What a user does with an installed Onset, whichever way it came.
import { spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { afterAll, expect, onTestFinished } from 'vitest';
import { ROOT } from '../../build/setup/paths.js';
import { connect } from '../../core/api/client.ts';
import { outcomeOf, writeFiles } from '../build/sandbox.ts';
import { eventually } from '../electron/launch.ts';

const BRATU = readFileSync(join(ROOT, 'resources', 'examples', 'bratu.yaml'), 'utf8');
export const BRATU_FOLD = 3.513830719;

/** A folder that every user can enter, which lasts as long as the file's tests. */
export function lastingFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'onset package ')));
  chmodSync(folder, 0o755);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A folder with `bratu.yaml`, in which every user can write. */
export function workingFolder(parent: string): string {
  mkdirSync(parent, { recursive: true });
  const folder = mkdtempSync(join(parent, 'work '));
  writeFiles(folder, { 'bratu.yaml': BRATU });
  chmodSync(folder, 0o777);
  return folder;
}

/** Gives the standard output of a command that must succeed. */
export async function succeed([program, ...args]: readonly string[], options: SpawnOptions = {}): Promise<string> {
  const { status, stdout, stderr } = await outcomeOf(spawn(program, args, options));
  expect(status, `${program} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

export const foldIn = (report) => report.studies.steady.points.find(({ type }) => type === 'fold').parameters.lambda;

/** Runs a study into a project, and exports its diagram. `cwd` is a working folder. */
export async function runAndExport(onset: readonly string[], options: SpawnOptions & { cwd: string }): Promise<void> {
  const call = (...args: string[]) => succeed([...onset, ...args], options);
  expect(JSON.parse(await call('doctor', '--json', '--kernels', 'wasm', '--threads', '2')).ok).toBe(true);
  expect(foldIn(JSON.parse(await call('run', 'bratu.yaml', '--project', 'a.onset', '--json')))).toBeCloseTo(
    BRATU_FOLD,
    7,
  );

  for (const name of ['a.pdf', 'a.png', 'a.svg'])
    await call('export', 'a.onset', '--study', 'steady', '--what', 'diagram', '--to', name);
  const read = (name: string) => readFileSync(join(options.cwd, name), 'latin1');
  expect(read('a.pdf')).toMatch(/^%PDF-.*\/FontFile2.*%%EOF/s);
  expect(read('a.png').slice(1, 4)).toBe('PNG');
  expect(read('a.svg')).toContain('@font-face');
}

/** Fetches the page and the manual from a running core, and has it run an example. */
export async function useCore(url: string): Promise<void> {
  expect(await (await fetch(url)).text()).toContain('<title>Onset</title>');
  expect(await (await fetch(new URL('manual/pages.json', url))).json()).toContain('study-files.md');
  const core = connect(url);
  onTestFinished(core.disconnect);
  const run = await core.startRun(await core.addExample('bratu'), 'steady');
  await eventually(async () => expect(await core.jobs()).toEqual([]));
  expect(await core.run(run)).toMatchObject({ status: 'complete' });
}

export async function openAndUse([program, ...args]: readonly string[], options: SpawnOptions): Promise<void> {
  const server = spawn(program, [...args, 'open'], { ...options, stdio: ['ignore', 'pipe', 'ignore'] });
  onTestFinished(() => void server.kill());
  const lines = createInterface(server.stdout)[Symbol.asyncIterator]();
  await useCore((await lines.next()).value);
  server.kill('SIGINT');
  expect(await once(server, 'exit')).toEqual([0, null]);
}
