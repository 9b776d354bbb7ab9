#!/usr/bin/env node
// Runs the command line on a Node that is new enough. In a checkout it first sets up what is missing, and may open Electron.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { NODE_SUFFICES, suitableNode } from '../core/library/runtime.js';
import { DIST, ROOT } from './setup/paths.js';

const program = join(DIST, 'onset.js');

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  process.stderr.write(`onset: ${message}\n`);
  process.exit(1);
}

// An installed copy lacks the set-up altogether, so it can neither run npm nor download anything.
if (existsSync(join(ROOT, 'build', 'setup', 'checkout.js')))
  await (await import('./setup/checkout.js')).startCheckout();
if (!existsSync(program))
  fail('this copy was installed without being built. Install it again without --ignore-scripts.');

if (NODE_SUFFICES) {
  await import(pathToFileURL(program).href);
} else {
  let node;
  try {
    node = suitableNode();
  } catch (error) {
    fail(/** @type {Error} */ (error).message);
  }
  const child = spawn(node, [program, ...process.argv.slice(2)], { stdio: 'inherit' });
  // Windows sends Ctrl-C to every process of the console, and there `kill` would end the child before it has reported.
  process.on('SIGINT', () => process.platform === 'win32' || child.kill('SIGINT'));
  for (const signal of /** @type {const} */ (['SIGTERM', 'SIGHUP'])) process.on(signal, () => child.kill(signal));
  child.on('error', (error) =>
    fail(`the Node that npm brought cannot start here (${error.message}). Install Node 24.`),
  );
  child.on('exit', (code, signal) => {
    process.exitCode = signal ? 128 + constants.signals[signal] : (code ?? 1);
  });
}
