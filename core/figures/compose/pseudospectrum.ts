import type { Table } from '../../formats/table.ts';
import type { PseudospectrumGrid } from '../../studies/result.ts';
import type { PseudospectrumPlot } from '../figure.ts';
import { pseudospectrumScene } from '../plots/pseudospectrum.ts';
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
  const scene = pseudospectrumScene(grid, marked, false, plot.levels);
  const symbol = grid.cayley ? '\\mu' : '\\lambda';
  return {
    scene: {
      ...scene,
      x: { ...scene.x, title: partLabel('Re', symbol) },
      y: { ...scene.y, title: partLabel('Im', symbol) },
    },
    fitted: scene.isometric,
    legend: [],
    table: () => tableOf(grid),
  };
}
