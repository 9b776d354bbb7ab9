import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { build, type BuildOptions } from 'esbuild';
import { publish } from './publish.ts';
import { CORE_ENTRIES } from './setup/entries.js';
import { DIST, ROOT } from './setup/paths.js';

// Bundled CommonJS packages still call `require` for Node's own modules.
const REQUIRE = "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);";

export const FOR_NODE = {
  absWorkingDir: ROOT,
  outdir: DIST,
  bundle: true,
  platform: 'node',
  format: 'esm',
  target: 'node24',
  // The first two find their native binaries relative to their own files. Electron's runtime supplies the third.
  external: ['koffi', 'better-sqlite3', 'electron'],
  banner: { js: REQUIRE },
  sourcemap: 'linked',
  sourcesContent: false,
  logLevel: 'silent',
  write: false,
} satisfies BuildOptions;

/** Writes the command line, the library and their workers to dist/. One file starts far faster than hundreds. */
export async function bundle(): Promise<void> {
  const entryPoints = Object.fromEntries(
    Object.entries(CORE_ENTRIES).filter(([, path]) => existsSync(join(ROOT, path))),
  );
  await publish((await build({ ...FOR_NODE, entryPoints })).outputFiles);
}
