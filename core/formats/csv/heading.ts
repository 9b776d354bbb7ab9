/** What stands above the numbers. */
import { cellOf } from './cell.ts';
import { SPACES, type Row } from './rows.ts';

export interface Heading {
  readonly title: string;
  /** By the columns of the file; empty where one has none. */
  readonly names: readonly string[];
  /** The rows of names and units. */
  readonly rows: readonly Row[];
}

const MOST_ROWS = 3;
const LONGEST_NAME = 200;

/** Our own files, like others, put an apostrophe before what a spreadsheet would take for a formula. */
const tidy = (text: string): string => text.replace(/^'(?=[-+=@])/, '').replace(/\s+/g, ' ');

/** One text for each column, or null if the row does not line up with the numbers. */
function labelsOf(row: Row, columns: readonly number[], width: number, delimiter: string): string[] | null {
  const own = row.cells.map(({ text }) => text);
  if (delimiter === SPACES) {
    const ways = [own, ...[/\s{2,}|\t/, /\s+/, /,/].map((gap) => row.text.split(gap).map((text) => cellOf(text).text))];
    return ways.find(({ length }) => length === width) ?? null;
  }
  if (row.isComment && own.length === 1) return labelsOf(row, columns, width, SPACES);
  return own.length > columns[columns.length - 1] && own.slice(1).some(Boolean) ? own : null;
}

/** The names are in the rows just above the numbers that line up with them. Those after the first are units. */
export function headingOf(
  above: readonly Row[],
  columns: readonly number[],
  width: number,
  delimiter: string,
): Heading {
  const fitting = above.flatMap((row) => {
    const labels = labelsOf(row, columns, width, delimiter);
    return labels && !/^[-=_\s|:+,;]+$/.test(row.text) ? [{ row, labels }] : [];
  });
  const plain = fitting.filter(({ row }) => !row.isComment);
  const candidates = (plain.length > 0 ? plain : fitting.slice(-1)).slice(-MOST_ROWS);
  const filled = (labels: readonly string[]): number => columns.filter((k) => labels[k]).length;
  const most = Math.max(...candidates.map(({ labels }) => filled(labels)));
  const [names, ...units] = candidates.slice(candidates.findIndex(({ labels }) => filled(labels) === most)) as Partial<
    typeof candidates
  >;
  const rows = [names, ...units].flatMap((own) => own?.row ?? []);
  const nameAt = (k: number): string => {
    const notes = units.map((own) => own?.labels[k] ?? '').filter((note) => !/^[[(]?-?[\])]?$/.test(note));
    return [names?.labels[k] ?? '', ...notes.map((note) => (/^[[(]/.test(note) ? note : `(${note})`))]
      .map(tidy)
      .join(' ')
      .trim();
  };
  const words = ({ cells }: Row): string =>
    cells
      .map(({ text }) => text)
      .filter(Boolean)
      .join(delimiter === ',' ? ', ' : ' ');
  return {
    title: above
      .filter((row) => !rows.includes(row))
      .map(words)
      .join('\n'),
    names: Array.from({ length: names?.labels.length ?? 0 }, (_, k) => nameAt(k).slice(0, LONGEST_NAME)),
    rows,
  };
}
