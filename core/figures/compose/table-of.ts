import type { Table } from '../../formats/table.ts';
import { letterOf, type Figure } from '../figure.ts';
import { rowsIn, stacked } from './columns.ts';
import { eachPanel } from './panels.ts';
import type { FigureSource } from './source.ts';

/** All that a figure plots, whatever its limits. Several panels stand one below the other, each row with its letter. */
export async function tableOf(figure: Figure, source: FigureSource): Promise<Table & { warnings: string[] }> {
  const { results, warnings } = await eachPanel(figure, source, ({ table }) => table());
  if (results.length === 1) return { ...results[0], warnings };
  const letters = results.flatMap((table, index) => new Array<string>(rowsIn(table)).fill(letterOf(index)));
  return { columns: [{ name: 'panel', values: letters }, ...stacked(results).columns], warnings };
}
