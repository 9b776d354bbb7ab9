// The colours and words that go with a domain's picture.
import { shortNumber } from '../../../core/figures/chart/ticks.ts';
import type { Formulas, MeshOutline } from '../../../core/studies/views/outline-types.ts';
import type { Source } from '../source.ts';

type ConditionLines = Formulas['boundaries'];

const COLOURS = ['--accent', '--unstable', '--good', '--warning', '--text', '--danger'];

export const colourOfLine = (line: number): string =>
  `var(${line < 0 ? '--text-muted' : COLOURS[line % COLOURS.length]})`;

/** The indices of the lines that give the boundary its conditions. */
function linesFor(lines: ConditionLines, name: string): number[] {
  const naming = (word: string): number[] => [...lines.keys()].filter((line) => lines[line].faces.includes(word));
  return naming(name).length > 0 ? naming(name) : naming('others');
}

export const colourOfWall = (lines: ConditionLines, name: string): string =>
  colourOfLine(linesFor(lines, name).at(-1) ?? -1);

/** In LaTeX. */
export const conditionsOn = (lines: ConditionLines, name: string): string[] =>
  linesFor(lines, name).flatMap((line) => lines[line].conditions);

export const extentOf = ({ axes }: MeshOutline): string =>
  axes
    .map(({ name, low, high }) => {
      const [from, to] = [low, high].map((end) => shortNumber(Math.abs(end) < 1e-12 * (high - low) ? 0 : end, 5));
      return `${from} ≤ ${name} ≤ ${to}`;
    })
    .join(',\u2002');

export function countsOf({ axes, isBox, elements, order, unknowns, picture }: MeshOutline): string {
  const counted = (count: number): string => count.toLocaleString('en-GB');
  const isWholeGrid = isBox && axes.reduce((product, axis) => product * axis.elements, 1) === elements;
  const count = isWholeGrid ? axes.map((axis) => axis.elements).join(' × ') : counted(elements);
  return [
    `First mesh: ${count} element${count === '1' ? '' : 's'} of order ${order}`,
    ...(unknowns === null ? [] : [`with\u00a0${counted(unknowns)}\u00a0unknowns`]),
    ...(picture?.showsElements ? [] : ['too fine to draw']),
  ].join(', ');
}

/** The directions that the picture does not show. */
export function hiddenDirectionsOf({ axes }: MeshOutline, source: Source): string {
  const path = ['domain', 'homogeneous'];
  const waves = source
    .keysAt(path)
    .map((key) => `${key.replace('theta', 'θ')} (wavenumber ${source.textAt([...path, key])})`);
  return [
    ...(axes.at(0)?.name === 'r' ? ['Revolved about r = 0'] : []),
    ...(waves.length > 0 ? [`Homogeneous along ${waves.join(' and ')}`] : []),
  ].join('. ');
}
