import { readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { absolute, explainFileError } from './files.ts';
import type { Folder } from './protocol.ts';

const byName = new Intl.Collator('en', { numeric: true }).compare;

async function leadsToFolder(link: string): Promise<boolean> {
  return (await stat(link).catch(() => null))?.isDirectory() ?? false;
}

/** Folders first, and nothing hidden. */
export async function listFolder(given: string | null): Promise<Folder> {
  const path = absolute(given ?? homedir());
  const found = await readdir(path, { withFileTypes: true }).catch((error: unknown) => {
    throw explainFileError(path, error);
  });
  const entries = await Promise.all(
    found
      .filter(({ name }) => !name.startsWith('.'))
      .map(async (entry) => ({
        name: entry.name,
        path: join(path, entry.name),
        isFolder: entry.isSymbolicLink() ? await leadsToFolder(join(path, entry.name)) : entry.isDirectory(),
      })),
  );
  return {
    path,
    parent: dirname(path) === path ? null : dirname(path),
    separator: sep,
    entries: entries.sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || byName(a.name, b.name)),
  };
}
