import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../../build/setup/paths.js';
import { freshCheckout, lockFile, program, stepsIn } from './checkout.ts';
import { writeFiles } from './sandbox.ts';

describe('starting a checkout', () => {
  test('sets up on standard error alone, and only once', async () => {
    const { root, start } = freshCheckout();
    const first = await start(['run', 'two words']);
    expect(JSON.parse(first.stdout)).toEqual({ word: 'first', kernel: 1, cwd: root, args: ['run', 'two words'] });
    expect(stepsIn(first.stderr)).toEqual(['installing', 'compiling', 'bundling']);
    expect(first.stderr).toContain('added 1 package');
    expect(await start(['run', 'two words'])).toEqual({ status: 0, stdout: first.stdout, stderr: '' });
  });

  test('redoes just what a change calls for', async () => {
    const { root, start } = freshCheckout();
    await start();

    writeFiles(root, { 'core/cli/main.ts': program('other') });
    const edited = await start();
    expect(stepsIn(edited.stderr)).toEqual(['bundling']);
    expect(JSON.parse(edited.stdout)).toMatchObject({ word: 'other' });

    writeFiles(root, { 'core/linalg/dense/assembly/index.ts': 'export const kernel = 2;' });
    const recompiled = await start();
    expect(stepsIn(recompiled.stderr)).toEqual(['compiling', 'bundling']);
    expect(JSON.parse(recompiled.stdout)).toMatchObject({ kernel: 2 });

    rmSync(join(root, 'dist', 'algebra-worker.js'));
    expect(stepsIn((await start()).stderr)).toEqual(['bundling']);

    writeFiles(root, { 'package-lock.json': lockFile('2.0.0') });
    expect(stepsIn((await start()).stderr)).toEqual(['installing', 'compiling', 'bundling']);
  });

  test('sets up once when several start together', async () => {
    const { start } = freshCheckout();
    const outcomes = await Promise.all([start(), start(), start(), start()]);
    expect(outcomes.map(({ status }) => status)).toEqual([0, 0, 0, 0]);
    expect(outcomes.flatMap(({ stderr }) => stepsIn(stderr)).sort()).toEqual(['bundling', 'compiling', 'installing']);
  });

  test('does not run an old build in place of one that failed', async () => {
    const { root, start } = freshCheckout();
    await start();
    writeFiles(root, { 'core/cli/main.ts': 'const = ;' });
    for (const outcome of [await start(), await start()]) {
      expect(outcome).toMatchObject({ status: 1, stdout: '' });
      expect(outcome.stderr).toContain('core/cli/main.ts:1');
    }
  });

  test('tries a failed installation again', async () => {
    const { start } = freshCheckout();
    const offline = await start([], { OFFLINE: '1' });
    expect(offline).toMatchObject({ status: 1, stdout: '' });
    expect(offline.stderr).toContain('installing packages failed');
    expect((await start()).status).toBe(0);
  });

  test("returns to the user's folder under npm start, but not under another package's script", async () => {
    const { root, start } = freshCheckout();
    const npmStart = { INIT_CWD: join(root, 'core'), npm_lifecycle_event: 'start', npm_package_name: 'onset' };
    expect(JSON.parse((await start(['run'], npmStart)).stdout)).toMatchObject({ cwd: join(root, 'core') });
    const elsewhere = { ...npmStart, npm_package_name: 'other' };
    expect(JSON.parse((await start([], elsewhere)).stdout)).toMatchObject({ cwd: root });
  });
});

describe.runIf(process.platform === 'linux')("the packaged Node on the scripts' path", () => {
  test.each([
    ['is linked where npm dropped the link', { PACKAGED_NODE: '#!/bin/sh\nexit 0' }, true],
    ['is removed where it cannot start', { PACKAGED_NODE: '#!/bin/sh\nexit 1', LINKED: '1' }, false],
  ])('%s', async (_, env, linked) => {
    const { root, start } = freshCheckout();
    expect((await start([], env)).status).toBe(0);
    expect(existsSync(join(root, 'node_modules', '.bin', 'node'))).toBe(linked);
  });
});

test('the lock file names no registry', () => {
  expect(readFileSync(join(ROOT, 'package-lock.json'), 'utf8')).not.toContain('"resolved"');
});
