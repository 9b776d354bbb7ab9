import type { Cells } from '../shape.ts';

/** The base cells of an unstructured mesh, as plain data. Saved projects hold it. */
export interface Patchwork {
  readonly dimension: number;
  /** `dimension` coordinates each. */
  readonly points: Float64Array;
  /**
   * The points of each cell, direction 0 fastest: two along each direction or, in all cells alike, three.
   * Until it is split, a triangle is a quadrilateral whose last side has shrunk to a point.
   */
  readonly cells: readonly (readonly number[])[];
  /** The sides that are arcs: from one point, to another, turning by an angle to the left. */
  readonly arcs: readonly (readonly [number, number, number])[];
  readonly sides: Cells['sides'];
  /** The graded corners: a cell, and which of its corners. */
  readonly tips: readonly (readonly [number, number])[];
  /** The axes along which the two ends of the bounding box are joined. */
  readonly periodic: readonly number[];
  /** For each number that shapes the domain, the derivative of `points` by it. */
  readonly motions: readonly { readonly reference: number; readonly shifts: Float64Array | null }[];
}

export const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

export const pointOf = ({ dimension, points }: Patchwork, point: number): number[] =>
  range(dimension).map((axis) => points[point * dimension + axis]);

export const distance = (a: readonly number[], b: readonly number[]): number =>
  Math.sqrt(a.reduce((sum, x, axis) => sum + (x - b[axis]) ** 2, 0));

export const dot = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, x, i) => sum + x * b[i], 0);

/** For messages. */
export const placeText = (position: readonly number[]): string =>
  `(${position.map((x) => Number(x.toPrecision(6)) + 0).join(', ')})`;

const QUADRATIC_CORNERS = [0, 2, 6, 8, 18, 20, 24, 26];

export function cornersOf(cell: readonly number[]): readonly number[] {
  if (cell.length % 2 === 0) return cell;
  return QUADRATIC_CORNERS.filter((node) => node < cell.length).map((node) => cell[node]);
}

export const isTriangle = (cell: readonly number[]): boolean => cell.at(-1) === cell.at(-2);

export const faceCorners = (corners: readonly number[], direction: number, side: number): number[] =>
  corners.filter((_, corner) => ((corner >> direction) & 1) === side);

/** The same for any order of the points. */
export const keyOf = (points: readonly number[]): string => points.toSorted((a, b) => a - b).join();

/** The turn of the side from one point to another; 0 if it is straight. */
export function sweepsOf({ arcs, points }: Patchwork): (from: number, to: number) => number {
  const sweeps = new Map<number, number>();
  for (const [from, to, sweep] of arcs)
    sweeps.set(from * points.length + to, sweep).set(to * points.length + from, -sweep);
  return (from, to) => sweeps.get(from * points.length + to) ?? 0;
}

export interface Bounds {
  readonly low: readonly number[];
  readonly high: readonly number[];
}

export function boundsOf(positions: readonly (readonly number[])[]): Bounds {
  const extreme = (pick: (a: number, b: number) => number): number[] =>
    positions[0].map((first, axis) => positions.reduce((most, position) => pick(most, position[axis]), first));
  return { low: extreme(Math.min), high: extreme(Math.max) };
}
