/** Level sets in a body of prisms, with one polygon for each piece in each prism. */
import { layerStart, type Body } from './body.ts';
import type { Shell } from './skin.ts';
import { added, areaVector, between, ORIGIN, unit, type Vector } from './vectors.ts';

export interface SmoothShell extends Shell {
  /** One for each point. */
  readonly normals: readonly Vector[];
}

export interface Corner {
  readonly at: Vector;
  readonly value: number;
}

/** Of a prism whose corners 3 to 5 lie above 0 to 2, anticlockwise from outside. */
const FACES = [
  [2, 1, 0],
  [3, 4, 5],
  [0, 1, 4, 3],
  [1, 2, 5, 4],
  [2, 0, 3, 5],
];

type Crossing = readonly [inside: number, outside: number];

/**
 * The rings of crossed edges, given the corners that are inside as bits. On each face a line cuts off each run of such
 * corners. That depends on the face alone, so neighbours agree and the surface has no holes.
 */
function ringsFor(bits: number): Crossing[][] {
  const isInside = (corner: number): boolean => (bits >> corner) % 2 === 1;
  const links = new Map<string, Crossing>();
  for (const face of FACES) {
    const corner = (k: number): number => face[k % face.length];
    face.forEach((before, k) => {
      if (isInside(before) || !isInside(corner(k + 1))) return;
      let last = k + 1;
      while (isInside(corner(last + 1))) last++;
      links.set([corner(k + 1), before].join(), [corner(last), corner(last + 1)]);
    });
  }
  const rings: Crossing[][] = [];
  for (const start of links.keys()) {
    const ring: Crossing[] = [];
    for (let key = start, next = links.get(key); next; key = next.join(), next = links.get(key)) {
      links.delete(key);
      ring.push(next);
    }
    rings.push(ring);
  }
  return rings;
}

const RINGS = Array.from({ length: 64 }, (_, bits) => ringsFor(bits));

/** The mean direction of the polygons round each point, taken twice over to even out slivers. */
function normalsOf({ points, polygons }: Shell): Vector[] {
  const gathered = (vectorOf: (polygon: readonly number[]) => Vector): Vector[] => {
    const sums = new Float64Array(3 * points.length);
    for (const polygon of polygons) {
      const vector = vectorOf(polygon);
      for (const point of polygon) for (let k = 0; k < 3; k++) sums[3 * point + k] += vector[k];
    }
    return points.map((_, point) => unit([sums[3 * point], sums[3 * point + 1], sums[3 * point + 2]]));
  };
  const rough = gathered((polygon) => areaVector(polygon.map((point) => points[point])));
  return gathered((polygon) => polygon.reduce((sum, point) => added(sum, rough[point]), ORIGIN));
}

/** Where `excess`, which is given at the nodes, vanishes. It faces away from where that is positive. */
export function isosurface(body: Body, excess: Float32Array, cutaway: boolean): SmoothShell {
  const { nodes, section } = body;
  const points: Vector[] = [];
  const polygons: number[][] = [];
  const known = new Map<number, number>();
  const corners = new Uint32Array(6);
  const pointOn = ([inside, outside]: Crossing): number => {
    const [from, to] = [corners[inside], corners[outside]];
    const key = from * nodes.length + to;
    let point = known.get(key);
    if (point === undefined) {
      point = points.push(between(nodes[from], nodes[to], excess[from] / (excess[from] - excess[to]))) - 1;
      known.set(key, point);
    }
    return point;
  };
  const { triangles } = section;
  const bitsAt = (start: number, t: number): number =>
    +(excess[start + triangles[3 * t]] > 0) +
    2 * +(excess[start + triangles[3 * t + 1]] > 0) +
    4 * +(excess[start + triangles[3 * t + 2]] > 0);
  for (let layer = 0; layer + 1 < body.layers.length; layer++) {
    const [below, above] = (body.isMirrored ? [1, 0] : [0, 1]).map((step) => layerStart(body, layer + step));
    for (let t = 0; 3 * t < triangles.length; t++) {
      const bits = bitsAt(below, t) + 8 * bitsAt(above, t);
      if (bits === 0 || bits === 63 || (cutaway && body.isCut(t, layer))) continue;
      for (let k = 0; k < 6; k++) corners[k] = (k < 3 ? below : above) + triangles[3 * t + (k % 3)];
      for (const ring of RINGS[bits]) polygons.push(ring.map(pointOn));
    }
  }
  return { points, polygons, normals: normalsOf({ points, polygons }) };
}

/** The part of a polygon where sign·(value − level) is positive. */
export function clipped(corners: readonly Corner[], level: number, sign: number): Corner[] {
  const isKept = ({ value }: Corner): boolean => sign * (value - level) > 0;
  return corners.flatMap((from, k) => {
    const to = corners[(k + 1) % corners.length];
    const own = isKept(from) ? [from] : [];
    if (isKept(from) === isKept(to)) return own;
    return [...own, { at: between(from.at, to.at, (level - from.value) / (to.value - from.value)), value: level }];
  });
}

/** The parts of the skin that close an isosurface. */
export function capsOf(skin: Shell, excess: Float32Array): SmoothShell {
  const points: Vector[] = [];
  const polygons: number[][] = [];
  const normals: Vector[] = [];
  for (const polygon of skin.polygons) {
    if (!polygon.some((node) => excess[node] > 0)) continue;
    const corners = polygon.map((node) => ({ at: skin.points[node], value: excess[node] }));
    const normal = unit(areaVector(corners.map(({ at }) => at)));
    const cap = clipped(corners, 0, 1);
    polygons.push(cap.map(({ at }) => points.push(at) - 1));
    normals.push(...cap.map(() => normal));
  }
  return { points, polygons, normals };
}
