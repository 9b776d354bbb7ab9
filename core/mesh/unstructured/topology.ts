import { MeshError } from '../shape.ts';
import {
  boundsOf,
  cornersOf,
  distance,
  faceCorners,
  keyOf,
  placeText,
  pointOf,
  range,
  type Patchwork,
} from './patchwork.ts';

export interface CellFace {
  readonly cell: number;
  readonly direction: number;
  readonly side: 0 | 1;
  readonly corners: readonly number[];
}

/** By the key of its corners, the faces that make up each side of the mesh: one outside, two inside. */
export function facesBySide({ dimension, cells }: Patchwork): Map<string, CellFace[]> {
  const sides = new Map<string, CellFace[]>();
  cells.forEach((nodes, cell) => {
    for (let direction = 0; direction < dimension; direction++) {
      for (const side of [0, 1] as const) {
        const corners = faceCorners(cornersOf(nodes), direction, side);
        if (corners[0] === corners[1]) continue;
        const key = keyOf(corners);
        sides.set(key, [...(sides.get(key) ?? []), { cell, direction, side, corners }]);
      }
    }
  });
  return sides;
}

export const centreOfFace = (dimension: number, { direction, side }: CellFace): number[] =>
  range(dimension).map((d) => (d === direction ? 2 * side - 1 : 0));

export interface Topology {
  /** By cell, the vertices at its corners. Periodic partners are one vertex. */
  readonly corners: readonly (readonly number[])[];
  /** The faces with neither a neighbour nor a periodic partner. */
  readonly outer: readonly CellFace[];
}

export function topologyOf(patchwork: Patchwork): Topology {
  const lone = [...facesBySide(patchwork).values()].filter((faces) => faces.length === 1).flat();
  const partners = range(patchwork.points.length / patchwork.dimension);
  const vertexOf = (point: number): number => (partners[point] === point ? point : vertexOf(partners[point]));
  const paired = new Set<CellFace>();
  for (const axis of patchwork.periodic) {
    for (const { low, high, images } of periodicPairs(patchwork, lone, axis)) {
      paired.add(low).add(high);
      low.corners.forEach((point, k) => (partners[vertexOf(images[k])] = vertexOf(point)));
    }
  }
  return {
    corners: patchwork.cells.map((cell) => cornersOf(cell).map(vertexOf)),
    outer: lone.filter((face) => !paired.has(face)),
  };
}

/** As a share of a face's size. */
const MATCH = 1e-4;

interface Pair {
  readonly low: CellFace;
  readonly high: CellFace;
  /** The partners of the low face's corners. */
  readonly images: readonly number[];
}

function periodicPairs(patchwork: Patchwork, faces: readonly CellFace[], axis: number): Pair[] {
  const box = boundsOf(faces.flatMap(({ corners }) => corners.map((point) => pointOf(patchwork, point))));
  const across = (point: number): number[] => pointOf(patchwork, point).toSpliced(axis, 1);
  const [lows, highs] = [box.low[axis], box.high[axis]].map((end) =>
    faces.flatMap((face) => {
      const { low, high } = boundsOf(face.corners.map(across));
      const slack = MATCH * distance(low, high);
      const isAtEnd = face.corners.every((point) => Math.abs(pointOf(patchwork, point)[axis] - end) < slack);
      const centre = low.map(
        (_, a) => face.corners.reduce((sum, point) => sum + across(point)[a], 0) / face.corners.length,
      );
      return isAtEnd ? [{ face, low, high, centre, slack }] : [];
    }),
  );
  const pairs: Pair[] = [];
  for (const { face, centre, slack } of lows) {
    const opposite = highs.filter(({ low, high }) => centre.every((x, a) => low[a] <= x && x <= high[a]));
    const high = opposite.find((other) => distance(other.centre, centre) < slack)?.face;
    const images = face.corners.map(
      (point) => high?.corners.find((other) => distance(across(point), across(other)) < slack) ?? -1,
    );
    if (high && !images.includes(-1)) pairs.push({ low: face, high, images });
    else if (opposite.length > 0) {
      const place = placeText(centre.toSpliced(axis, 0, box.low[axis]));
      throw new MeshError(`The two periodic ends are divided differently: the side at ${place} has no equal opposite.`);
    }
  }
  if (pairs.length > 0) return pairs;
  throw new MeshError(`The domain cannot be periodic along its ${ORDINALS[axis]} axis: no flat ends face each other.`);
}

const ORDINALS = ['first', 'second', 'third'];

/** Whether a period is so few cells long that two vertices no longer tell one edge or diagonal. */
export function wrapsTooTightly(patchwork: Patchwork, { corners }: Topology): boolean {
  if (patchwork.periodic.length === 0) return false;
  const spans = new Map<number, number[]>();
  return patchwork.cells.some((cell, c) => {
    const positions = cornersOf(cell).map((point) => pointOf(patchwork, point));
    return corners[c].some((from, i) =>
      corners[c].some((to, j) => {
        if (from >= to) return from === to && i !== j;
        const span = positions[j].map((x, axis) => x - positions[i][axis]);
        const key = from * patchwork.points.length + to;
        const known = spans.get(key) ?? span;
        spans.set(key, known);
        return distance(known, span) > 0.1 * Math.hypot(...span);
      }),
    );
  });
}
