import type { Table } from '../../formats/table.ts';
import type { PseudospectrumGrid } from '../../studies/result.ts';
import type { Scene } from '../chart/scene.ts';
import type { PseudospectrumPlot } from '../figure.ts';
import { levelAt, levelsOf } from '../plots/level-sets.ts';
import { pseudospectrumScene } from '../plots/pseudospectrum.ts';
import type { ColourBar } from '../print/sheet.ts';
import { stacked, tabulate } from './columns.ts';
import type { Context, Drawing } from './drawing.ts';
import { findState } from './find.ts';
import { partLabel } from './notation.ts';

const GRID = { columns: 140, rows: 111 };
/** A projection that changes by more than this has not converged. */
const CONVERGED = 0.05;

function tableOf({ re, im, columns, rows, log10, eigenvalues }: PseudospectrumGrid): Table {
  const nodes = tabulate(
    [...log10.keys()],
    [
      ['kind', () => 'grid'],
      ['re', (i) => re[0] + ((re[1] - re[0]) * (i % columns)) / (columns - 1)],
      ['im', (i) => im[0] + ((im[1] - im[0]) * Math.floor(i / columns)) / (rows - 1)],
      // JSON has null for −∞.
      ['log10 epsilon', (i) => log10[i] ?? -Infinity],
    ],
  );
  const dots = tabulate(eigenvalues, [
    ['kind', () => 'eigenvalue'],
    ['re', (value) => value.re],
    ['im', (value) => value.im],
  ]);
  return stacked([nodes, dots]);
}

/** The palest and the darkest fill have no end, so the bar goes on for a step beyond the contours. */
function colourBarOf({ marks }: Scene, contours: readonly number[]): ColourBar {
  const step = Math.max(Math.round(contours[1] - contours[0]) || 1, 1);
  const inks = marks.flatMap((mark) => (mark.kind === 'area' ? [mark.ink] : [])).reverse();
  const levels = [Math.ceil(contours[0]) - step, ...contours, Math.floor(contours[contours.length - 1]) + step];
  return { title: '$\\varepsilon$', levels, inks, log: true, beyond: [true, true] };
}

export async function drawPseudospectrum(plot: PseudospectrumPlot, context: Context): Promise<Drawing> {
  const { at, part } = await findState(plot.state, context);
  const { pseudospectrum: own, epsilon = [], abscissae = [] } = part.result;
  const { cayley = own?.cayley !== undefined, region } = plot;
  const size = { columns: plot.columns ?? GRID.columns, rows: plot.rows ?? GRID.rows };
  const isOwn = own && !region && !plot.columns && !plot.rows && cayley === (own.cayley !== undefined);
  const grid = isOwn ? own : await context.source.pseudospectrum(at, { ...size, cayley, ...(region && { region }) });
  if (grid.projection && grid.projection.change > CONVERGED) {
    const percent = Math.round(100 * grid.projection.change);
    context.warn(`The pseudospectrum is that of a projection which still changes by ${percent} % as it grows.`);
  }

  const marked = cayley ? [] : abscissae.map((value, k) => ({ epsilon: epsilon[k], value: value ?? Infinity }));
  const epsilons = plot.levels && [...new Set(plot.levels)].sort((a, b) => a - b);
  const scene = pseudospectrumScene(grid, marked, false, epsilons);
  const levels = epsilons?.map(levelAt) ?? levelsOf(grid);
  // The colour bar names the contours that bound a fill.
  const marks = scene.marks.filter(
    (mark) => mark.kind !== 'caption' || !levels.some(({ label }) => label === mark.text),
  );
  const symbol = grid.cayley ? '\\mu' : '\\lambda';
  return {
    scene: {
      ...scene,
      x: { ...scene.x, title: partLabel('Re', symbol) },
      y: { ...scene.y, title: partLabel('Im', symbol) },
      marks,
    },
    colourBar:
      levels.length > 0
        ? colourBarOf(
            scene,
            levels.map(({ value }) => value),
          )
        : undefined,
    fitted: scene.isometric,
    legend: [],
    table: () => tableOf(grid),
  };
}
