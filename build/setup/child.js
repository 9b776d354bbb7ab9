import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { ROOT } from './paths.js';

const STANDARD_ERROR = 2;

/**
 * Runs one step of the set-up. Its output goes to standard error, since standard output may be a caller's JSON.
 * @param {string} purpose
 * @param {string} command
 * @param {string[]} args
 * @returns {Promise<void>}
 */
export async function runStep(purpose, command, args) {
  process.stderr.write(`onset: ${purpose}…\n`);
  const child = spawn(command, args, { cwd: ROOT, stdio: ['ignore', STANDARD_ERROR, STANDARD_ERROR] });
  await once(child, 'exit');
  if (child.exitCode !== 0) throw new Error(`${purpose} failed.`);
}
