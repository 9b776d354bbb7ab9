import type { Figure } from '../figures/figure.ts';
import type { DataTable } from '../formats/table.ts';
import * as figures from './figures.ts';
import type { Database } from './sqlite.ts';
import { discard } from './trash.ts';

type Access = <T>(use: (database: Database) => T) => T;

/** The figures of a project, and the tables of data that they draw over their plots. */
export class Album {
  private readonly read: Access;
  private readonly change: Access;

  constructor(read: Access, change: Access) {
    this.read = read;
    this.change = change;
  }

  addFigure(name: string, figure: Figure): number {
    return this.change((database) => figures.insertFigure(database, name, figure));
  }

  updateFigure(id: number, changes: figures.FigureChanges): void {
    this.change((database) => figures.updateFigure(database, id, changes));
  }

  deleteFigure(id: number): void {
    this.change((database) => discard(database, 'figures', figures.readFigure(database, id).id));
  }

  table(id: number): DataTable {
    return this.read((database) => figures.readTable(database, id));
  }

  addTable(name: string, table: DataTable): number {
    return this.change((database) => figures.insertTable(database, name, table));
  }

  deleteTable(id: number): void {
    this.change((database) => discard(database, 'data_tables', figures.checkTableId(database, id)));
  }
}
