import { existsSync } from 'node:fs';
import { readTable } from '../api/files.ts';
import type { Overlay } from '../figures/figure.ts';
import type { DataTable } from '../formats/table.ts';
import { offer } from '../language/suggest.ts';
import type { Setup } from './export-choice.ts';
import type { PanelOptions } from './export-options.ts';

async function tableNamed(
  given: string,
  { project, loose, warn }: Setup,
): Promise<{ tableId: number; table: DataTable }> {
  const stored = project.info().tables.findLast(({ name }) => name === given);
  if (stored && !existsSync(given)) return { tableId: stored.id, table: project.album.table(stored.id) };
  const read = await readTable(given);
  for (const warning of read.table.warnings) warn(`${given}: ${warning}`);
  const tableId = -1 - loose.size;
  loose.set(tableId, { ...read, path: given });
  return { tableId, table: read.table };
}

/** Without its unit. */
const bare = (name: string): string => name.replace(/ ?[[(].*/, '').toLowerCase();

function columnNamed(wanted: string, names: readonly string[]): number {
  const exact = names.indexOf(wanted);
  return exact >= 0 ? exact : names.findIndex((name) => bare(name) === wanted.toLowerCase());
}

function chosenColumns(given: string, wanted: readonly string[], names: readonly string[]): (number | undefined)[] {
  if (wanted.length < 2 || wanted.length > 4)
    throw new Error('An overlay takes two to four columns: x, y, and the errors of y and of x.');
  return wanted.map((word, k) => {
    if (word === '' && k > 1) return undefined;
    const named = columnNamed(word, names);
    const index = named >= 0 ? named : names.findIndex((_, at) => String(at + 1) === word);
    if (index >= 0) return index;
    throw new Error(`${given} has no column of numbers '${word}'. ${offer(word, names, 'columns')}`);
  });
}

/** Those named like the axes, or else the first ones. */
function defaultColumns(axes: readonly string[], names: readonly string[]): number[] {
  const named = axes.map((axis) => columnNamed(axis, names));
  const others = [...names.keys()].filter((k) => !named.includes(k));
  return named.map((k) => (k >= 0 ? k : (others.shift() as number)));
}

/** `axes` are the names of the plot's two quantities. */
export async function overlaysOf(
  options: PanelOptions,
  axes: readonly [string, string],
  setup: Setup,
): Promise<Overlay[]> {
  const { overlay: files = [], overlayColumns = [], overlayLabel = [], joined } = options;
  if (Math.max(overlayColumns.length, overlayLabel.length, joined ? 1 : 0) > files.length) {
    throw new Error('There are settings for more overlays than are given.');
  }
  const overlays: Overlay[] = [];
  for (const [k, given] of files.entries()) {
    const { tableId, table } = await tableNamed(given, setup);
    const names = table.columns.map(({ name }) => name);
    const wanted = overlayColumns.at(k);
    const [x = 0, y = 1, yError, xError] = wanted ? chosenColumns(given, wanted, names) : defaultColumns(axes, names);
    if (!wanted && names.length > 2)
      setup.warn(`${given}: '${names[y]}' is drawn against '${names[x]}'. Choose others with --overlay-columns.`);
    overlays.push({ tableId, x, y, yError, xError, label: overlayLabel.at(k), joined });
  }
  return overlays;
}
