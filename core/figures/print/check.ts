/** Refuses a sheet that no layout could print. */
import { FigureError } from './sheet.ts';
import type { Chart, Sheet } from './sheet.ts';

const MOST_CHARTS = 26;
const MOST_KEYS = 100;

function checkBetween(name: string, value: number, [least, most]: readonly [number, number], unit = ''): void {
  if (!(value >= least && value <= most))
    throw new FigureError(`The ${name} must be from ${least} to ${most}${unit}, not ${value}.`);
}

function checkChart({ scene, legend, legendPlace, colourBar }: Chart): void {
  for (const name of ['x', 'y'] as const) {
    const {
      range: [low, high],
      log,
    } = scene[name];
    const [from, to] = [low, high].map((end) => (log ? 10 ** end : end));
    const magnitude = Math.max(Math.abs(from), Math.abs(to));
    if (!(magnitude < 1e305 && to - from > Math.max(1e-14 * magnitude, 1e-300) && (!log || from > 0)))
      throw new FigureError(
        `The ${name} axis cannot run from ${from} to ${to}. Give it finite limits, the lower first, that differ within 14 digits.`,
      );
  }
  if (legendPlace !== 'none' && legend.length > MOST_KEYS)
    throw new FigureError(`A legend has ${legend.length} entries, and the limit is ${MOST_KEYS}. Turn it off.`);
  if (colourBar === undefined) return;
  const { levels, inks } = colourBar;
  if (inks.length === 0 || levels.length !== inks.length + 1 || !levels.every(Number.isFinite))
    throw new FigureError('A colour bar needs at least two finite levels, and one colour fewer.');
}

export function checkSheet({ width, height, fontSize, columns, charts }: Sheet): void {
  checkBetween('width', width, [10, 2000], ' mm');
  if (height !== null) checkBetween('height', height, [10, 2000], ' mm');
  checkBetween('font size', fontSize, [3, 100], ' points');
  checkBetween('number of panels', charts.length, [1, MOST_CHARTS]);
  checkBetween('number of columns', columns, [1, MOST_CHARTS]);
  charts.forEach(checkChart);
}
