/** The boundary of a body. */
import { layerStart, type Body } from './body.ts';
import { added, areaVector, dot, lengthOf, unit, type Vector } from './vectors.ts';

/** Polygons that run anticlockwise, seen from the side on which they show. */
export interface Shell {
  readonly points: readonly Vector[];
  readonly polygons: readonly (readonly number[])[];
}

export type Segment = readonly [Vector, Vector];

/** The cosine of the angle between two faces beyond which they meet in an edge. */
const SMOOTH = 0.85;

/** For each side of each triangle, the triangle beyond it, or −1. */
function neighboursOf(triangles: Uint32Array, count: number): Int32Array {
  const next = (i: number): number => triangles[i % 3 === 2 ? i - 2 : i + 1];
  const owners = new Map(Array.from(triangles, (from, i) => [from * count + next(i), Math.floor(i / 3)]));
  return Int32Array.from(triangles, (from, i) => owners.get(next(i) * count + from) ?? -1);
}

/** It faces outward, and its points are the body's nodes. */
export function skinOf(body: Body, cutaway: boolean): Shell {
  const { triangles, positions } = body.section;
  const steps = body.layers.length - 1;
  const neighbours = neighboursOf(triangles, positions.length / 2);
  const isSolid = (triangle: number, layer: number): boolean => {
    const own = body.isClosed ? (layer + steps) % steps : layer;
    return triangle >= 0 && own >= 0 && own < steps && !(cutaway && body.isCut(triangle, own));
  };
  const polygons: number[][] = [];
  for (let layer = 0; layer < steps; layer++) {
    const [near, far] = [layerStart(body, layer), layerStart(body, layer + 1)];
    for (let t = 0; 3 * t < triangles.length; t++) {
      if (!isSolid(t, layer)) continue;
      const [a, b, c] = [triangles[3 * t], triangles[3 * t + 1], triangles[3 * t + 2]];
      if (!isSolid(t, layer - 1)) polygons.push([near + c, near + b, near + a]);
      if (!isSolid(t, layer + 1)) polygons.push([far + a, far + b, far + c]);
      for (let k = 0; k < 3; k++) {
        if (isSolid(neighbours[3 * t + k], layer)) continue;
        const [from, to] = [triangles[3 * t + k], triangles[3 * t + ((k + 1) % 3)]];
        polygons.push([near + from, near + to, far + to, far + from]);
      }
    }
  }
  // The axis of revolution sweeps out no area.
  const faces = polygons.filter((polygon) => lengthOf(areaVector(polygon.map((node) => body.nodes[node]))) > 0);
  const skin = { points: body.nodes, polygons: faces };
  return body.isMirrored ? insideOut(skin) : skin;
}

export function insideOut({ points, polygons }: Shell): Shell {
  return { points, polygons: polygons.map((polygon) => polygon.toReversed()) };
}

export const normalOf = ({ points }: Shell, polygon: readonly number[]): Vector =>
  unit(areaVector(polygon.map((point) => points[point])));

/** Where a skin folds or ends. */
export function edgesOf(skin: Shell): Segment[] {
  const count = skin.points.length;
  const open = new Map<number, Vector>();
  for (const polygon of skin.polygons) {
    const normal = normalOf(skin, polygon);
    polygon.forEach((from, k) => {
      const to = polygon[(k + 1) % polygon.length];
      const beyond = open.get(to * count + from);
      if (!beyond) open.set(from * count + to, normal);
      else if (dot(beyond, normal) > SMOOTH) open.delete(to * count + from);
    });
  }
  const edges = Array.from(open.keys(), (key): Segment => [
    skin.points[Math.floor(key / count)],
    skin.points[key % count],
  ]);
  return edges.filter(([from, to]) => lengthOf(added(to, from, -1)) > 0);
}
