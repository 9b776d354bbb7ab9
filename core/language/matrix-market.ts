import { encodingOf } from './document/decode.ts';
import { quote } from './fault.ts';
import { LIMITS, MAX_MATRIX_BYTES } from './limits.ts';
import type { SparseMatrix } from './model.ts';

/** A mistake in a Matrix Market file. */
export class MatrixFault extends Error {
  /** From 1; null for the file as a whole. */
  readonly line: number | null;

  constructor(line: number | null, message: string) {
    super(message);
    this.line = line;
  }
}

const FORMATS = ['coordinate', 'array'] as const;
/** By field, how many numbers make a value. */
const WIDTHS = { real: 1, double: 1, integer: 1, complex: 2, pattern: 0 } as const;
/** By symmetry, the factors of the real and the imaginary part in the mirror image of an entry. */
const MIRRORS = { general: null, symmetric: [1, 1], 'skew-symmetric': [-1, -1], hermitian: [1, -1] } as const;

/** Fortran may write the exponent with a D. */
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)([ed][+-]?\d+)?$/i;
const BANNER = '%%MatrixMarket matrix coordinate real general';
const grouped = (count: number): string => count.toLocaleString('en-US');

/** The words of a text, line by line, without comments and empty lines. */
class Lines {
  /** Of the line last read. */
  number: number = 0;
  private readonly text: string;
  private readonly ending: RegExp = /\r*\n|\r|$/g;
  private at: number = 0;

  constructor(text: string) {
    this.text = text;
  }

  next(keepsComments: boolean = false): string[] | null {
    while (this.at < this.text.length) {
      this.ending.lastIndex = this.at;
      const { index, 0: ending } = this.ending.exec(this.text) as RegExpExecArray;
      const line = this.text.slice(this.at, index);
      const comment = keepsComments ? -1 : line.indexOf('%');
      const content = (comment < 0 ? line : line.slice(0, comment)).trim();
      this.at = index + ending.length;
      this.number++;
      if (content !== '') return content.split(/\s+/);
    }
    return null;
  }

  fault(message: string): MatrixFault {
    return new MatrixFault(Math.max(1, this.number), message);
  }

  value(word: string): number {
    if (!NUMBER.test(word)) {
      throw this.fault(
        `${quote(word)} is not a number.${word.includes(',') ? ' Write 0.5, with a point and no commas.' : ''}`,
      );
    }
    const value = Number(word) || Number(word.replace(/d/i, 'e'));
    if (!Number.isFinite(value)) throw this.fault(`${quote(word)} is too large for double precision.`);
    return value;
  }

  whole(word: string, what: string, least: number, most: number): number {
    const value = this.value(word);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw this.fault(`${what} must be a whole number from ${least} to ${grouped(most)}, not ${quote(word)}.`);
  }

  choice<Word extends string>(word: string, what: string, words: readonly Word[]): Word {
    const found = words.find((known) => known === word.toLowerCase());
    if (found) return found;
    throw this.fault(`Unknown ${what} ${quote(word)}. It must be one of ${words.join(', ')}.`);
  }
}

/** Reads a square matrix. Entries at the same place add up. */
export function readMatrixMarket(bytes: Uint8Array): SparseMatrix {
  const lines = new Lines(decoded(bytes));
  const { isArray, width, symmetry } = readBanner(lines);
  const mirror = MIRRORS[symmetry];
  const below = symmetry === 'skew-symmetric' ? 1 : 0;
  const { order, count } = readSize(lines, isArray, mirror ? below : null);

  const room = mirror ? 2 * count : count;
  const [rows, columns] = [new Int32Array(room), new Int32Array(room)];
  const [re, im] = [new Float64Array(room), new Float64Array(width === 2 ? room : 0)];
  let stored = 0;
  const store = (row: number, column: number, real: number, imaginary: number): void => {
    if (width === 2) im[stored] = imaginary;
    rows[stored] = row;
    columns[stored] = column;
    re[stored++] = real;
  };
  /** The sign of row − column in the entries so far. */
  let side = 0;
  let [row, column] = [mirror ? below - 1 : -1, 0];
  const nextEntry = entriesIn(lines, (isArray ? 0 : 2) + width, count, isArray);
  for (let words = nextEntry(); words; words = nextEntry()) {
    if (!isArray) {
      row = lines.whole(words[0], 'The row', 1, order) - 1;
      column = lines.whole(words[1], 'The column', 1, order) - 1;
    } else if (++row === order) {
      column++;
      row = mirror ? column + below : 0;
    }
    const real = width === 0 ? 1 : lines.value(words[words.length - width]);
    const imaginary = width === 2 ? lines.value(words[words.length - 1]) : 0;
    if (real === 0 && imaginary === 0) continue;
    store(row, column, real, imaginary);
    if (!mirror) continue;
    if (row !== column) {
      side ||= Math.sign(row - column);
      if (side !== Math.sign(row - column)) {
        throw lines.fault(`A ${symmetry} matrix lists one triangle, but this entry is in the other. Is it general?`);
      }
      store(column, row, mirror[0] * real, mirror[1] * imaginary);
    } else if (mirror[0] * real !== real || mirror[1] * imaginary !== imaginary) {
      throw lines.fault(`The diagonal of a ${symmetry} matrix must be ${below ? 'zero' : 'real'}.`);
    }
  }
  const [kept, isComplex] = [
    <T extends Int32Array | Float64Array>(all: T): T => all.slice(0, stored) as T,
    im.some(Boolean),
  ];
  return { order, rows: kept(rows), columns: kept(columns), re: kept(re), im: isComplex ? kept(im) : null };
}

function decoded(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (bytes.length > MAX_MATRIX_BYTES) {
    throw new MatrixFault(null, `The file is larger than the limit of ${MAX_MATRIX_BYTES / 2 ** 20} MiB.`);
  }
  if ((first === 0x1f && second === 0x8b) || (first === 0x50 && second === 0x4b)) {
    throw new MatrixFault(null, 'The file is compressed. Unpack it first.');
  }
  return new TextDecoder(encodingOf(bytes))
    .decode(bytes)
    .replace(/[\u200b\u2060]|\cZ\s*$/g, '')
    .replaceAll('\u2212', '-');
}

function readBanner(lines: Lines): { isArray: boolean; width: number; symmetry: keyof typeof MIRRORS } {
  const words = lines.next(true) ?? [];
  if (words.length !== 5 || !/^%%?matrixmarket$/i.test(words[0])) {
    throw lines.fault(`A Matrix Market file starts with a line such as '${BANNER}'.`);
  }
  lines.choice(words[1], 'object', ['matrix']);
  const isArray = lines.choice(words[2], 'format', FORMATS) === 'array';
  const width = WIDTHS[lines.choice(words[3], 'field', Object.keys(WIDTHS) as (keyof typeof WIDTHS)[])];
  const symmetry = lines.choice(words[4], 'symmetry', Object.keys(MIRRORS) as (keyof typeof MIRRORS)[]);
  if (isArray && width === 0) throw lines.fault('A pattern needs the coordinate format.');
  return { isArray, width, symmetry };
}

/** An array that lists one triangle starts each column `below` rows under the diagonal. */
function readSize(lines: Lines, isArray: boolean, below: number | null): { order: number; count: number } {
  const words = lines.next() ?? [];
  if (words.length !== (isArray ? 2 : 3)) {
    throw lines.fault(`Expected the numbers of ${isArray ? 'rows and columns' : 'rows, columns and entries'}.`);
  }
  const order = lines.whole(words[0], 'The number of rows', 1, LIMITS.matrixOrder);
  if (lines.value(words[1]) !== order)
    throw lines.fault(`The matrix is ${order} × ${words[1]}, but it must be square.`);
  if (!isArray) return { order, count: lines.whole(words[2], 'The number of entries', 0, LIMITS.matrixEntries) };
  const count = below === null ? order * order : (order * (order + 1)) / 2 - below * order;
  if (count <= LIMITS.matrixEntries) return { order, count };
  throw lines.fault(`The array has more than the limit of ${grouped(LIMITS.matrixEntries)} entries.`);
}

/** Gives the words of one entry after another. Each has a line of its own, but an array may have several on one. */
function entriesIn(lines: Lines, length: number, count: number, isArray: boolean): () => string[] | null {
  let [words, at, taken] = [[] as string[] | null, 0, 0];
  return () => {
    if (at === words?.length) [words, at] = [lines.next(), 0];
    if (!words && taken < count)
      throw lines.fault(`The file ends after ${grouped(taken)} of its ${grouped(count)} entries.`);
    if (!words) return null;
    if (isArray ? words.length % length !== 0 : words.length !== length) {
      throw lines.fault(`Expected ${length} numbers, with spaces between them, but found ${words.length}.`);
    }
    if (taken++ === count) throw lines.fault(`The file has more than the ${grouped(count)} entries that it announces.`);
    at += length;
    return words.length === length ? words : words.slice(at - length, at);
  };
}
