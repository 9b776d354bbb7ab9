import { spawn } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../../build/setup/paths.js';
import { outcomeOf } from '../build/sandbox.ts';
import { AS_ORDINARY_USER, expectSilence, isPossible, OFFLINE, traced } from './confinement.ts';
import { BRATU_FOLD, lastingFolder, runAndExport, succeed, workingFolder } from './user.ts';

const PACKAGE = [process.execPath, join(ROOT, 'build', 'package.ts')];

describe.runIf(isPossible([...OFFLINE, ...AS_ORDINARY_USER], 'the portable archive'))('the portable archive', () => {
  const folder = lastingFolder();
  const opt = join(folder, "Lab's software");
  const link = join(folder, 'bin', 'onset');
  let unpacked: string;
  let said: string;

  const cwd = workingFolder(folder);
  const log = join(cwd, 'calls.log');
  const isTraced = isPossible(traced('/dev/null'), 'the trace of the core');
  // No Node is on this PATH, nor anything else but the link.
  const bare = ['/usr/bin/env', '-i', `PATH=${join(folder, 'bin')}`, `HOME=${cwd}`];
  const onset = [...AS_ORDINARY_USER, ...bare, ...(isTraced ? traced(log) : []), 'onset'];

  beforeAll(async () => {
    const out = join(folder, 'out');
    const env = { ...process.env, ELECTRON_OVERRIDE_DIST_PATH: join(folder, 'no electron') };
    said = await succeed([...OFFLINE, ...PACKAGE, '--out', out, '--node', process.execPath], { env });
    for (const path of [opt, join(folder, 'bin')]) mkdirSync(path, { mode: 0o755 });
    await succeed(['tar', '-xpf', join(out, ...readdirSync(out)), '-C', opt]);
    unpacked = join(opt, ...readdirSync(opt));
    await succeed(['chmod', '-R', 'a-w', opt]);
    symlinkSync(join(unpacked, 'bin', 'onset'), join(folder, 'first link'));
    symlinkSync(relative(join(folder, 'bin'), join(folder, 'first link')), link);
  });
  afterAll(() => succeed(['chmod', '-R', 'u+w', opt]));

  test('is made without a network, by a command that says what it skipped', () => {
    expect(said).toContain(`with Node ${process.versions.node} from ${process.execPath}`);
    expect(said).toContain("Skipped the desktop installers: Electron's runtime is not here.");
  });

  test('holds the licences of bundled code, shipped packages, fonts and Node', () => {
    const notices = readFileSync(join(unpacked, 'THIRD-PARTY.txt'), 'utf8');
    for (const name of ['yaml', 'pdfkit', 'echarts', '@fontsource-variable/inter', 'koffi', 'harfbuzzjs', 'Node.js']) {
      expect(notices).toMatch(new RegExp(`^${name} \\d`, 'm'));
    }
    expect(notices).toContain('The STIX Fonts Project Authors');
    expect(notices).toContain('Mozilla Public License Version 2.0');
  });

  test('runs a study and exports it, offline, read-only and through links, for an ordinary user', async () => {
    await runAndExport([...OFFLINE, ...onset], { cwd });
  });

  test('shows the window, whose every request goes to the core', async () => {
    const visit = [...OFFLINE, process.execPath, join(import.meta.dirname, 'visit.ts')];
    const seen = JSON.parse(await succeed([...visit, ...onset, 'open'], { cwd }));
    expect(seen).toMatchObject({ interfaces: ['lo'], errors: [], fold: expect.closeTo(BRATU_FOLD, 6) });
    const fetched = (seen.requests as string[]).filter((url) => !/^(data|blob):/.test(url)).map((url) => new URL(url));
    expect(new Set(fetched.map(({ host }) => host))).toEqual(new Set([new URL(seen.url).host]));
    for (const kind of [/^ws:/, /\.woff2$/, /\.png$/, /\.md$/])
      expect(seen.requests).toContainEqual(expect.stringMatching(kind));
  });

  test.runIf(isTraced)('has not tried to reach a network, or started another program, during those two', () => {
    expectSilence(log, ['onset', 'readlink', 'node']);
  });

  test('is not made with a named Node that will not do', async () => {
    const out = join(folder, 'refused');
    const { status, stderr } = await outcomeOf(spawn(PACKAGE[0], [PACKAGE[1], '--out', out, '--node', '/bin/false']));
    expect([status, readdirSync(out)]).toEqual([1, []]);
    expect(stderr).toContain('/bin/false cannot go into the archive');
  });
});
