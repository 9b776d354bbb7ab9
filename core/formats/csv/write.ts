import type { Table } from '../table.ts';

/** The shortest digits that read back as the same double. */
export const exactly = (value: number): string => (Object.is(value, -0) ? '-0' : String(value));

/**
 * An apostrophe keeps a spreadsheet from taking text for a formula. Some split at semicolons or tabs, whatever the
 * quotes, so it also goes after those.
 */
function textCell(text: string): string {
  const inert = text.replace(/(^|[;\t\r\n])(?=[ "]*[-+=@＝＋－＠])|^(?=[\t\r])/g, "$1'");
  return /[",;\t\r\n]|^[ #]| $/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function cell(value: number | string | undefined = NaN): string {
  if (typeof value === 'string') return textCell(value);
  if (Number.isFinite(value)) return exactly(value);
  // With its sign alone before it, a word would be a formula.
  return Number.isNaN(value) ? '' : value > 0 ? '1e999' : '-1e999';
}

const isAscii = (value: number | string): boolean => typeof value === 'number' || /^\p{ASCII}*$/u.test(value);

/** RFC 4180, line by line. Without a byte-order mark, Excel would misread what is not ASCII. */
export function* csvOf({ columns }: Table): Generator<string> {
  if (!columns.every(({ name, values }) => isAscii(name) && values.every(isAscii))) yield '\ufeff';
  yield `${columns.map(({ name }) => textCell(name)).join(',')}\r\n`;
  const rows = Math.max(0, ...columns.map(({ values }) => values.length));
  for (let row = 0; row < rows; row++) yield `${columns.map(({ values }) => cell(values[row])).join(',')}\r\n`;
}
