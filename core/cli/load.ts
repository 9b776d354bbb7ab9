import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { dirname, parse, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { isOdeName } from '../formats/xpp/name.ts';
import { decode } from '../language/document/decode.ts';
import { InputError } from '../language/input-error.ts';
import { filesNamedIn, MAX_FILE_BYTES, readStudyFile } from '../language/read.ts';
import type { StudyFile } from '../language/study-file.ts';
import { describeFault } from './diagnostic.ts';
import { BadInput } from './exit.ts';
import { printableLines } from './text.ts';

const UNREADABLE: Partial<Record<string, string>> = {
  ENOENT: 'There is no such file.',
  ENOTDIR: 'There is no such file.',
  EISDIR: 'This is a directory; name a study file.',
  EACCES: 'You have no permission to read this file.',
};

export interface Loaded {
  /** The model's, or else the file's. */
  readonly name: string;
  readonly text: string;
  /** Those that the text names. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  readonly file: StudyFile;
}

function whyUnreadable(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return UNREADABLE[code] ?? `The file cannot be read (${message}).`;
}

/** Reads one byte past the limit and no more, since a pipe or a device tells no size and may never end. */
async function readBounded(path: string): Promise<Uint8Array> {
  try {
    return await buffer(createReadStream(path, { end: MAX_FILE_BYTES }));
  } catch (error) {
    throw new BadInput(`${path}: ${whyUnreadable(error)}`);
  }
}

/** `path` is the study file's, to which `name` is relative. */
async function readNamedFile(path: string, name: string): Promise<Uint8Array> {
  const target = resolve(dirname(path), name);
  try {
    if ((await stat(target)).isFile()) return await readFile(target);
  } catch (error) {
    throw new BadInput(`${path}: ${name}: ${whyUnreadable(error)}`);
  }
  throw new BadInput(`${path}: ${name}: This is not an ordinary file.`);
}

/** `label` stands before the place of a mistake. */
function locating<T>(label: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw Object.assign(new BadInput(...describeFault(label, error)), { cause: error });
  }
}

export function readModel(label: string, source: string | Uint8Array, files: Loaded['files']): StudyFile {
  return locating(label, () => readStudyFile(source, files));
}

/** The bytes of the study file: those of an XPPAUT file are converted, with warnings on standard error. */
export async function studyFileBytes(path: string, given?: Uint8Array): Promise<Uint8Array> {
  const bytes = given ?? (await readBounded(path));
  if (bytes.length > MAX_FILE_BYTES) {
    const limit = MAX_FILE_BYTES.toLocaleString('en-US');
    throw new BadInput(`${path}: The file is too large: a study file may have ${limit} bytes.`);
  }
  if (!isOdeName(path)) return bytes;
  const { convertOde } = await import('../formats/xpp/convert.ts');
  const { text, warnings } = locating(path, () => convertOde(bytes, path));
  if (warnings.length > 0) process.stderr.write(printableLines(warnings.map((warning) => `${path}: ${warning}`)));
  return new TextEncoder().encode(text);
}

/** `given` stands for the contents of the file. */
export async function loadStudyFile(path: string, given?: Uint8Array): Promise<Loaded> {
  const bytes = await studyFileBytes(path, given);
  const files = new Map<string, Uint8Array>();
  for (const name of filesNamedIn(bytes)) files.set(name, await readNamedFile(path, name));
  const file = readModel(path, bytes, files);
  const text = isUtf8(bytes) && !bytes.includes(0) ? new TextDecoder().decode(bytes) : decode(bytes);
  return { name: file.model.name || parse(path).name, text, files, file };
}
