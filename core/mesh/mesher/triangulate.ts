import Delaunator from 'delaunator';
import type { XY } from '../shape.ts';
import { boundsOf } from '../unstructured/patchwork.ts';
import Constrainautor from './constrainautor.mjs';
import { diameterOf } from './edges.ts';

/** Anticlockwise triangles; or, where straight sides do not bound a domain, a side at fault. */
export type Triangulation = { readonly triangles: number[][] } | { readonly fault: number };

/** The constrained Delaunay triangles to the left of the sides, where side k runs from point k to point `ends[k]`. */
export function triangulate(points: readonly XY[], ends: readonly number[]): Triangulation {
  // A frame keeps the sides off the hull, where points that are nearly in line would make slivers.
  const extent = boundsOf(points);
  const [[x, y], reach] = [extent.low, diameterOf(extent)];
  const frame = [-1, -1, 2, -1, 2, 2, -1, 2].map((share) => share * reach);
  const delaunay = new Delaunator([...points.flatMap((point) => [point[0] - x, point[1] - y]), ...frame]);
  const constrainer = new Constrainautor(delaunay);
  for (const [from, to] of ends.entries()) {
    try {
      constrainer.constrainOne(from, to);
    } catch {
      return { fault: from };
    }
  }
  constrainer.delaunify(true);

  // With y upward, Delaunator's triangles run clockwise: the domain is on the right of their half-edges.
  const { triangles: starts, halfedges: twins } = delaunay;
  const endOf = (half: number): number => starts[half % 3 === 2 ? half - 2 : half + 1];
  const isWall = (half: number): boolean => ends[endOf(half)] === starts[half];
  const inside = new Map<number, number>();
  starts.forEach((_, half) => isWall(half) && inside.set(Math.floor(half / 3), endOf(half)));
  for (const [triangle, wall] of inside) {
    for (let half = 3 * triangle; half < 3 * triangle + 3; half++) {
      if (isWall(half)) continue;
      if (twins[half] < 0) return { fault: wall };
      if (isWall(twins[half])) return { fault: starts[half] };
      if (!inside.has(Math.floor(twins[half] / 3))) inside.set(Math.floor(twins[half] / 3), wall);
    }
  }
  return { triangles: Array.from(inside.keys(), (triangle) => [0, 2, 1].map((k) => starts[3 * triangle + k])) };
}
