import type { Table } from '../../formats/table.ts';

type Cell = number | string;
export type Column<Row> = readonly [name: string, cell: (row: Row) => Cell | undefined];

const isBlank = (cell: Cell): boolean => cell === '' || Number.isNaN(cell);

/** Leaves out the columns that stay empty, and numbers those whose name is taken. */
export function tabulate<Row>(rows: readonly Row[], wanted: readonly Column<Row>[]): Table {
  const columns: Table['columns'][number][] = [];
  for (const [stem, cell] of wanted) {
    const cells = rows.map(cell);
    const blank = cells.some((value) => typeof value === 'string') ? '' : NaN;
    const values = cells.map((value) => value ?? blank);
    let name = stem;
    for (let copy = 2; columns.some((column) => column.name === name); copy++) name = `${stem} ${copy}`;
    if (!values.every(isBlank)) columns.push({ name, values });
  }
  return { columns };
}

export const rowsIn = ({ columns }: Table): number => columns.at(0)?.values.length ?? 0;

/** One below the other, with columns of one name in line. */
export function stacked(tables: readonly Table[]): Table {
  const all = tables.flatMap(({ columns }) => columns);
  const columns = [...Map.groupBy(all, ({ name }) => name)].map(([name, [first]]) => {
    const blank = typeof first.values[0] === 'string' ? '' : NaN;
    const values = tables.flatMap(
      (table) =>
        table.columns.find((column) => column.name === name)?.values ?? new Array<Cell>(rowsIn(table)).fill(blank),
    );
    return { name, values };
  });
  return { columns };
}
