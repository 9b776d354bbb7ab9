import type { Portrait, Streamlines } from '../../studies/views/types.ts';
import type { Size } from '../chart/layout.ts';
import type { Mark, Marker, Scene, Viewport, XY } from '../chart/scene.ts';
import { paddedRange, type Range } from '../chart/ticks.ts';
import { directionMarks } from '../field/arrows.ts';
import type { Stability } from './portrait-stability.ts';

/** The two variables' parts of an eigenvector, as real and imaginary part. */
export type ModeInPlane = readonly [XY, XY];

const MARKERS: Record<Stability, Pick<Marker, 'shape' | 'ink' | 'fill' | 'label'>> = {
  stable: { shape: 'circle', ink: 'stable', label: 'stable' },
  unstable: { shape: 'circle', ink: 'unstable', fill: 'surface', label: 'unstable' },
  critical: { shape: 'diamond', ink: 'text', label: 'critical' },
  unknown: { shape: 'square', ink: 'textMuted', label: 'steady' },
};
const AXIS: Mark = {
  kind: 'line',
  points: [
    [-Infinity, 0],
    [Infinity, 0],
  ],
  ink: 'textMuted',
  width: 1,
};
/** In pixels. */
const HEAD = 8;
const HEAD_SPACING = 240;

const spanOf = ([low, high]: Range): number => high - low;

const isPhaseLine = ({ variables }: Portrait): boolean => variables[0] === variables[1];

export function portraitRanges({ positions, state }: Portrait): Viewport {
  const [x, y] = [0, 1].map((axis) => paddedRange([state[axis], ...positions.filter((_, i) => i % 2 === axis)]));
  return { x, y };
}

/** The heads are laid out in pixels, since the two axes have different scales. */
function heads({ positions, starts }: Streamlines, { x, y }: Viewport, size: Size): Mark {
  const scales = [size.width / spanOf(x), size.height / spanOf(y)];
  const lows = [x[0], y[0]];
  const pixels = positions.map((value, i) => Math.max(-1e4, Math.min(1e4, (value - lows[i % 2]) * scales[i % 2])));
  const rings = directionMarks({ positions: pixels, starts }, HEAD_SPACING).map(({ point, vector: [dx, dy] }) =>
    [
      [0.6, 0],
      [-0.4, 0.4],
      [-0.2, 0],
      [-0.4, -0.4],
    ].map(([ahead, aside]): XY => [
      lows[0] + (point[0] + HEAD * (ahead * dx - aside * dy)) / scales[0],
      lows[1] + (point[1] + HEAD * (ahead * dy + aside * dx)) / scales[1],
    ]),
  );
  return { kind: 'area', rings, ink: 'textMuted' };
}

/** The ellipse or segment that the mode moves the state along, a quarter of the plot in reach. */
function modeMarks(state: XY, mode: ModeInPlane, phase: number, { x, y }: Viewport): Mark[] {
  const reach = Math.max(Math.hypot(...mode[0]) / spanOf(x), Math.hypot(...mode[1]) / spanOf(y));
  if (!(reach > 0)) return [];
  const at = (angle: number): XY => {
    const [dx, dy] = mode.map(([re, im]) => (re * Math.cos(angle) - im * Math.sin(angle)) / (4 * reach));
    return [state[0] + dx, state[1] + dy];
  };
  return [
    { kind: 'line', points: Array.from({ length: 73 }, (_, i) => at((i * Math.PI) / 36)), ink: 'good', width: 2 },
    { kind: 'marker', at: at(phase), shape: 'circle', size: 7, ink: 'good' },
  ];
}

export function portraitScene(
  portrait: Portrait,
  stability: Stability,
  view: { readonly ranges: Viewport; readonly zoom: Viewport | null; readonly size: Size },
  mode: { readonly parts: ModeInPlane; readonly phase: number } | null,
): Scene {
  const isLine = isPhaseLine(portrait);
  const { positions, starts, state, variables } = portrait;
  const visible = view.zoom ?? view.ranges;
  const trajectories = Array.from({ length: starts.length - 1 }, (_, line): Mark => {
    const points = Array.from({ length: starts[line + 1] - starts[line] }, (_, k): XY => {
      const i = starts[line] + k;
      return [positions[2 * i], positions[2 * i + 1]];
    });
    return isLine
      ? { kind: 'line', points, ink: 'text' }
      : { kind: 'line', points, ink: 'textMuted', width: 1, opacity: 0.7 };
  });
  return {
    x: { title: variables[0], range: view.ranges.x },
    y: { title: isLine ? `d${variables[0]}/dt` : variables[1], range: view.ranges.y },
    marks: [
      ...trajectories,
      ...(isLine ? [AXIS] : []),
      // A single variable moves along the axis, under the graph of its rate.
      heads(isLine ? { starts, positions: positions.map((x, i) => (i % 2 ? 0 : x)) } : portrait, visible, view.size),
      ...(mode && !isLine ? modeMarks(state, mode.parts, mode.phase, visible) : []),
      { kind: 'marker', at: state, size: 10, ...MARKERS[stability] },
    ],
  };
}
