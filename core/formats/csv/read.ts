import type { DataTable } from '../table.ts';
import { cellOf } from './cell.ts';
import { valuesOf } from './decimals.ts';
import { quoted, TableFault } from './fault.ts';
import { headingOf, type Heading } from './heading.ts';
import { numbersIn, rowsOf, SPACES, type Row } from './rows.ts';

export const MAX_TABLE_BYTES = 4 * 2 ** 20;
const MOST_CELLS = 1_000_000;
const EMPTY = cellOf('');

/** The columns that hold more numbers than words. */
function numericColumns(rows: readonly Row[]): number[] {
  const balance: number[] = [];
  for (const { cells } of rows) {
    cells.forEach(({ kind }, k) => (balance[k] = (balance[k] ?? 0) + { number: 1, missing: 0, text: -1 }[kind]));
  }
  return [...balance.keys()].filter((k) => balance[k] > 0);
}

/** From the first row of data to the last. A row with a slip in it counts as data, so that it is refused and not lost. */
function bodyOf(rows: readonly Row[], columns: readonly number[]): Row[] {
  const kinds = ({ cells }: Row): string[] => columns.map((k) => (cells[k] ?? EMPTY).kind);
  const isClean = (row: Row): boolean => kinds(row).includes('number') && !kinds(row).includes('text');
  const isData = (row: Row): boolean =>
    kinds(row).includes('number') &&
    (isClean(row) || kinds(row)[0] === 'number' || /^[-+−<>~.]*\d/.test(row.cells[columns[0]]?.text ?? ''));
  let first = rows.findIndex((row) => isClean(row) && numbersIn(row) >= 2);
  if (first < 0) return rows.filter((row) => numbersIn(row) > 0);
  while (first > 0 && isData(rows[first - 1]) && rows[first - 1].cells.length > 1) first--;
  return rows.slice(first, rows.findLastIndex(isData) + 1);
}

/** False for a remark between the rows of data. */
function checkRow(row: Row, columns: readonly number[], heading: Heading, delimiter: string): boolean {
  const words = columns.filter((k) => row.cells[k]?.kind === 'text');
  if (heading.rows.some(({ text }) => text === row.text)) return false;
  if (numbersIn(row) === 0 && words.length > 0) {
    if (words.length === 1 || delimiter === SPACES) return false;
    throw new TableFault(row.line, 'Another table seems to begin here. Save each in a file of its own.');
  }
  if (words.length > 0) {
    throw new TableFault(
      row.line,
      `${quoted(row.cells[words[0]].text)} in column ${words[0] + 1} is not a number. Mend it, or leave the cell empty.`,
    );
  }
  return true;
}

/** Where cells may have slid into other columns. */
function checkAlignment(
  body: readonly Row[],
  above: readonly Row[],
  columns: readonly number[],
  delimiter: string,
): void {
  const width = columns[columns.length - 1] + 1;
  const short = body.find(({ cells }) => cells.length < width);
  if (short && delimiter === SPACES) {
    throw new TableFault(
      short.line,
      `This row has ${short.cells.length} of ${width} cells, and spaces do not tell which are missing. Write NaN for those.`,
    );
  }
  const named = above.findLast(({ isComment }) => !isComment)?.cells.length ?? 0;
  const long = body.find(({ cells }) => cells.slice(named).some(({ kind }) => kind === 'number'));
  if (long && delimiter === ',' && named > 1 && (short || body.every(({ text }) => !text.includes('.')))) {
    throw new TableFault(
      long.line,
      `This row has ${long.cells.length} cells under ${named} names. If its numbers hold commas, save the table with semicolons between the cells.`,
    );
  }
}

function skipped(rows: readonly Row[]): string[] {
  if (rows.length === 0) return [];
  const more =
    rows.length > 1 ? `, nor ${rows.length > 2 ? `are ${rows.length - 1} more lines` : `is line ${rows[1].line}`}` : '';
  return [`Line ${rows[0].line}, ${quoted(rows[0].text)}, is not read as data${more}.`];
}

/** The columns of numbers in a spreadsheet's text file. What could be read in two ways is a TableFault or a warning. */
export function readCsv(bytes: Uint8Array): DataTable {
  if (bytes.length > MAX_TABLE_BYTES) throw new TableFault(null, `A table may have ${MAX_TABLE_BYTES / 2 ** 20} MiB.`);
  const { rows: all, delimiter } = rowsOf(bytes);
  const rows = all.filter(({ isComment }) => !isComment);
  const rough = numericColumns(rows.filter((row) => numbersIn(row) >= 2));
  if (rough.length < 2)
    throw new TableFault(
      null,
      'There are not two columns of numbers here. Each quantity needs a column, with its values one below another.',
    );
  const block = bodyOf(rows, rough);
  const columns = [...new Set([...rough, ...numericColumns(block.filter((row) => numbersIn(row) > 0))])].sort(
    (a, b) => a - b,
  );
  if (block.length * columns.length > MOST_CELLS)
    throw new TableFault(null, `A table may have ${MOST_CELLS.toLocaleString('en-US')} cells.`);

  const above = all.filter(({ line }) => line < block[0].line);
  const width = block.reduce(
    (least, row) => (numbersIn(row) > 0 ? Math.min(least, row.cells.length) : least),
    Infinity,
  );
  const heading = headingOf(above, columns, Math.max(width, columns[columns.length - 1] + 1), delimiter);
  const body = block.filter((row) => checkRow(row, columns, heading, delimiter));
  checkAlignment(body, above, columns, delimiter);

  const kept = new Set(body);
  const warnings = skipped(
    rows.filter(
      (row) => !kept.has(row) && (row.line > block[0].line || (numbersIn(row) > 1 && !heading.rows.includes(row))),
    ),
  );
  const short = body.find(({ cells }) => cells.length <= columns[columns.length - 1]);
  if (short) warnings.push(`Line ${short.line} has fewer cells than others. Its last ones are taken to be empty.`);
  const widest = body.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const names = Array.from({ length: widest }, (_, k) => heading.names.at(k) || `column ${k + 1}`);
  names.forEach((name, k) => {
    const example = columns.includes(k) ? undefined : body.find(({ cells }) => cells[k]?.kind === 'text');
    if (example) warnings.push(`'${name}' is left out, as it holds text such as ${quoted(example.cells[k].text)}.`);
  });
  const cells = columns.map((k) => body.map((row) => ({ ...(row.cells[k] ?? EMPTY), line: row.line })));
  cells.forEach((own, c) => {
    const count = own.filter(({ text }) => text.endsWith('%')).length;
    if (count > 0) warnings.push(`The percentages in '${names[columns[c]]}' are read as they stand: 50% as 50.`);
  });
  const values = valuesOf(cells, delimiter, warnings);
  return { title: heading.title, columns: columns.map((k, c) => ({ name: names[k], values: values[c] })), warnings };
}
