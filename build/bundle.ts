import { readdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { build, type BuildOptions } from 'esbuild';
import { recordContents } from './contents.ts';
import { publish, removeLeftovers, type BuiltFile } from './publish.ts';
import { CORE_ENTRIES } from './setup/entries.js';
import { DIST, ROOT } from './setup/paths.js';

// Bundled CommonJS packages still call `require` for Node's own modules.
const REQUIRE =
  "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);";

/** These find native binaries, WebAssembly or data relative to their own files, so they stay in node_modules/. */
export const UNBUNDLED = ['koffi', 'better-sqlite3', 'pdfkit', 'fontkit', 'subset-font', '@resvg/resvg-wasm'];

export const FOR_NODE = {
  absWorkingDir: ROOT,
  outdir: DIST,
  bundle: true,
  platform: 'node',
  format: 'esm',
  target: 'node24',
  // Electron's runtime supplies its own module.
  external: [...UNBUNDLED, 'electron'],
  banner: { js: REQUIRE },
  sourcemap: 'linked',
  sourcesContent: false,
  logLevel: 'silent',
  metafile: true,
  write: false,
} satisfies BuildOptions;

/** The parts lie beside the programs, since code in them finds the workers relative to itself. */
const PART = 'part-';

/**
 * Writes the command line, the library and their workers to dist/. A few files start far faster than hundreds; what a
 * command imports only when it needs it is split off, so that a plain run does not load the server.
 */
export async function bundle(): Promise<void> {
  const { index, ...programs } = CORE_ENTRIES;
  const builds = await Promise.all([
    build({ ...FOR_NODE, entryPoints: programs, splitting: true, chunkNames: `${PART}[hash]` }),
    // The library is loaded by its user's Node.
    build({ ...FOR_NODE, entryPoints: { index }, target: 'node20' }),
  ]);
  const outputFiles = builds.flatMap((result) => result.outputFiles);
  const isPart = ({ path }: BuiltFile): boolean => basename(path).startsWith(PART);
  await publish([...outputFiles.filter(isPart), ...outputFiles.filter((file) => !isPart(file))]);
  await recordContents('bundle', builds, outputFiles);
  await removeLeftovers((await readdir(DIST)).filter((name) => name.startsWith(PART)).map((name) => join(DIST, name)));
}
