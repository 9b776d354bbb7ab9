import { mkdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';

const DAY_MS = 86_400_000;

export interface BuiltFile {
  readonly path: string;
  readonly contents: Uint8Array | string;
}

/** Writes the files in their order, each in one stroke: a run that starts meanwhile must never read half a file. */
export async function publish(files: readonly BuiltFile[]): Promise<void> {
  for (const { path, contents } of files) {
    const draft = `${path}.${process.pid}`;
    await mkdir(dirname(path), { recursive: true });
    await writeFile(draft, contents);
    await rename(draft, path);
  }
}

/** A program or a window that is still open may yet load a chunk of its own build, so these stay for a day. */
export async function removeLeftovers(paths: readonly string[]): Promise<void> {
  for (const path of paths) if (Date.now() - (await stat(path)).mtimeMs > DAY_MS) await rm(path);
}
