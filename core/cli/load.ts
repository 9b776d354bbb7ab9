import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { InputError } from '../language/input-error.ts';
import { MAX_FILE_BYTES, readStudyFile } from '../language/read.ts';
import type { StudyFile } from '../language/study-file.ts';
import { describeFault } from './diagnostic.ts';
import { BadInput } from './exit.ts';

const UNREADABLE: Partial<Record<string, string>> = {
  ENOENT: 'There is no such file.',
  ENOTDIR: 'There is no such file.',
  EISDIR: 'This is a directory; name a study file.',
  EACCES: 'You have no permission to read this file.',
};

/** Reads one byte past the limit and no more, since a pipe or a device tells no size and may never end. */
async function readBounded(path: string): Promise<Uint8Array> {
  try {
    return await buffer(createReadStream(path, { end: MAX_FILE_BYTES }));
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new BadInput(`${path}: ${UNREADABLE[code] ?? `The file cannot be read (${message}).`}`);
  }
}

export async function loadStudyFile(path: string): Promise<StudyFile> {
  const bytes = await readBounded(path);
  if (bytes.length > MAX_FILE_BYTES) {
    const limit = MAX_FILE_BYTES.toLocaleString('en-US');
    throw new BadInput(`${path}: The file is too large: a study file may have ${limit} bytes.`);
  }
  try {
    return readStudyFile(bytes);
  } catch (error) {
    throw error instanceof InputError ? new BadInput(...describeFault(path, error)) : error;
  }
}
