/** From bytes to rows of cells. */
import Papa from 'papaparse';
import { encodingOf } from '../../language/document/decode.ts';
import { cellOf, type Cell } from './cell.ts';
import { TableFault } from './fault.ts';

export interface Row {
  readonly line: number;
  readonly cells: readonly Cell[];
  /** As written, without the sign of a comment. */
  readonly text: string;
  readonly isComment: boolean;
}

export const SPACES = ' ';
const MOST_COLUMNS = 200;
const MOST_LINES = 100_000;
/** The rarer a sign is within cells, the earlier it stands. */
const DELIMITERS = ['\t', ';', '|', ',', SPACES];
const SAMPLED_ROWS = 500;
const COMMENT = /^\s*(#+(?!N\/?[AV]\b|[A-Z/0]+[!?])|%+|\/\/|!)/;

function decoded(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: encoding === 'utf-8' }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

function textOf(bytes: Uint8Array): string {
  const text = decoded(bytes)
    .replace(/\p{Cf}/gu, '')
    .replace(/\r{1,2}\n|[\r\f\u0085\u2028\u2029]/g, '\n')
    .replace(/\p{Zs}/gu, ' ')
    // DOS ended a file with Ctrl-Z.
    .replace(/(?<=\n|\d)\cZ\s*$/, '');
  if (/(?![\t\n])\p{Cc}/u.test(text)) {
    throw new TableFault(null, 'This is not a table in plain text. Save it from your spreadsheet as CSV.');
  }
  if (text.split('\n', MOST_LINES + 2).length > MOST_LINES + 1) {
    throw new TableFault(null, `A table may have ${MOST_LINES.toLocaleString('en-US')} lines.`);
  }
  return text;
}

/** A unit in brackets belongs to the word before it. */
const wordsOf = (line: string): string[] =>
  line.replace(/\s#\s.*/, '').match(/"[^"]{0,200}"|\S+(?: [[(][^\])\d][^\])]{0,30}[\])])?/g) ?? [];

function split(text: string, delimiter: string, most: number = Infinity): { rows: Row[]; fault?: TableFault } {
  const rows: Row[] = [];
  let fault: TableFault | undefined;
  const add = (line: number, source: string, raw: readonly string[]): void => {
    const isComment = COMMENT.test(source);
    if (raw.length > MOST_COLUMNS && !isComment && raw.slice(MOST_COLUMNS).join('').trim() !== '') {
      fault ??= new TableFault(line, `A table may have ${MOST_COLUMNS} columns.`);
    }
    const cells = raw
      .slice(0, MOST_COLUMNS)
      .map((cell, k) => cellOf(k === 0 && isComment ? cell.replace(COMMENT, '') : cell));
    if (cells.some((cell) => cell.text !== ''))
      rows.push({ line, cells, text: source.replace(COMMENT, '').trim(), isComment });
  };
  if (delimiter === SPACES) {
    for (const [index, source] of text.split('\n').entries()) {
      if (rows.length < most) add(index + 1, source, wordsOf(source.replace(COMMENT, '')));
    }
    return { rows, fault };
  }
  let [line, start] = [1, 0];
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step({ data, errors, meta: { cursor } }, parser) {
      const source = text.slice(start, cursor);
      if (errors.length > 0 && source.trimEnd().includes('\n')) {
        fault ??= new TableFault(line, 'A quotation mark here is not closed.');
      }
      add(line, source, data);
      [line, start] = [line + source.split('\n').length - 1, cursor];
      if (rows.length >= most) parser.abort();
    },
  });
  return { rows, fault };
}

export const numbersIn = ({ cells }: Row): number => cells.filter(({ kind }) => kind === 'number').length;

/** Those with two numbers, and with no cell that is itself a list of numbers. */
function plausibleRows(text: string, delimiter: string): Row[] {
  const isList = ({ kind, text: cell }: Cell): boolean =>
    kind === 'text' && /^[-+\d.,eE]+([\s;|]+[-+\d.,eE]+)+$/.test(cell.slice(0, 200));
  const { rows } = split(text, delimiter, SAMPLED_ROWS);
  return rows.filter((row) => !row.isComment && numbersIn(row) >= 2 && !row.cells.some(isList));
}

function delimiterOf(text: string): string {
  const found = DELIMITERS.map((delimiter) => plausibleRows(text, delimiter));
  const most = Math.max(...found.map(({ length }) => length));
  const best = found.findIndex(({ length }) => length > most / 2);
  const isEven = (rows: readonly Row[]): boolean => rows.every(({ cells }) => cells.length === rows[0].cells.length);
  // Runs of tabs may merely align the columns.
  if (DELIMITERS[best] === '\t' && !isEven(found[best]) && isEven(found[DELIMITERS.indexOf(SPACES)])) return SPACES;
  return DELIMITERS[best] ?? DELIMITERS.find((delimiter) => text.includes(delimiter)) ?? ',';
}

/** Without the empty ones. */
export function rowsOf(bytes: Uint8Array): { rows: Row[]; delimiter: string } {
  const whole = textOf(bytes);
  const declared = /^"?sep=([^\n"\w])"?[^\w\n]*(?=\n)/i.exec(whole);
  const text = whole.slice(declared?.[0].length);
  const delimiter = declared?.[1] ?? delimiterOf(text);
  const { rows, fault } = split(text, delimiter);
  if (fault) throw fault;
  return { rows, delimiter };
}
