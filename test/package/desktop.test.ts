// Node stands in for Electron's executable, so this tries how the application is packed, and not the shell.
import { fork } from 'node:child_process';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createBirpc } from 'birpc';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../build/setup/paths.js';
import type { CoreControl } from '../../electron/channels.ts';
import { writeFiles } from '../build/sandbox.ts';
import { lastingFolder, runAndExport, succeed, useCore, workingFolder } from './user.ts';

describe.runIf(process.platform === 'linux')('the application that electron-builder packs', () => {
  const folder = lastingFolder();
  const packed = join(folder, 'out', process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`);
  const application = join(packed, 'resources', 'app');
  const executable = join(packed, 'onset-desktop');

  beforeAll(async () => {
    const standIn = join(folder, 'electron');
    writeFiles(standIn, { 'locales/en-US.pak': '', 'resources/default_app.asar': '' });
    cpSync(process.execPath, join(standIn, 'electron'));
    const flags = ['--only', 'unpacked', '--electron', standIn, '--out', join(folder, 'out')];
    await succeed([process.execPath, join(ROOT, 'build', 'package.ts'), ...flags]);
  });

  test('has the shell and the licences, and nothing that updates or sets up', () => {
    const { main } = JSON.parse(readFileSync(join(application, 'package.json'), 'utf8'));
    const wanted = [main, 'dist/preload.cjs', 'LICENSE', 'THIRD-PARTY.txt'];
    const unwanted = ['build', 'node_modules/electron', '../app-update.yml'];
    expect([...wanted, ...unwanted].filter((path) => existsSync(join(application, path)))).toEqual(wanted);
  });

  test('runs a study and exports it', async () => {
    await runAndExport([executable, join(application, 'dist', 'onset.js')], { cwd: workingFolder(folder) });
  });

  test('serves the window from the process that the shell starts', async () => {
    const child = fork(join(application, 'dist', 'core-process.js'), {
      execPath: executable,
      execArgv: ['--import', new URL('../electron/parent-port.ts', import.meta.url).href],
      serialization: 'advanced',
      env: { ONSET_HOME: workingFolder(folder) },
    });
    onTestFinished(() => void child.kill('SIGKILL'));
    const core = createBirpc<CoreControl>(
      {},
      { post: (message) => child.send(message), on: (receive) => child.on('message', receive) },
    );
    await useCore(await core.start());
    await core.close();
  });
});
