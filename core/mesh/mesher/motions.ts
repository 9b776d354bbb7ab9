/** How the mesh follows the numbers that shape its domain. */
import { MeshError, type XY } from '../shape.ts';
import type { Patchwork } from '../unstructured/patchwork.ts';
import type { Outline } from './boundary.ts';
import { apart, diameterOf, extentOf, minus, pointOn, step, type Edge } from './edges.ts';
import { extension } from './extension.ts';

/** Where a point of the mesh lies on the outline: on which of all its edges, and at what share of that. */
export interface Anchor {
  readonly edge: number;
  readonly share: number;
}

/** A trial change of a number, relative to its size. Smaller ones are tried if the outline gains or loses an edge. */
const CHANGES = [2 ** -6, 2 ** -10, 2 ** -14];

/**
 * A point on an edge is linear in the edge's ends as long as its sweep stays. So the mesh follows a number exactly if the
 * outline's vertices are linear in it, jointly with the other numbers, and no sweep changes.
 */
export function motionsOf(
  cells: Patchwork,
  anchors: ReadonlyMap<number, Anchor>,
  outlineAt: (q: readonly number[]) => Outline,
  q: readonly number[],
): Patchwork['motions'] {
  if (q.length === 0) return [];
  const edges = outlineAt(q).flat();
  const extent = extentOf(edges);
  const rounding = 1e-12 * Math.max(...[...extent.low, ...extent.high].map(Math.abs));
  const edgesAt = (changes: readonly number[]): readonly Edge[] | null => {
    try {
      const moved = outlineAt(q.map((value, k) => value + changes[k])).flat();
      const isAlike = ({ sweep, boundary }: Edge, i: number): boolean =>
        boundary === edges[i].boundary && Math.abs(sweep - edges[i].sweep) < 1e-10;
      return moved.length === edges.length && moved.every(isAlike) ? moved : null;
    } catch (error) {
      if (error instanceof MeshError) return null;
      throw error;
    }
  };
  const extend = extension(cells, [...anchors.keys()]);
  const none = q.map(() => 0);
  // The numbers that are followed so far are all changed at once, backward, which tests their products too.
  let joint = { changes: none, vertices: edges.map(({ from }) => from) };
  return q.map((reference, k) => {
    for (const share of CHANGES) {
      const change = share * Math.min(Math.abs(reference) || Infinity, diameterOf(extent));
      const moved = edgesAt(none.with(k, change));
      if (!moved) continue;
      const rate = (now: XY, before: XY): XY => step([0, 0], 1 / change, minus(now, before));
      const rates = edges.map((edge, i) => ({
        ...edge,
        from: rate(moved[i].from, edge.from),
        to: rate(moved[i].to, edge.to),
      }));
      const changes = joint.changes.with(k, -change / 2);
      const vertices = joint.vertices.map((vertex, i) => step(vertex, -change / 2, rates[i].from));
      const found = edgesAt(changes);
      if (!found) continue;
      if (found.some(({ from }, i) => apart(from, vertices[i]) > rounding)) break;
      joint = { changes, vertices };
      return {
        reference,
        shifts: extend(Array.from(anchors.values(), ({ edge, share: t }) => pointOn(rates[edge], t))),
      };
    }
    return { reference, shifts: null };
  });
}
