import { cpSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { contentsOf } from '../contents.ts';
import { DIST, ROOT } from '../setup/paths.js';
import { unbundledPackages } from './modules.ts';

const AS_THEY_ARE = ['LICENSE', 'README.md', 'docs', 'resources'];

/** What serves only to compile a native module, and its binaries for other systems. */
function isBallast(path: string): boolean {
  if (basename(dirname(path)) === 'prebuilds') return basename(path) !== `${process.platform}-${process.arch}.node`;
  return /(better-sqlite3.(build|deps|src)|koffi.(doc|vendor)|node_modules.\.bin)$/.test(path);
}

/**
 * Lays out in `folder` all that runs, as in a checkout: dist/ beside resources/ and node_modules/. The code thus finds
 * its workers, WebAssembly, fonts and native modules in the same way everywhere.
 */
export function layOutApplication(folder: string, kind: 'command' | 'desktop'): void {
  const builds = kind === 'desktop' ? (['bundle', 'renderer', 'shell'] as const) : (['bundle', 'renderer'] as const);
  const built = builds.flatMap((build) => contentsOf(build).files);
  for (const path of [...AS_THEY_ARE, ...built, join('dist', 'types'), ...unbundledPackages()]) {
    cpSync(join(ROOT, path), join(folder, path), {
      recursive: true,
      dereference: true,
      filter: (source) => !isBallast(relative(ROOT, source)),
    });
  }
  cpSync(join(DIST, 'THIRD-PARTY.txt'), join(folder, 'THIRD-PARTY.txt'));

  const { name, version, description, license, type, exports } = manifest;
  const entry = kind === 'desktop' ? { main: 'dist/shell.js', desktopName: 'onset-desktop.desktop' } : { exports };
  const own = { name, version, description, license, type, author: 'The Onset authors', ...entry };
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify(own, null, 2)}\n`);
}
