import { spawn } from 'node:child_process';
import { join, resolve } from 'node:path';
import { hasDisplay, installedElectron, installElectron } from './electron.js';
import { DIST } from './paths.js';
import { setUp } from './stages.js';

/** A runtime that fails this soon never had a window: it lacks a library, or the system refuses it a sandbox. */
const START_MS = 10_000;

/**
 * Shows the application in Electron until it is closed. Gives the exit status, or why there is no window.
 * @param {string | undefined} file
 * @returns {Promise<number | string>}
 */
export async function runDesktop(file) {
  if (!hasDisplay()) return 'there is no display for a window';
  if (installedElectron() === null) await installElectron();
  const electron = installedElectron();
  if (electron === null) return "Electron's runtime is not installed (`npx install-electron` downloads it)";
  await setUp('shell');

  const began = Date.now();
  const child = spawn(electron, [join(DIST, 'shell.js'), ...(file === undefined ? [] : [resolve(file)])], {
    stdio: 'inherit',
    // Editors that are built on Electron leave this set in their terminals.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  });
  let interrupted = false;
  // Ctrl-C reaches Electron from the terminal, and it may have a question first.
  const wait = () => void (interrupted = true);
  const end = () => void (interrupted = child.kill('SIGTERM'));
  process.on('SIGINT', wait).on('SIGTERM', end);
  /** @type {number} */
  const status = await new Promise((done) => child.on('exit', (code) => done(code ?? 1)).on('error', () => done(1)));
  process.off('SIGINT', wait).off('SIGTERM', end);
  return status !== 0 && !interrupted && Date.now() - began < START_MS ? 'Electron could not start' : status;
}
