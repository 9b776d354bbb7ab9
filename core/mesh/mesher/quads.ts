import type { XY } from '../shape.ts';
import { keyOf, range, sweepsOf, type Patchwork } from '../unstructured/patchwork.ts';
import { following, type Edge } from './edges.ts';

/** A mesh while it is being improved. */
export interface Quads {
  readonly points: XY[];
  /** Anticlockwise; some are triangles before the split. */
  readonly polygons: number[][];
  /** By the point that it leaves, each side of the boundary. The domain is on its left. */
  readonly walls: Map<number, { readonly to: number; readonly sweep: number }>;
}

export function sweepIn({ walls }: Pick<Quads, 'walls'>, from: number, to: number): number {
  const [forward, backward] = [walls.get(from), walls.get(to)];
  return forward?.to === to ? forward.sweep : backward?.to === from ? -backward.sweep : 0;
}

export function wallFrom({ points, walls }: Quads, from: number): Edge {
  const { to, sweep } = walls.get(from) as { to: number; sweep: number };
  return { from: points[from], to: points[to], sweep, boundary: '' };
}

export function toPatchwork({ points, polygons, walls }: Quads): Patchwork {
  return {
    dimension: 2,
    points: Float64Array.from(points.flat()),
    cells: polygons.map(([a, b, c, d]) => [a, b, d ?? c, c]),
    arcs: [...walls].filter(([, { sweep }]) => sweep !== 0).map(([from, { to, sweep }]) => [from, to, sweep]),
    sides: [],
    tips: [],
    periodic: [],
    motions: [],
  };
}

export const placeOf = (points: Float64Array, point: number): XY => [points[2 * point], points[2 * point + 1]];

/** Of anticlockwise quadrilaterals. */
export function toQuads(patchwork: Patchwork): Quads {
  const polygons = patchwork.cells.map(([a, b, d, c]) => [a, b, c, d]);
  const lone = new Map<string, [number, number]>();
  for (const polygon of polygons) {
    polygon.forEach((from, i) => {
      const side: [number, number] = [from, following(polygon, i)];
      if (!lone.delete(keyOf(side))) lone.set(keyOf(side), side);
    });
  }
  const sweepOf = sweepsOf(patchwork);
  return {
    points: range(patchwork.points.length / 2).map((point) => placeOf(patchwork.points, point)),
    polygons,
    walls: new Map(Array.from(lone.values(), ([from, to]) => [from, { to, sweep: sweepOf(from, to) }])),
  };
}

/** By point, the polygons that have it. */
export function fansOf({ points, polygons }: Quads): number[][][] {
  const fans = points.map((): number[][] => []);
  for (const polygon of polygons) for (const point of polygon) fans[point].push(polygon);
  return fans;
}
