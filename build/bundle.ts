import { mkdir, rename, writeFile } from 'node:fs/promises';
import { build } from 'esbuild';
import { DIST, ROOT } from './setup/paths.js';

// Bundled CommonJS packages still call `require` for Node's own modules.
const REQUIRE = "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);";

/** Writes the command line, the library and their worker to dist/. One file starts far faster than hundreds. */
export async function bundle(): Promise<void> {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: {
      onset: 'core/cli/main.ts',
      index: 'core/index.ts',
      'algebra-worker': 'core/linalg/threads/algebra-worker.ts',
    },
    outdir: DIST,
    bundle: true,
    platform: 'node',
    format: 'esm',
    target: 'node24',
    // It finds its native binary relative to its own files.
    external: ['koffi'],
    banner: { js: REQUIRE },
    sourcemap: 'linked',
    sourcesContent: false,
    logLevel: 'silent',
    write: false,
  });
  await mkdir(DIST, { recursive: true });
  for (const { path, contents } of outputFiles) {
    // A run that starts meanwhile must never read half a file.
    const draft = `${path}.${process.pid}`;
    await writeFile(draft, contents);
    await rename(draft, path);
  }
}
