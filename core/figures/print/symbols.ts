/** How lines and symbols look, in a chart and in its legend alike. */
import type { Dash, Line, Marker, Shape, XY } from '../chart/scene.ts';
import { path, polylines, rounded } from './drawing.ts';
import type { Paint, Path } from './drawing.ts';
import { WHITE } from './palette.ts';
import { THINNEST } from './pen.ts';
import type { Pen } from './pen.ts';

export type Emblem = Pick<Marker, 'shape' | 'size' | 'ink' | 'fill' | 'opacity'>;

/** In line widths. */
const DASHES: Record<Dash, number[]> = { solid: [], dashed: [3.6, 2], dotted: [1, 1.7] };

/** Corners in radii, about the centre of mass. */
const CORNERS: Record<Exclude<Shape, 'circle' | 'cross'>, readonly XY[]> = {
  square: [
    [-0.88, -0.88],
    [0.88, -0.88],
    [0.88, 0.88],
    [-0.88, 0.88],
  ],
  diamond: [
    [0, -1],
    [1, 0],
    [0, 1],
    [-1, 0],
  ],
  triangle: [
    [0, -1.15],
    [1.05, 0.7],
    [-1.05, 0.7],
  ],
};

export function linePaint(
  { ink, dash = 'solid', width = 1.75, opacity }: Omit<Line, 'kind' | 'points'>,
  pen: Pen,
): Paint {
  const unit = Math.max(width, 1.3) * pen.pixel;
  return {
    stroke: pen.colour(ink),
    width: Math.max(width * pen.pixel, THINNEST),
    dash: DASHES[dash].map((length) => length * unit),
    opacity,
  };
}

function outlineOf(shape: Shape, [x, y]: XY, radius: number): string {
  const placed = (corners: readonly XY[]): XY[] => corners.map(([dx, dy]) => [x + radius * dx, y + radius * dy]);
  if (shape === 'cross')
    return polylines([0, 1].map((first) => placed(CORNERS.square).filter((_, k) => k % 2 === first)));
  if (shape !== 'circle') return polylines([placed(CORNERS[shape])], true);
  const r = rounded(radius);
  return `M${rounded(x - r)} ${rounded(y)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0Z`;
}

export function symbolAt(at: XY, { shape, size, ink, fill = ink, opacity }: Emblem, pen: Pen): Path[] {
  // Without colour, what is unstable is left open.
  const inside =
    fill === null || shape === 'cross' ? undefined : pen.isGrey && fill === 'unstable' ? WHITE : pen.colour(fill);
  const width = Math.max(Math.min(shape === 'cross' ? 1.5 : 1.15, size / 5) * pen.pixel, THINNEST);
  return path(outlineOf(shape, at, (size * pen.pixel - width / 2) / 2), {
    fill: inside,
    stroke: pen.colour(ink),
    width,
    opacity,
    sharp: true,
  });
}
