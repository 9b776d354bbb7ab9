import { randomBytes } from 'node:crypto';
import { constants, type BigIntStats } from 'node:fs';
import { access, open, realpath, rename, rm, stat, type FileHandle } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { causeOf, codeOf } from '../../project/errors.ts';

/** The disk failed while a file was being written, though nothing was wrong with the request. */
export class WriteFailure extends Error {}

export type Put = (chunk: Uint8Array | string) => Promise<void>;

export interface Destination {
  readonly path: string;
  readonly overwrite: boolean;
  /** A file that must not be replaced, under any of its names. */
  readonly project: string;
}

const refusal = (path: string, cause: string): string => `${path} cannot be written. ${cause}`;

function reasonOf(error: unknown): string {
  if (codeOf(error) === 'EFBIG') return 'It would be larger than a file may be here.';
  if (codeOf(error) === 'ENAMETOOLONG') return 'Its name is too long.';
  if (/^(ENOENT|ENOTDIR)$/.test(codeOf(error))) return 'Its folder does not exist.';
  return causeOf(error) ?? (error as Error).message;
}

async function statusOf(path: string): Promise<BigIntStats | null> {
  try {
    return await stat(path, { bigint: true });
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return null;
    throw error;
  }
}

/** The file that the path leads to, and its permissions if it is there. Refuses before anything is computed. */
async function examine({ path, overwrite, project }: Destination): Promise<{ target: string; mode?: number }> {
  try {
    const [old, own] = await Promise.all([statusOf(path), statusOf(project)]);
    const target = old ? await realpath(path) : path;
    if (/\.onset(-journal|-lock)?$/i.test(target) || (old && old.ino === own?.ino && old.dev === own.dev)) {
      throw new Error('An export never takes the place of a project.');
    }
    if (old && !old.isFile()) throw new Error(old.isDirectory() ? 'This is a folder.' : 'This is not a regular file.');
    await access(dirname(target), constants.W_OK);
    if (!old) return { target };
    // The superuser may write anywhere, but should still heed the mark.
    if ((old.mode & 0o222n) === 0n) throw new Error('The file is read-only.');
    await access(target, constants.W_OK);
    if (overwrite) return { target, mode: Number(old.mode & 0o777n) };
  } catch (error) {
    throw new Error(refusal(path, reasonOf(error)), { cause: error });
  }
  throw new Error(`${path} already exists.`);
}

/** What `produce` puts goes into a draft, which takes the file's name only once all of it is on the disk. */
export async function writeWhole<T>(destination: Destination, produce: (put: Put) => Promise<T>): Promise<T> {
  const { target, mode } = await examine(destination);
  const draftPath = join(dirname(target), `.onset-${randomBytes(6).toString('hex')}.part`);
  // The draft is made as late as can be, so that a kill during the computation leaves none.
  let draft: Promise<FileHandle> | undefined;
  let failure: WriteFailure | undefined;
  const onDisk = async (action: (handle: FileHandle) => Promise<unknown>): Promise<void> => {
    try {
      await action(await (draft ??= open(draftPath, 'wx')));
    } catch (error) {
      throw (failure = new WriteFailure(refusal(destination.path, reasonOf(error)), { cause: error }));
    }
  };
  try {
    const outcome = await produce((chunk) => onDisk((handle) => handle.appendFile(chunk)));
    await onDisk(async (handle) => {
      // Not every file system has permissions.
      if (mode !== undefined) await handle.chmod(mode).catch(() => null);
      await handle.sync();
      await handle.close();
      await rename(draftPath, target);
    });
    return outcome;
  } catch (error) {
    await draft?.then((handle) => handle.close()).catch(() => null);
    await rm(draftPath, { force: true }).catch(() => null);
    // An error loses its class on the way through a thread.
    throw failure ?? error;
  }
}
