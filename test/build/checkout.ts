import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { CORE_ENTRIES } from '../../build/setup/entries.js';
import { ROOT } from '../../build/setup/paths.js';
import { outcomeOf, sandbox, startNode, writeFiles } from './sandbox.ts';

export const lockFile = (version: string) =>
  JSON.stringify({
    packages: {
      '': {},
      'node_modules/esbuild': { version },
      'node_modules/for-another-platform': { version, optional: true },
    },
  });

// Stands in for npm, so that the tests need no network. Like npm it talks on standard output.
const NPM = `
  import fs from 'node:fs';
  console.log('added 1 package');
  if (process.env.OFFLINE) process.exit(1);
  const { packages } = JSON.parse(fs.readFileSync('package-lock.json', 'utf8'));
  fs.rmSync('node_modules', { recursive: true, force: true });
  fs.mkdirSync('node_modules/.bin', { recursive: true });
  if (process.env.PACKAGED_NODE) {
    const bin = 'node_modules/node-linux-' + process.arch + '/bin';
    fs.mkdirSync(bin, { recursive: true });
    fs.writeFileSync(bin + '/node', process.env.PACKAGED_NODE, { mode: 0o755 });
    if (process.env.LINKED) fs.symlinkSync('../../' + bin + '/node', 'node_modules/.bin/node');
  }
  for (const name of ['esbuild', 'unplugin-vue', 'vue']) {
    fs.symlinkSync(${JSON.stringify(join(ROOT, 'node_modules'))} + '/' + name, 'node_modules/' + name, 'junction');
  }
  delete packages['node_modules/for-another-platform'];
  fs.writeFileSync('node_modules/.package-lock.json', JSON.stringify({ packages }));`;

const KERNEL_COMPILER = `
  import { cpSync } from 'node:fs';
  export function buildWasm() {
    cpSync('core/linalg/dense/assembly/index.ts', 'core/linalg/dense/generated/module.ts');
  }`;

export const program = (word: string) => `
  import { kernel } from '../linalg/dense/generated/module.ts';
  console.log(JSON.stringify({ word: '${word}', kernel, cwd: process.cwd(), args: process.argv.slice(2) }));`;

/** The real set-up around a program of two lines. */
export function freshCheckout() {
  const root = sandbox();
  cpSync(join(ROOT, 'build'), join(root, 'build'), { recursive: true });
  cpSync(join(ROOT, 'core', 'library', 'runtime.js'), join(root, 'core', 'library', 'runtime.js'));
  writeFiles(root, {
    'package.json': '{ "type": "module" }',
    'package-lock.json': lockFile('1.0.0'),
    'npm-cli.js': NPM,
    'build/wasm.ts': KERNEL_COMPILER,
    ...Object.fromEntries(Object.values(CORE_ENTRIES).map((source) => [source, ''])),
    'core/cli/main.ts': program('first'),
    'core/linalg/dense/assembly/index.ts': 'export const kernel = 1;',
  });
  const start = (args: string[] = [], env = {}) =>
    outcomeOf(startNode(root, ['build/onset.js', ...args], { npm_execpath: join(root, 'npm-cli.js'), ...env }));
  return { root, start };
}

export const stepsIn = (log: string) =>
  log.match(/(?<=^onset: )(installing|compiling|bundling|building|downloading)/gm) ?? [];
