import type { Size } from '../chart/layout.ts';
import { letterOf, POINTS_PER_MM, type Figure, type FigurePanel } from '../figure.ts';
import { FigureError } from '../print/sheet.ts';
import { drawConvergence } from './convergence.ts';
import { drawProfile } from './curves.ts';
import { drawDiagram } from './diagram.ts';
import type { Context, Drawing } from './drawing.ts';
import { drawPortrait, drawSeries } from './dynamics.ts';
import { drawGrowthRates, drawSpectrum } from './eigenvalues.ts';
import { drawField } from './field.ts';
import { drawGain } from './gain.ts';
import { drawPseudospectrum } from './pseudospectrum.ts';
import type { FigureSource } from './source.ts';

/** In the pixels of a scene, what ticks, titles and a colour bar take. */
const MARGINS = { across: 95, up: 45 };

function draw(context: Context): Promise<Drawing> {
  const { plot } = context.panel;
  switch (plot.what) {
    case 'diagram':
      return drawDiagram(plot, context);
    case 'field':
      return drawField(plot, context);
    case 'profile':
      return drawProfile(plot, context);
    case 'spectrum':
      return drawSpectrum(plot, context);
    case 'growth-rates':
      return drawGrowthRates(plot, context);
    case 'pseudospectrum':
      return drawPseudospectrum(plot, context);
    case 'convergence':
      return drawConvergence(plot, context);
    case 'gain':
      return drawGain(plot, context);
    case 'portrait':
      return drawPortrait(plot, context);
    case 'series':
      return drawSeries(plot, context);
  }
}

function roomOf({ width, height, fontSize, columns, panels }: Figure, { span = 1 }: FigurePanel): Size {
  const pixels = (POINTS_PER_MM * 12) / fontSize;
  const cells = panels.reduce((sum, panel) => sum + Math.min(panel.span ?? 1, columns), 0);
  const across = Math.max(width * pixels * Math.min(span / columns, 1) - MARGINS.across, 40);
  const up = height === null ? across : (height * pixels) / Math.ceil(cells / columns) - MARGINS.up;
  return { width: across, height: Math.max(up, 40) };
}

/** Draws the panels in turn and finishes each. Among several, a warning or a failure names its panel. */
export async function eachPanel<T>(
  figure: Figure,
  source: FigureSource,
  finish: (drawing: Drawing, context: Context) => T | Promise<T>,
): Promise<{ results: T[]; warnings: string[] }> {
  if (figure.panels.length === 0) throw new FigureError('The figure has no panel yet.');
  const results: T[] = [];
  const warnings = new Set<string>();
  for (const [index, panel] of figure.panels.entries()) {
    const prefix = figure.panels.length > 1 ? `Panel (${letterOf(index)}): ` : '';
    const context: Context = {
      source,
      panel,
      greyscale: figure.style === 'greyscale',
      size: roomOf(figure, panel),
      warn: (message) => void warnings.add(prefix + message),
    };
    try {
      results.push(await finish(await draw(context), context));
    } catch (error) {
      throw error instanceof Error ? new FigureError(prefix + error.message, { cause: error }) : error;
    }
  }
  return { results, warnings: [...warnings] };
}
