import { spawnSync } from 'node:child_process';
import { existsSync, linkSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { NODE_SUFFICES, packagedNode } from '../../core/library/runtime.js';
import { ROOT } from './paths.js';

const SCRIPTS_NODE = join(ROOT, 'node_modules', '.bin', process.platform === 'win32' ? 'node.exe' : 'node');
export const PACKAGED_NODE = join(ROOT, 'node_modules', packagedNode());

/** @returns {boolean} */
export function scriptsFindSuitableNode() {
  return NODE_SUFFICES || existsSync(SCRIPTS_NODE);
}

/**
 * Puts the packaged Node where npm's scripts find it before the host's. npm before version 11 removes that link along
 * with the other platforms' packages. A binary that cannot start here (musl, an old glibc) must not hide the host's.
 * @returns {void}
 */
export function linkPackagedNode() {
  const runs = spawnSync(PACKAGED_NODE, ['--version']).status === 0;
  if (!runs) {
    for (const path of [SCRIPTS_NODE, PACKAGED_NODE]) rmSync(path, { force: true });
  } else if (!existsSync(SCRIPTS_NODE)) {
    // Windows allows symbolic links to administrators only.
    if (process.platform === 'win32') linkSync(PACKAGED_NODE, SCRIPTS_NODE);
    else symlinkSync(relative(dirname(SCRIPTS_NODE), PACKAGED_NODE), SCRIPTS_NODE);
  }
}
