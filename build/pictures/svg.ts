import { contours } from 'd3-contour';

export type Point = readonly [number, number];

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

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

export function dot([x, y]: Point, radius: number, rim: number = 1.2): string {
  return `<circle cx="${x}" cy="${y}" r="${radius}" style="fill: var(--text); stroke: var(--surface); stroke-width: ${rim}"/>`;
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
