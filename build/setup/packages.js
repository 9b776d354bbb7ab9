import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { NODE_SUFFICES, suitableNode } from '../../core/library/runtime.js';
import { runStep } from './child.js';
import { ROOT } from './paths.js';
import { linkPackagedNode, scriptsFindSuitableNode } from './runtime.js';

/** @typedef {Record<string, { version?: string, optional?: boolean, dev?: boolean } | undefined>} Packages */

// The flags override what the caller's environment may hold: NODE_ENV=production, the log level of `--silent`, or the
// settings of the `npm pack --dry-run` or `npm install --global` that is preparing this package.
// Every binary comes ready-made in a package, so no install script has to run.
const NPM_FLAGS = [
  '--global=false',
  '--location=project',
  `--prefix=${ROOT}`,
  '--dry-run=false',
  '--include=dev',
  '--include=optional',
  '--ignore-scripts',
  '--no-audit',
  '--no-fund',
  '--loglevel=error',
];

/**
 * @param {string} lockFile
 * @returns {Packages}
 */
export function packagesIn(lockFile) {
  /** @type {unknown} */
  const lock = JSON.parse(readFileSync(lockFile, 'utf8'));
  return /** @type {{ packages: Packages }} */ (lock).packages;
}

/**
 * Compares the lock file with npm's record of what it installed. npm writes that record last, so an interrupted
 * installation does not pass, and one made by hand does.
 * @returns {boolean}
 */
function matchesLockFile() {
  const record = join(ROOT, 'node_modules', '.package-lock.json');
  if (!existsSync(record)) return false;
  const installed = packagesIn(record);
  return Object.entries(packagesIn(join(ROOT, 'package-lock.json'))).every(([path, wanted]) => {
    if (path === '' || (wanted?.optional && !installed[path])) return true;
    return installed[path]?.version === wanted?.version && existsSync(join(ROOT, path));
  });
}

/** @returns {boolean} */
export function packagesAreCurrent() {
  return matchesLockFile() && scriptsFindSuitableNode();
}

/**
 * npm's own script, so that it can run under a Node of our choice and without a shell.
 * @returns {string}
 */
function findNpm() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => [join(folder, 'npm'), join(folder, 'node_modules', 'npm', 'bin', 'npm-cli.js')]);
  const script = [process.env.npm_execpath ?? '', ...onPath]
    .filter((path) => existsSync(path))
    .map((path) => realpathSync(path))
    .find((path) => path.endsWith('npm-cli.js'));
  if (script === undefined) throw new Error('npm was not found. Start Onset with `npm start`.');
  return script;
}

/** @returns {Promise<void>} */
export async function installPackages() {
  const npm = findNpm();
  // Unlike `npm ci`, this leaves in place what is right already, such as the Node that may be running this code.
  const install = [npm, 'install', '--no-save', ...NPM_FLAGS];
  await runStep('installing packages', process.execPath, install);
  linkPackagedNode();
  if (NODE_SUFFICES) return;
  // npm skips the native parts of tools that ask for a newer Node than the one it runs on.
  await runStep('completing them for Node 24', suitableNode(), install);
  linkPackagedNode();
}
