import { mkdir, rename, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';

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
