import { POINT_SYMBOLS } from '../../../core/figures/chart/marks.ts';
import type { Line, Mark, XY } from '../../../core/figures/chart/scene.ts';
import { PRESETS } from '../../../core/figures/figure.ts';
import type { Chart, Sheet } from '../../../core/figures/print/sheet.ts';

export const curve = (at: (t: number) => XY, from: number, to: number, count = 200): XY[] =>
  Array.from({ length: count + 1 }, (_, k) => at(from + ((to - from) * k) / count));

export const line = (points: XY[], style: Partial<Line> = {}): Line => ({
  kind: 'line',
  points,
  ink: 'accent',
  ...style,
});

export const chartOf = (marks: Mark[], more: Partial<Chart> = {}, x: XY = [0, 1], y: XY = [0, 1]): Chart => ({
  scene: { x: { title: '$x$', range: x }, y: { title: '$y$', range: y }, marks },
  legend: [],
  ...more,
});

export const sheetOf = (charts: Chart[], more: Partial<Sheet> = {}): Sheet => ({
  ...PRESETS.column,
  style: 'colour',
  title: 'A figure',
  columns: 1,
  charts,
  ...more,
});

const sBend = (u: number): XY => [8000 + 400 * (u ** 3 - u), u];
const FOLD = Math.sqrt(1 / 3);

export const DIAGRAM: Chart = {
  scene: {
    x: { title: 'Reynolds number $\\mathrm{Re}$', range: [7400, 8600] },
    y: { title: 'amplitude $\\|u\\|_2$', range: [-1.6, 1.6] },
    marks: [
      line(curve(sBend, -1.45, -FOLD), { ink: 'stable', width: 2 }),
      line(curve(sBend, -FOLD, FOLD), { ink: 'unstable', dash: 'dashed', width: 2 }),
      line(curve(sBend, FOLD, 1.45), { ink: 'stable', width: 2 }),
      { kind: 'marker', at: sBend(-FOLD), label: 'LP1', ...POINT_SYMBOLS.fold },
      { kind: 'marker', at: sBend(FOLD), label: 'LP2', ...POINT_SYMBOLS.fold },
      { kind: 'marker', at: sBend(0.62), label: 'H1', ...POINT_SYMBOLS.hopf },
      { kind: 'marker', at: sBend(1.2), label: 'H2', error: [60, 0], ...POINT_SYMBOLS.hopf },
    ],
  },
  legend: [
    { label: 'stable', ink: 'stable', dash: 'solid' },
    { label: 'unstable', ink: 'unstable', dash: 'dashed' },
    { label: 'fold', ...POINT_SYMBOLS.fold },
    { label: 'Hopf point', ...POINT_SYMBOLS.hopf },
  ],
};
