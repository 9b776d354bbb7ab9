import { cpSync, existsSync, mkdirSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../../build/setup/paths.js';
import { writeFiles } from '../build/sandbox.ts';
import { BRATU_FOLD, foldIn, lastingFolder, openAndUse, runAndExport, succeed, workingFolder } from './user.ts';

const PROGRAM = `
  import { readFileSync } from 'node:fs';
  import { checkStudies, readStudyFile, run, type Progress, type RunReport } from 'onset';

  const text = readFileSync('bratu.yaml', 'utf8');
  const heard: Progress[] = [];
  const signal = new AbortController().signal;
  const report: RunReport = await run({ text }, { study: 'steady', signal, onProgress: (step) => heard.push(step) });
  console.log(JSON.stringify({ report, study: heard[0].study, reason: checkStudies(readStudyFile(text)) }));

  // @ts-expect-error: the types must be more than \`any\`.
  export const wrong = (): string => report.engine.threads;`;

/** The host's own Node and npm: without the Node that npm's scripts put first, and without a display. */
const HOST = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_(registry|cache))|INIT_CWD|NODE_(ENV|PATH)$)/.test(name),
    ),
  ),
  PATH: process.env
    .PATH!.split(delimiter)
    .filter((path) => !path.includes('node_modules'))
    .join(delimiter),
  DISPLAY: '',
  WAYLAND_DISPLAY: '',
  SSH_CONNECTION: 'remote',
};
const INSTALL = ['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund'];

describe.skipIf(process.platform === 'win32')('installed by npm', () => {
  const folder = lastingFolder();
  const sources = { archive: '', git: '' };

  beforeAll(async () => {
    process.stderr.write(`The host's Node is ${await succeed(['node', '--version'], { env: HOST })}`);
    await succeed(['npm', 'pack', '--pack-destination', folder], { cwd: ROOT, env: HOST });
    sources.archive = join(folder, ...readdirSync(folder));

    // The working files, so that what is not yet committed is tried too.
    const cwd = join(folder, 'repository');
    const listing = await succeed(['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
      cwd: ROOT,
    });
    for (const path of listing.split('\0'))
      if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(cwd, path));
    const git = ['git', '-c', 'user.name=test', '-c', 'user.email=', '-c', 'commit.gpgsign=false'];
    for (const step of [['init'], ['add', '.'], ['commit', '-m', 'All']]) await succeed([...git, ...step], { cwd });
    sources.git = `git+${pathToFileURL(cwd).href}`;
  });

  async function useCommand(onset: string, installed: string) {
    const cwd = workingFolder(folder);
    const options = { cwd, env: { ...HOST, ONSET_HOME: cwd } };
    await runAndExport([onset], options);
    await openAndUse([onset], options);
    // Without the set-up, it has no code that runs npm or downloads Electron.
    expect(readdirSync(join(installed, 'build'), { recursive: true }).sort()).toEqual([
      'onset.js',
      'setup',
      'setup/paths.js',
    ]);
  }

  test.each(['archive', 'git'] as const)('globally from %s, the command works', async (source) => {
    const prefix = join(folder, `prefix ${source}`);
    mkdirSync(prefix);
    await succeed([...INSTALL, '--global', '--prefix', prefix, sources[source]], { cwd: folder, env: HOST });
    await useCommand(join(prefix, 'bin', 'onset'), join(prefix, 'lib', 'node_modules', 'onset'));
  });

  test.each(['archive', 'git'] as const)('into a project from %s, the command and the library work', async (source) => {
    const cwd = workingFolder(folder);
    writeFiles(cwd, { 'package.json': '{ "type": "module" }', 'program.ts': PROGRAM });
    await succeed([...INSTALL, sources[source]], { cwd, env: HOST });
    await useCommand(join(cwd, 'node_modules', '.bin', 'onset'), join(cwd, 'node_modules', 'onset'));

    const modules = join(ROOT, 'node_modules');
    const flags = [
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      '--types',
      'node',
      '--typeRoots',
      join(modules, '@types'),
    ];
    await succeed([process.execPath, join(modules, 'typescript', 'bin', 'tsc'), ...flags, 'program.ts'], { cwd });
    const { report, ...rest } = JSON.parse(await succeed(['node', 'program.js'], { cwd, env: HOST }));
    expect(foldIn(report)).toBeCloseTo(BRATU_FOLD, 7);
    expect(rest).toEqual({ study: 'steady', reason: null });
  });
});
