/** The user's files, as the window names them. */
import { readFile, realpath, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, extname, resolve } from 'node:path';
import { parse } from 'yaml';
import { TableFault } from '../formats/csv/fault.ts';
import type { DataTable } from '../formats/table.ts';
import { isOdeName } from '../formats/xpp/name.ts';
import { decode, encodingOf } from '../language/document/decode.ts';
import { InputError } from '../language/input-error.ts';
import { MAX_MATRIX_BYTES } from '../language/limits.ts';
import { filesNamedIn, MAX_FILE_BYTES } from '../language/read.ts';
import { causeOf } from '../project/errors.ts';

export interface ModelSource {
  readonly name: string;
  readonly text: string;
  readonly files: ReadonlyMap<string, Uint8Array>;
  readonly notes?: string;
}

/** A typed path may begin with `~`, as in a shell. */
export function absolute(path: string): string {
  return resolve(path.replace(/^~(?=$|[/\\])/, () => homedir()));
}

export async function isSameFile(a: string, b: string): Promise<boolean> {
  const [first, second] = await Promise.all([a, b].map((path) => realpath(path).catch(() => path)));
  return first === second;
}

export function explainFileError(path: string, error: unknown): Error {
  return new Error(`${path}: ${causeOf(error) ?? (error as Error).message}`, { cause: error });
}

/** Only a regular file is read, since a pipe or a device may never end. */
async function readBounded(path: string, limit: number): Promise<Buffer> {
  try {
    const status = await stat(path);
    if (!status.isFile()) throw new Error(status.isDirectory() ? 'This is a folder.' : 'This is not a regular file.');
    if (status.size > limit)
      throw new Error(`The file is too large: it may have ${limit.toLocaleString('en-US')} bytes.`);
    return await readFile(path);
  } catch (error) {
    throw explainFileError(path, error);
  }
}

export function readAttachment(path: string): Promise<Buffer> {
  return readBounded(path, MAX_MATRIX_BYTES);
}

export async function readTable(path: string): Promise<{ name: string; table: DataTable }> {
  const { MAX_TABLE_BYTES, readCsv } = await import('../formats/csv/read.ts');
  const bytes = await readBounded(path, MAX_TABLE_BYTES);
  try {
    return { name: basename(path, extname(path)), table: readCsv(bytes) };
  } catch (error) {
    if (!(error instanceof TableFault)) throw error;
    throw new Error(`${path}${error.line === null ? '' : `:${error.line}`}: ${error.message}`, { cause: error });
  }
}

/** What is neither UTF-8 nor UTF-16 is taken for Windows-1252, which covers Latin-1. The editor shows the outcome. */
function textOf(path: string, bytes: Uint8Array): string {
  for (const source of [bytes, new TextDecoder('windows-1252').decode(bytes)]) {
    try {
      return decode(source);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  throw new Error(`${path}: This is neither a project nor a study file in plain text.`);
}

export async function readText(path: string): Promise<string> {
  return textOf(path, await readBounded(path, MAX_FILE_BYTES));
}

/** The value of the top-level key `name`, even where the rest of the text has mistakes. */
function nameIn(text: string): string | null {
  try {
    const { name } = parse(/^name:.{0,500}/m.exec(text)?.[0] ?? '', { schema: 'failsafe', logLevel: 'error' }) as {
      name: unknown;
    };
    return typeof name === 'string' && name !== '' ? name : null;
  } catch {
    return null;
  }
}

/** An XPPAUT file as a study file. What the conversion warns of goes into the model's notes. */
async function readOde(path: string): Promise<ModelSource> {
  const [{ convertOde }, bytes] = await Promise.all([
    import('../formats/xpp/convert.ts'),
    readBounded(path, MAX_FILE_BYTES),
  ]);
  const stem = basename(path, extname(path));
  try {
    const { text, warnings } = convertOde(bytes, stem);
    return { name: nameIn(text) ?? stem, text, files: new Map(), notes: warnings.join('\n') };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new Error([`${path}:${error.line}:`, error.message, error.suggestion].filter(Boolean).join(' '), {
      cause: error,
    });
  }
}

function isMatrixOrMesh(contents: Uint8Array): boolean {
  const start = new TextDecoder(encodingOf(contents)).decode(contents.subarray(0, 200));
  return /^\s*(%%MatrixMarket|\$MeshFormat|\$Comments)/i.test(start);
}

/** A study file with the matrices or the mesh that it names. Its mistakes, a missing file among them, are left for the editor. */
export async function readModelSource(path: string): Promise<ModelSource> {
  if (isOdeName(path)) return readOde(path);
  const text = await readText(path);
  const files = new Map<string, Uint8Array>();
  for (const name of filesNamedIn(text)) {
    const contents = await readAttachment(resolve(dirname(path), name)).catch(() => null);
    // Somebody else's study file must not copy a private file into a project that may be mailed back.
    if (contents && isMatrixOrMesh(contents)) files.set(name, contents);
  }
  return { name: nameIn(text) ?? basename(path, extname(path)), text, files };
}

/** The name under which the text would look for this file. */
export function attachmentName(text: string, path: string): string {
  return filesNamedIn(text).find((name) => name.split(/[/\\]/).at(-1) === basename(path)) ?? basename(path);
}
