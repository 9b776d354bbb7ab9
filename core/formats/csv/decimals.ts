/** Tells decimal marks from thousands separators. */
import type { Cell } from './cell.ts';
import { quoted, TableFault } from './fault.ts';

type Mark = 'point' | 'comma';

export interface PlacedCell extends Cell {
  readonly line: number;
}

/** Such as 1,234. */
const isAmbiguous = ({ point, comma }: Cell): boolean => Math.abs(point - comma) > 0;

/** The marks that some cell can only be read with. */
function marksIn(cells: readonly Cell[]): Mark[] {
  const needs = (mark: Mark, other: Mark): Mark[] =>
    cells.some((cell) => Number.isNaN(cell[other]) && !Number.isNaN(cell[mark])) ? [mark] : [];
  return [...needs('point', 'comma'), ...needs('comma', 'point')];
}

/** Where nothing else tells: points are decimal marks, and so are commas between semicolons. */
function customaryMarks(cells: readonly Cell[], delimiter: string): Mark[] {
  const has = (sign: string): boolean => cells.some((cell) => isAmbiguous(cell) && cell.text.includes(sign));
  if (!has(',')) return ['point'];
  return delimiter === ';' && !has('.') ? ['comma'] : [];
}

/** A doubtful cell follows the others of its column, or else those of the file. */
export function valuesOf(
  columns: readonly (readonly PlacedCell[])[],
  delimiter: string,
  warnings: string[],
): number[][] {
  const all = columns.flat();
  const inFile = marksIn(all);
  const fallback = inFile.length > 0 ? inFile : customaryMarks(all, delimiter);
  return columns.map((cells) => {
    const own = marksIn(cells);
    const marks = own.length > 0 ? own : fallback;
    const doubtful = cells.find(isAmbiguous);
    if (doubtful && marks.length !== 1) {
      throw new TableFault(
        doubtful.line,
        `${quoted(doubtful.text)} may be ${doubtful.point} or ${doubtful.comma}. Save the table with decimal points and no thousands separators.`,
      );
    }
    const isEvident =
      own.length > 0 ||
      (marks[0] === 'point' && doubtful?.text.includes('.') && (inFile.length > 0 || delimiter !== ';'));
    if (doubtful && !isEvident) {
      warnings.push(
        `In line ${doubtful.line}, ${quoted(doubtful.text)} is read as ${doubtful[marks[0]]}, and the rest of its column likewise.`,
      );
    }
    return cells.map((cell) =>
      isAmbiguous(cell) ? cell[marks[0]] : Number.isNaN(cell.point) ? cell.comma : cell.point,
    );
  });
}
