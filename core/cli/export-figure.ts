/** The figure that the flags ask for, and keeping it. */
import { isDeepStrictEqual } from 'node:util';
import { checkFigure } from '../figures/compose/check.ts';
import { PRESETS, type Figure, type FigurePanel, type Page } from '../figures/figure.ts';
import { offer } from '../language/suggest.ts';
import { BadInput } from './exit.ts';
import type { Setup } from './export-choice.ts';
import { readDescription } from './export-description.ts';
import { PANEL, spelled, type PageOptions, type PanelOptions } from './export-options.ts';
import { panelOf } from './export-panel.ts';

export interface FigureFlags extends PanelOptions, PageOptions {
  readonly figure?: string;
  readonly compose?: string;
}

function withPage(figure: Figure, { preset, width, height, fontSize, font, style, columns }: PageOptions): Figure {
  const given = Object.entries({ width, height, fontSize, font, style, columns }).filter(
    ([, value]) => value !== undefined,
  );
  return checkFigure({ ...figure, ...(preset && PRESETS[preset]), ...Object.fromEntries(given) });
}

function figureOf(panels: readonly FigurePanel[]): Figure {
  const page: Page = { ...PRESETS[panels.length > 1 ? 'two-columns' : 'column'], style: 'colour' };
  return { ...page, columns: panels.length === 3 ? 3 : Math.min(2, panels.length), panels };
}

function savedFigure(name: string, { project }: Setup): Figure {
  const { figures } = project.info();
  const named = figures.filter((own) => own.name === name);
  const found = named.length > 0 ? named : figures.filter(({ id }) => String(id) === name);
  if (found.length === 1) return found[0].figure;
  if (found.length > 1)
    throw new Error(
      `Several figures are called '${name}'. Give the number of one: ${found.map(({ id }) => id).join(', ')}.`,
    );
  throw new Error(
    `There is no figure '${name}'. ${offer(
      name,
      figures.map((own) => own.name),
      'figures',
    )}`,
  );
}

async function composed(path: string, setup: Setup): Promise<{ figure: Figure; dpi?: number }> {
  const { page, panels: described } = await readDescription(path);
  const panels: FigurePanel[] = [];
  for (const { place, options } of described) {
    const panel = await panelOf(options, setup).catch((error: unknown) => {
      throw new BadInput(`${place}: ${(error as Error).message.replaceAll('\n', ' ')}`);
    });
    panels.push(panel);
  }
  return { figure: withPage(figureOf(panels), page), dpi: page.dpi };
}

export async function chooseFigure(flags: FigureFlags, setup: Setup): Promise<{ figure: Figure; dpi?: number }> {
  const { figure: name, compose } = flags;
  const stray = Object.keys(PANEL).find((option) => option in flags);
  if (name !== undefined && compose !== undefined) throw new Error('Give --figure or --compose, not both.');
  if ((name ?? compose) !== undefined && stray) {
    throw new Error(`--${spelled(stray)} is for a single plot. The panels of this figure have their own settings.`);
  }
  const { figure, dpi } =
    compose !== undefined
      ? await composed(compose, setup)
      : { figure: name === undefined ? figureOf([await panelOf(flags, setup)]) : savedFigure(name, setup) };
  return { figure: withPage(figure, flags), dpi: flags.dpi ?? dpi };
}

/** With the data that it overlays. It takes the place of a figure of that name. */
export function saveFigure(name: string, figure: Figure, { project, loose }: Setup): void {
  const { album } = project;
  const stored = (id: number): number => {
    const read = loose.get(id);
    if (!read) return id;
    const same = project
      .info()
      .tables.find((own) => own.name === read.name && isDeepStrictEqual(album.table(own.id), read.table));
    return same?.id ?? album.addTable(read.name, read.table);
  };
  const panels = figure.panels.map(({ plot, ...panel }) => ({
    ...panel,
    plot:
      'overlays' in plot
        ? { ...plot, overlays: plot.overlays?.map((own) => ({ ...own, tableId: stored(own.tableId) })) }
        : plot,
  }));
  const old = project.info().figures.findLast((own) => own.name === name);
  if (old) album.updateFigure(old.id, { figure: { ...figure, panels } });
  else album.addFigure(name, { ...figure, panels });
}
