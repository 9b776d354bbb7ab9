import { quote } from '../../language/fault.ts';
import { MAX_FILE_BYTES } from '../../language/limits.ts';
import { mistake, type Line } from './lines.ts';

/** In a whole file, once its arrays are written out. */
const MOST_STATEMENTS = 5000;
const MOST_CHARACTERS = 2 * MAX_FILE_BYTES;

const RANGE = /\[([^[\]]*)\.\.([^[\]]*)\]/;
const INDEX_FORMS = 'An index is [j], [j+1], [j-1], [j*2] or a whole number.';

function indicesOf(line: Line, [whole, ...ends]: RegExpExecArray): number[] {
  if (!ends.every((end) => /^\s*\d{1,9}\s*$/.test(end))) {
    throw mistake(line, `The range ${quote(whole)} must run between two whole numbers.`, 'Write it as [1..20].', whole);
  }
  const [first, last] = ends.map(Number);
  const length = Math.abs(last - first) + 1;
  if (length > MOST_STATEMENTS) throw tooLarge(line);
  return Array.from({ length }, (_, k) => first + k * Math.sign(last - first));
}

function tooLarge(line: Line): Error {
  const limits = `${MOST_STATEMENTS} statements or ${MOST_CHARACTERS / 1024} KiB`;
  return mistake(line, `With its arrays written out, the file exceeds the limit of ${limits}.`);
}

/** As in XPPAUT, the number takes the place of the brackets as text: x[j] is x3, and [j-5]^2 is -2^2. */
function withIndex(line: Line, text: string, j: number | null): string {
  if (/\bint\s*[[{]/i.test(text)) return text;
  return text.replace(/\[([^[\]]*)(\]?)/g, (whole, inner: string, close: string) => {
    if (close === '') throw mistake(line, "This '[' is never closed.", undefined, whole);
    if (/^\s*\d+\s*$/.test(inner)) return String(Number(inner));
    const form = /^j(?:([-+*])(\d{1,9}))?$/i.exec(inner.replace(/\s/g, ''));
    if (!form) throw mistake(line, `Cannot read the index ${quote(whole)}.`, INDEX_FORMS, whole);
    if (j === null) throw mistake(line, `${quote(whole)} stands outside an array.`, undefined, whole);
    const [, operator = '+', operand = '0'] = form as (string | undefined)[];
    return String(operator === '*' ? j * Number(operand) : j + Number(operator + operand));
  });
}

/** Writes out x[1..n] and the blocks from %[1..n] to %. */
export function expandArrays(lines: readonly Line[]): Line[] {
  const expanded: Line[] = [];
  let characters = 0;
  const add = (line: Line, text: string, j: number | null, isFirst: boolean): void => {
    const own = withIndex(line, text, j);
    expanded.push({ ...line, text: own, isArray: RANGE.test(line.text), comments: isFirst ? line.comments : [] });
    if (expanded.length > MOST_STATEMENTS || (characters += own.length) > MOST_CHARACTERS) throw tooLarge(line);
  };
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at];
    const range = RANGE.exec(line.text);
    if (!line.text.startsWith('%')) {
      const text = line.text.replace(RANGE, '[j]');
      (range ? indicesOf(line, range) : [null]).forEach((j, k) => add(line, text, j, k === 0));
    } else if (line.text !== '%') {
      if (!range) throw mistake(line, 'A block starts with a range.', 'Write it as %[1..20].');
      let end = at + 1;
      while (end < lines.length && !lines[end].text.startsWith('%')) end++;
      if (end < lines.length && lines[end].text !== '%')
        throw mistake(line, "This block needs a line with '%' to end it.");
      const block = lines.slice(at + 1, end);
      indicesOf(line, range).forEach((j, k) => block.forEach((own) => add(own, own.text, j, k === 0)));
      at = end;
    }
  }
  return expanded;
}
