import { contours } from 'd3-contour';
import type { Mark, Viewport } from '../../core/figures/chart/scene.ts';

export type Point = readonly [number, number];

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export const WIDTH = 300;
export const HEIGHT = 150;
export const WHOLE: Box = { x: 18, y: 16, width: 264, height: 118 };
export const LEFT: Box = { ...WHOLE, width: 118 };
export const RIGHT: Box = { ...WHOLE, x: 158, width: 124 };

export const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

/** The map that makes the points fill the box, with y upward. */
export function fitting(points: readonly Point[], box: Box): (point: Point) => Point {
  const [x, y] = [0, 1].map((axis) => {
    const values = points.map((point) => point[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return (value: number): number => (high > low ? (value - low) / (high - low) : 0.5);
  });
  return (point) => [box.x + box.width * x(point[0]), box.y + box.height * (1 - y(point[1]))];
}

export function line(points: readonly Point[], style: string): string {
  return `<polyline points="${points.join(' ')}" fill="none" stroke-linecap="round" stroke-linejoin="round" style="${style}"/>`;
}

export function dot([x, y]: Point, radius: number, rim: number = 1.2, ink: string = 'text'): string {
  return `<circle cx="${x}" cy="${y}" r="${radius}" style="fill: var(--${ink}); stroke: var(--surface); stroke-width: ${rim}"/>`;
}

/** Fills where the values reach each level, in the order given. The rows of the grid run upward. */
export function bands(
  values: number[],
  columns: number,
  levels: readonly { level: number; colour: string }[],
  box: Box,
): string {
  const rows = values.length / columns;
  const paths = levels.map(({ level, colour }) => {
    const rings = contours().size([columns, rows]).contour(values, level).coordinates.flat();
    return `<path d="${rings.map((ring) => `M${ring.join('L')}Z`).join('')}" fill-rule="evenodd" style="fill: ${colour}"/>`;
  });
  const transform = `translate(${box.x} ${box.y + box.height}) scale(${box.width / columns} ${-box.height / rows})`;
  return `<g transform="${transform}">${paths.join('')}</g>`;
}

/** Areas and lines, at their true aspect ratio, as large as fits the box. */
export function drawing(marks: readonly Mark[], { x, y }: Viewport, box: Box): string {
  const scale = Math.min(box.width / (x[1] - x[0]), box.height / (y[1] - y[0]));
  const [width, height] = [scale * (x[1] - x[0]), scale * (y[1] - y[0])];
  const place = ([across, up]: Point): string =>
    [across - x[0], y[1] - up].map((part) => (scale * part).toFixed(2)).join();
  const pathOf = (points: readonly Point[]): string =>
    points
      .map((point, k) =>
        Number.isNaN(point[0]) ? '' : (k === 0 || Number.isNaN(points[k - 1][0]) ? 'M' : 'L') + place(point),
      )
      .join('');
  const paths = marks.map((mark) => {
    const ink = mark.ink.startsWith('#') ? mark.ink : 'var(--text-muted)';
    if (mark.kind === 'area')
      return `<path d="${mark.rings.map(pathOf).join('Z')}Z" fill="${ink}" stroke="${ink}" stroke-width="0.5"/>`;
    if (mark.kind !== 'line') return '';
    return `<path d="${pathOf(mark.points)}" fill="none" style="stroke: ${ink}" stroke-width="${mark.width}" opacity="${mark.opacity ?? 1}"/>`;
  });
  const [left, top] = [box.x + (box.width - width) / 2, box.y + (box.height - height) / 2];
  return `<svg x="${left}" y="${top}" width="${width}" height="${height}" stroke-linejoin="round">${paths.join('')}</svg>`;
}
