import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { NEEDED_MAJOR } from '../../core/library/runtime.js';
import { PACKAGED_NODE } from '../setup/runtime.js';

export interface Runtime {
  readonly path: string;
  readonly version: string;
  readonly licence: string;
}

interface Facts {
  readonly path: string;
  readonly version: string;
  readonly target: string;
  readonly build: Record<string, unknown>;
}

const QUESTION = `JSON.stringify({
  path: process.execPath, version: process.versions.node,
  target: process.platform + '-' + process.arch, build: process.config.variables })`;

/** The Node at this path, or why it cannot go into an archive. */
function examine(command: string): Runtime | string {
  const { status, stdout } = spawnSync(command, ['--print', QUESTION], { encoding: 'utf8' });
  if (status !== 0 || !stdout.startsWith('{')) return 'it is not a Node that runs here';
  const { path, version, target, build } = JSON.parse(stdout) as Facts;
  if (Number.parseInt(version) < NEEDED_MAJOR) return `it is Node ${version}, and ${NEEDED_MAJOR} is needed`;
  if (target !== `${process.platform}-${process.arch}`) return `it is built for ${target}`;
  if (Object.entries(build).some(([name, value]) => name.startsWith('node_shared') && value === true)) {
    return 'it needs shared libraries of this machine';
  }
  const places = ['.', '..', '../share/doc/node', '../share/doc/nodejs'];
  const licence = places.map((place) => join(dirname(path), place, 'LICENSE')).find((file) => existsSync(file));
  return licence === undefined ? 'its LICENSE file is not beside it' : { path, version, licence };
}

/** The one named; or else the first that will do of the one that runs npm, the one that runs this, and npm's package. */
export function chooseNode(named?: string): Runtime {
  const candidates =
    named === undefined ? [process.env.npm_node_execpath ?? [], process.execPath, PACKAGED_NODE].flat() : [named];
  const reasons: string[] = [];
  for (const candidate of candidates) {
    const runtime = examine(candidate);
    if (typeof runtime !== 'string') return runtime;
    reasons.push(`${candidate} cannot go into the archive: ${runtime}.`);
  }
  throw new Error([...reasons, `Name an official build of Node ${NEEDED_MAJOR} with --node.`].join('\n'));
}
