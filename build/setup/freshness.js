import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/**
 * @typedef {object} Target
 * @property {() => string[]} inputs
 * @property {string[]} outputs
 * @property {string} stamp Holds the fingerprint of the inputs from which the outputs were built.
 */

/**
 * @param {string} folder
 * @returns {string[]}
 */
export function filesUnder(folder) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesUnder(join(folder, entry.name)) : [join(folder, entry.name)],
  );
}

/**
 * Names, sizes and times rather than contents, since this is taken at every start.
 * @param {Target} target
 * @returns {string}
 */
function fingerprint(target) {
  const lines = target.inputs().map((path) => {
    const status = statSync(path, { throwIfNoEntry: false });
    return `${path} ${status?.size} ${status?.mtimeMs}\n`;
  });
  return lines.sort().join('');
}

/**
 * @param {Target} target
 * @returns {boolean}
 */
export function isFresh(target) {
  if (![target.stamp, ...target.outputs].every((path) => existsSync(path))) return false;
  return readFileSync(target.stamp, 'utf8') === fingerprint(target);
}

/**
 * Builds the target unless it is fresh.
 * @param {Target} target
 * @param {() => Promise<void>} build
 * @returns {Promise<void>}
 */
export async function refresh(target, build) {
  if (isFresh(target)) return;
  // Taken first, so that a file saved during the build makes the next start build again.
  const builtFrom = fingerprint(target);
  rmSync(target.stamp, { force: true });
  await build();
  mkdirSync(dirname(target.stamp), { recursive: true });
  writeFileSync(target.stamp, builtFrom);
}
