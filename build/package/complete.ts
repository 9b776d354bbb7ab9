import { rm } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { contentsOf } from '../contents.ts';
import { publish, type BuiltFile } from '../publish.ts';
import { filesUnder } from '../setup/freshness.js';
import { DIST, ROOT } from '../setup/paths.js';
import { declarations, TYPES } from './declarations.ts';
import { notices } from './notices.ts';

/** Keeps the desktop shell, and the chunks of earlier builds, out of npm's package. */
function ignoreList(added: readonly BuiltFile[]): string {
  const built = [...contentsOf('bundle').files, ...contentsOf('renderer').files].map((path) => join(ROOT, path));
  const wanted = new Set([...built, ...added.map(({ path }) => path)]);
  const others = filesUnder(DIST).filter((path) => !wanted.has(path));
  return ['.setup', ...others.map((path) => relative(DIST, path).replaceAll(sep, '/'))]
    .map((name) => `/${name}\n`)
    .join('');
}

/** Adds to dist/ what only a copy that leaves the checkout needs. */
export async function completePackage(): Promise<void> {
  const files = [...declarations(), { path: join(DIST, 'THIRD-PARTY.txt'), contents: notices() }];
  await rm(TYPES, { recursive: true, force: true });
  await publish([...files, { path: join(DIST, '.npmignore'), contents: ignoreList(files) }]);
}
