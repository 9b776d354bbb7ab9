import type { Key } from '../chart/marks.ts';
import type { Figure, FigurePanel } from '../figure.ts';
import type { Chart, Sheet } from '../print/sheet.ts';
import { withAxes } from './axes.ts';
import type { Context, Drawing, Entry } from './drawing.ts';
import { asText } from './notation.ts';
import { eachPanel } from './panels.ts';
import type { FigureSource } from './source.ts';

function legendOf(entries: readonly Entry[], { legendLabels = {} }: FigurePanel): Key[] {
  const own = new Map(Object.entries(legendLabels));
  return entries
    .map(({ label, typeset = asText(label), ...key }) => ({
      ...key,
      label: own.get(label) ?? own.get(typeset) ?? typeset,
    }))
    .filter(({ label }) => label !== '');
}

function chartOf(drawing: Drawing, { panel, warn }: Context): Chart {
  const { fitted, title, legend, colourBar } = drawing;
  return {
    scene: withAxes(drawing, panel, warn),
    fitted,
    title: panel.title ?? title,
    legend: legendOf(legend, panel),
    legendPlace: panel.legend,
    colourBar: colourBar && { ...colourBar, title: panel.colourTitle ?? colourBar.title },
    span: panel.span,
  };
}

/** Fills a figure with its data. Throws a FigureError if something that it shows is gone. */
export async function sheetOf(
  figure: Figure,
  source: FigureSource,
  title: string,
): Promise<{ sheet: Sheet; warnings: string[] }> {
  const { results: charts, warnings } = await eachPanel(figure, source, chartOf);
  const { width, height, fontSize, font, style, columns } = figure;
  return { sheet: { width, height, fontSize, font, style, columns, title, charts }, warnings };
}
