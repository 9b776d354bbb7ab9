import type { Figure } from '../figures/figure.ts';
import type { DataTable } from '../formats/table.ts';
import { decode, encode } from './encoding.ts';
import { ProjectError } from './errors.ts';
import type { FigureRecord, TableSummary } from './records.ts';
import type { Database } from './sqlite.ts';

export type FigureChanges = Partial<Pick<FigureRecord, 'name' | 'figure'>>;

interface FigureRow extends Omit<FigureRecord, 'figure'> {
  readonly figure: string;
}

interface TableRow extends Omit<TableSummary, 'columns'> {
  readonly columns: string;
}

const FIGURES = 'SELECT id, name, figure FROM figures WHERE deleted IS NULL';
const TABLES = 'SELECT id, name, columns, rows FROM data_tables WHERE deleted IS NULL';

const figureOf = (row: FigureRow): FigureRecord => ({ ...row, figure: JSON.parse(row.figure) as Figure });

export function listFigures(database: Database): FigureRecord[] {
  return database.prepare<[], FigureRow>(`${FIGURES} ORDER BY id`).all().map(figureOf);
}

export function readFigure(database: Database, id: number): FigureRecord {
  const row = database.prepare<[number], FigureRow>(`${FIGURES} AND id = ?`).get(id);
  if (!row) throw new ProjectError('The project has no such figure.');
  return figureOf(row);
}

export function insertFigure(database: Database, name: string, figure: Figure): number {
  const insert = database.prepare('INSERT INTO figures (name, figure) VALUES (?, ?)');
  return Number(insert.run(name, JSON.stringify(figure)).lastInsertRowid);
}

export function updateFigure(database: Database, id: number, changes: FigureChanges): void {
  const { name, figure } = readFigure(database, id);
  database
    .prepare('UPDATE figures SET name = ?, figure = ? WHERE id = ?')
    .run(changes.name ?? name, JSON.stringify(changes.figure ?? figure), id);
}

export function listTables(database: Database): TableSummary[] {
  const rows = database.prepare<[], TableRow>(`${TABLES} ORDER BY id`).all();
  return rows.map((row) => ({ ...row, columns: JSON.parse(row.columns) as string[] }));
}

export function checkTableId(database: Database, id: number): number {
  if (database.prepare(`${TABLES} AND id = ?`).get(id)) return id;
  throw new ProjectError('The project has no such data table.');
}

export function readTable(database: Database, id: number): DataTable {
  const select = database.prepare<[number], Uint8Array>('SELECT data FROM table_data WHERE table_id = ?');
  return decode(select.pluck().get(checkTableId(database, id)) as Uint8Array) as DataTable;
}

export function insertTable(database: Database, name: string, table: DataTable): number {
  const { lastInsertRowid } = database
    .prepare('INSERT INTO data_tables (name, columns, rows) VALUES (?, ?, ?)')
    .run(name, JSON.stringify(table.columns.map((column) => column.name)), table.columns[0].values.length);
  database.prepare('INSERT INTO table_data VALUES (?, ?)').run(lastInsertRowid, encode(table));
  return Number(lastInsertRowid);
}
