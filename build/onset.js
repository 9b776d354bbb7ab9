#!/usr/bin/env node
// Sets the checkout up where needed, then runs the command line on a Node that is new enough, or opens Electron.
import { spawn } from 'node:child_process';
import { constants } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DIST } from './setup/paths.js';
import { NODE_SUFFICES, suitableNode } from './setup/runtime.js';
import { setUp } from './setup/stages.js';

const program = join(DIST, 'onset.js');

const { INIT_CWD, npm_lifecycle_event, npm_package_name } = process.env;
if (npm_lifecycle_event === 'start' && npm_package_name === 'onset') {
  // npm runs scripts in the package's folder, but the user's file names are relative to where they stood.
  if (INIT_CWD) process.chdir(INIT_CWD);
  if (process.argv.length === 2) process.argv.push('open');
}
const [command, ...rest] = process.argv.slice(2);

await setUp(command === 'open' ? 'renderer' : 'bundle');

// The flags of `open` are all about the browser.
if (command === 'open' && rest.length <= 1 && !rest[0]?.startsWith('-')) {
  const outcome = await (await import('./setup/desktop.js')).runDesktop(rest[0]);
  if (typeof outcome === 'number') process.exit(outcome);
  process.stderr.write(`onset: ${outcome}, so Onset runs in the browser.\n`);
}

if (NODE_SUFFICES) {
  await import(pathToFileURL(program).href);
} else {
  const child = spawn(suitableNode(), [program, ...process.argv.slice(2)], { stdio: 'inherit' });
  // Windows sends Ctrl-C to every process of the console, and there `kill` would end the child before it has reported.
  process.on('SIGINT', () => process.platform === 'win32' || child.kill('SIGINT'));
  process.on('SIGTERM', () => child.kill('SIGTERM'));
  child.on('exit', (code, signal) => {
    process.exitCode = signal ? 128 + constants.signals[signal] : (code ?? 1);
  });
}
