import { displayWidth } from './text.ts';

const GAP = '   ';
const PLUS_MINUS = ' ± ';

const widest = (cells: readonly string[]): number =>
  cells.reduce((most, cell) => Math.max(most, displayWidth(cell)), 0);

const padding = (cell: string, width: number): string => ' '.repeat(width - displayWidth(cell));

/** Lines up the ± signs of a column. */
function alignErrors(cells: readonly string[]): string[] {
  const parts = cells.map((cell) => cell.split(PLUS_MINUS));
  const width = widest(parts.filter((part) => part.length > 1).map(([value]) => value));
  return parts.map(([value, ...error]) =>
    error.length > 0 ? [padding(value, width) + value, ...error].join(PLUS_MINUS) : value,
  );
}

function layOut(columns: readonly (readonly string[])[]): string[] {
  const widths = columns.map(widest);
  return columns[0].map((_, row) =>
    columns
      .map((cells, column) => cells[row] + padding(cells[row], widths[column]))
      .join(GAP)
      .trimEnd(),
  );
}

/** Rows in columns, with no header. */
export function list(rows: readonly (readonly string[])[]): string[] {
  if (rows.length === 0) return [];
  return layOut(rows[0].map((_, column) => alignErrors(rows.map((row) => row[column]))));
}

/** Rows under a ruled header. A column with nothing in it is left out. */
export function table(header: readonly string[], rows: readonly (readonly string[])[]): string[] {
  if (rows.length === 0) return [];
  const columns = header.flatMap((title, column) => {
    const cells = alignErrors(rows.map((row) => row[column]));
    return widest(cells) === 0 ? [] : [[title, '─'.repeat(widest([title, ...cells])), ...cells]];
  });
  return layOut(columns);
}
