import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { suitableNode } from '../../core/library/runtime.js';
import { ROOT } from './paths.js';

const PACKAGE = join(ROOT, 'node_modules', 'electron');
/** Its time is that of the last attempt to install the runtime. */
const ATTEMPT = join(ROOT, 'node_modules', '.cache', 'electron-attempt');
const WAIT_MS = 20_000;
const RETRY_MS = 3_600_000;

/**
 * Electron's executable. The package's own entry would tell too, but it downloads for as long as that takes.
 * @returns {string | null}
 */
export function installedElectron() {
  // The installer writes this last.
  const pointer = join(PACKAGE, 'path.txt');
  const name = existsSync(pointer) ? readFileSync(pointer, 'utf8') : 'electron';
  const path = join(process.env.ELECTRON_OVERRIDE_DIST_PATH ?? join(PACKAGE, 'dist'), name);
  const isWhole = existsSync(pointer) || process.env.ELECTRON_OVERRIDE_DIST_PATH !== undefined;
  return isWhole && existsSync(path) ? path : null;
}

/** @returns {boolean} */
export function hasDisplay() {
  const { DISPLAY, WAYLAND_DISPLAY, SSH_CONNECTION } = process.env;
  if (process.platform === 'darwin' || process.platform === 'win32') return !SSH_CONNECTION;
  return Boolean(DISPLAY || WAYLAND_DISPLAY);
}

/**
 * Runs the package's installer, which goes on in the background if it is slow. Only the first attempt is waited for:
 * behind a firewall, every start would otherwise be late.
 * @returns {Promise<void>}
 */
export async function installElectron() {
  const last = statSync(ATTEMPT, { throwIfNoEntry: false })?.mtimeMs;
  if (last !== undefined && Date.now() - last < RETRY_MS) return;
  mkdirSync(dirname(ATTEMPT), { recursive: true });
  writeFileSync(ATTEMPT, `${new Date().toISOString()}\n`);
  const installer = spawn(suitableNode(), [join(PACKAGE, 'install.js')], {
    stdio: 'ignore',
    detached: true,
    windowsHide: true,
  });
  const ended = new Promise((resolve) => installer.on('exit', resolve).on('error', resolve));
  if (last === undefined) {
    process.stderr.write('onset: downloading Electron…\n');
    await Promise.race([ended, sleep(WAIT_MS, null, { ref: false })]);
  }
  installer.unref();
}
