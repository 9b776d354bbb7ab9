import { build } from 'esbuild';
import { FOR_NODE } from './bundle.ts';
import { recordContents } from './contents.ts';
import { publish } from './publish.ts';

/** Writes Electron's three scripts to dist/, where the core process finds its workers and the page beside it. */
export async function buildShell(): Promise<void> {
  const builds = await Promise.all([
    build({ ...FOR_NODE, entryPoints: { shell: 'electron/main.ts', 'core-process': 'electron/core-process.ts' } }),
    // A sandboxed preload script cannot be a module.
    build({
      ...FOR_NODE,
      entryPoints: ['electron/preload.ts'],
      format: 'cjs',
      outExtension: { '.js': '.cjs' },
      banner: {},
      sourcemap: false,
    }),
  ]);
  const files = builds.flatMap(({ outputFiles }) => outputFiles);
  await publish(files);
  await recordContents('shell', builds, files);
}
