/** The small plots of a run, without axes. */
import { isCritical, stepsAround, type Complex, type State } from '../../core/figures/chart/states.ts';
import type { GainCurve, PseudospectrumGrid } from '../../core/studies/result.ts';
import type { FieldView } from '../../core/studies/views/types.ts';
import { bands, dot, fitting, HEIGHT, LEFT, line, RIGHT, upTo, WIDTH, type Box, type Point } from './svg.ts';

const STABLE = 'stroke: var(--stable); stroke-width: 2.2';
const UNSTABLE = 'stroke: var(--unstable); stroke-width: 2.2; stroke-dasharray: 4 4.5';

/** The first measure against the parameter or, on a branch that does not move, the leading growth rate. */
export function diagram(branch: readonly State[], varied: string, box: Box): string {
  const measured = branch.map(({ measures }) => Object.values(measures).at(0) ?? 0);
  const moves = Math.max(...measured) - Math.min(...measured) > 1e-6;
  // A point has no eigenvalues of its own: it lies on the line between its steps.
  const growth = (state: State): number | undefined => {
    if (state.kind === 'step') return state.eigenvalues?.at(0)?.re;
    const [before, after] = stepsAround(branch, state);
    const share =
      (state.parameters[varied] - before.parameters[varied]) / (after.parameters[varied] - before.parameters[varied]);
    return (1 - share) * growth(before)! + share * growth(after)!;
  };
  const states = branch.filter((state) => state.kind === 'step' || isCritical(state));
  const points = states.map((state): Point => [
    state.parameters[varied],
    (moves ? measured[branch.indexOf(state)] : growth(state)) ?? 0,
  ]);
  const placed = points.map(fitting(points, box));
  const ends = [0, ...upTo(states.length).filter((index) => isCritical(states[index])), states.length - 1];
  const pieces = ends.slice(1).map((end, piece) => {
    const isStable = states.slice(ends[piece], end + 1).some(({ unstable }) => unstable === 0);
    return line(placed.slice(ends[piece], end + 1), isStable ? STABLE : UNSTABLE);
  });
  return [...pieces, ...ends.slice(1, -1).map((index) => dot(placed[index], 3.8))].join('');
}

/** Curves that run from stable blue to unstable red in their order. */
export function curves(all: readonly Point[][], box: Box): string {
  const place = fitting(all.flat(), box);
  const colour = (index: number): string =>
    `color-mix(in oklab, var(--stable), var(--unstable) ${(100 * index) / (all.length - 1)}%)`;
  return all.map((curve, index) => line(curve.map(place), `stroke: ${colour(index)}; stroke-width: 1.3`)).join('');
}

export function profile({ positions, components: [{ values, imaginary }] }: FieldView, phase: number): Point[] {
  return Array.from(positions, (x, at) => [x, values[at] * Math.cos(phase) - (imaginary?.[at] ?? 0) * Math.sin(phase)]);
}

export function pseudospectrum({ log10, columns, re, im, eigenvalues }: PseudospectrumGrid): string {
  const box = { x: 0, y: 0, width: WIDTH, height: HEIGHT };
  const levels = upTo(8).map((index) => ({
    level: index + 1,
    colour: `color-mix(in oklab, var(--surface), var(--stable) ${12 * (index + 1)}%)`,
  }));
  // Turned on its side to fit: the imaginary axis runs across.
  const rows = log10.length / columns;
  const turned = upTo(columns).flatMap((column) => upTo(rows).map((row) => -log10[row * columns + column]));
  const place = fitting(
    [
      [im[0], re[0]],
      [im[1], re[1]],
    ],
    box,
  );
  return bands(turned, rows, levels, box) + eigenvalues.map((each) => dot(place([each.im, each.re]), 1.2, 0)).join('');
}

/** The trajectory beside its second variable against time. */
export function simulation(series: Readonly<Record<string, number[]>>, [x, y]: readonly [string, string]): string {
  const path = (across: string, box: Box, style: string): string => {
    const points = series[across].map((value, at): Point => [value, series[y][at]]);
    return line(points.map(fitting(points, box)), style);
  };
  return (
    path(x, LEFT, 'stroke: var(--stable); stroke-width: 0.9') +
    path('t', RIGHT, 'stroke: var(--unstable); stroke-width: 0.9')
  );
}

export function gainCurve({ time, frequency, gain }: GainCurve, box: Box): string {
  const points = gain.map((value, k): Point => [(time ?? frequency)![k], value]);
  const placed = points.map(fitting(points, box));
  const peak = placed.reduce((best, point) => (point[1] < best[1] ? point : best));
  return line(placed, STABLE) + dot(peak, 3.8);
}

/** The eigenvalues beside the imaginary axis. */
export function spectrum(eigenvalues: readonly Complex[], box: Box): string {
  const points = eigenvalues.map(({ re, im }): Point => [re, im]);
  const place = fitting([...points, [0, points[0][1]]], { ...box, y: box.y + 8, height: box.height - 16 });
  const [axis] = place([0, 0]);
  const dots = points.map((point) => dot(place(point), 3.6, 1, point[0] > 0 ? 'unstable' : 'stable'));
  const ends = [box.y, box.y + box.height].map((y): Point => [axis, y]);
  return line(ends, 'stroke: var(--text-muted); stroke-width: 0.8') + dots.join('');
}
