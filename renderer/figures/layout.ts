import { PRESETS, type Figure, type FigurePanel, type Page } from '../../core/figures/figure.ts';

/** A page narrower than this, in millimetres, stacks its panels. */
const ROOM_FOR_TWO = 120;

export const DEFAULT_PAGE: Page = { ...PRESETS.column, style: 'colour' };

export const columnsFor = ({ width }: Page, count: number): number =>
  width < ROOM_FOR_TWO || count < 2 ? 1 : count === 3 || count > 4 ? 3 : 2;

export function figureOf(panels: readonly FigurePanel[], page: Page): Figure {
  return { ...page, columns: columnsFor(page, panels.length), panels };
}

/** A lone panel in a journal's column gets company on a page of two columns. Any other layout is the user's. */
export function withPanels(figure: Figure, added: readonly FigurePanel[]): Figure {
  const panels = [...figure.panels, ...added];
  if (figure.panels.length > 1 || panels.length < 2) return { ...figure, panels };
  const width = figure.width === PRESETS.column.width ? PRESETS['two-columns'].width : figure.width;
  return figureOf(panels, { ...figure, width });
}

export function withColumns(figure: Figure, columns: number): Figure {
  const panels = figure.panels.map((panel) => ((panel.span ?? 1) > columns ? { ...panel, span: columns } : panel));
  return { ...figure, columns, panels };
}
