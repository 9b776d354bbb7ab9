import type { XY } from '../shape.ts';
import { mapsOf, squareness } from '../unstructured/cell-map.ts';
import type { Patchwork } from '../unstructured/patchwork.ts';
import { splitAll } from '../unstructured/subdivide.ts';
import type { Outline } from './boundary.ts';
import { apart, type Edge } from './edges.ts';
import { paired } from './pairing.ts';
import { innerPoints } from './points.ts';
import { sweepIn, toPatchwork, toQuads, type Quads } from './quads.ts';
import { addRings } from './rings.ts';
import { divided, tooManyElements, type SizeAt } from './sizes.ts';
import { smooth } from './smoothing.ts';
import { triangulate } from './triangulate.ts';

/** A mesh, unless there is none to be had at these sizes, and the places that need smaller cells. */
export interface Attempt {
  readonly cells: Patchwork | null;
  readonly faults: readonly XY[];
  /** Grows with the number of elements and with their skew. */
  readonly cost: number;
}

/** The sines of the least angle that an element should have, and of the least that it must have. */
const POOR = 0.15;
const INVALID = 0.002;

/** Triangulates the outline, pairs the triangles, splits all into at `most` so many quadrilaterals, and smooths these. */
export function meshSector(outline: Outline, sizeAt: SizeAt, isFixed: (wall: Edge) => boolean, most: number): Attempt {
  let count = 0;
  const pieces = outline.map((loop) =>
    loop.flatMap((edge) => {
      const own = divided(edge, sizeAt);
      if ((count += own.length) > most / 2) throw tooManyElements();
      return own;
    }),
  );
  const walls: Quads['walls'] = new Map();
  for (const loop of pieces) {
    const first = walls.size;
    loop.forEach(({ sweep }, i) => walls.set(first + i, { to: first + ((i + 1) % loop.length), sweep }));
  }
  const points = [...pieces.flat().map(({ from }) => from), ...innerPoints(outline, pieces, sizeAt, most / 3)];
  const ends = Array.from(walls.values(), ({ to }) => to);
  const result = triangulate(points, ends);
  if ('fault' in result)
    return { cells: null, cost: Infinity, faults: [points[result.fault], points[ends[result.fault]]] };

  const polygons = paired(points, result.triangles, (from, to) => sweepIn({ walls }, from, to));
  const split = splitAll(toPatchwork({ points, polygons, walls }));
  if (split.cells.length > most) throw tooManyElements();
  const plain = toQuads(split);
  const vertices = outline.flat().map(({ from }) => from);
  const slides = (wall: Edge): boolean =>
    !isFixed(wall) && vertices.every((vertex) => apart(vertex, wall.from) > 1e-4 * apart(wall.from, wall.to));
  smooth(plain, slides);
  const lined = structuredClone(plain);
  addRings(lined, isFixed);
  const unlined = judged(plain);
  if (lined.polygons.length === plain.polygons.length) return unlined;
  smooth(lined, slides);
  const attempt = judged(lined);
  return attempt.cells && attempt.faults.length <= unlined.faults.length ? attempt : unlined;
}

function judged(quads: Quads): Attempt {
  const cells = toPatchwork(quads);
  const maps = mapsOf(cells);
  const sines = maps.map((map, cell) => squareness(map, cells.cells[cell]).least);
  const faults = maps
    .filter((_, cell) => sines[cell] < POOR)
    .map((map): XY => [map.position([0, 0])[0], map.position([0, 0])[1]]);
  const skew = sines.reduce((sum, sine) => sum + sine ** -2, 0) / sines.length;
  return { cells: sines.every((sine) => sine > INVALID) ? cells : null, faults, cost: skew * sines.length ** 0.25 };
}
