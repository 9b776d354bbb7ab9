/** The first mesh on a patchwork, graded into the places where solutions are singular. */
import { GRADING_RATIO } from '../corners.ts';
import { baseMeshOf, type BaseMesh } from './base-mesh.ts';
import { rowOf } from './cell-map.ts';
import { mirrored, symmetrised, UnstructuredMesh, type Division } from './mesh.ts';
import { distance, dot, faceCorners, keyOf, range, type Patchwork } from './patchwork.ts';
import { halves, partBetween, splitAll, subdivide, WHOLE, type Part } from './subdivide.ts';
import { topologyOf, wrapsTooTightly } from './topology.ts';

export interface Grading {
  /** Corners, or edges in space, with a wider angle than this are singular. */
  readonly widest: number;
  /** So are the vertices at these places. */
  readonly rough: readonly (readonly number[])[];
}

/** The share of a cell's width that is left at a singular corner, and the radii of the rings around that. */
const CORE = 2 ** -12;
const RADII = [CORE, 2 ** -8, 2 ** -4.5, 2 ** -2, 1];
const RING_BREAKS = RADII.map((radius) => (radius - CORE) / (1 - CORE));
const INNER_ORDER = 4;

export function firstMesh(cells: Patchwork, order: number, grading: Grading | null): UnstructuredMesh {
  let base = cells;
  while (base.periodic.length > 0 && wrapsTooTightly(base, topologyOf(base))) base = splitAll(base);
  if (grading && base.dimension === 2) return withRings(base, order, grading);
  const mesh = baseMeshOf(base);
  const ends = mesh.layering.twisted.map(() => new Set<number>());
  for (const { cell, corner, directions } of grading ? singularWedges(mesh, grading) : []) {
    for (const d of directions) ends[mesh.elements[cell].layers[d]].add((corner >> d) & 1);
  }
  const divisions = ends.map((sides, layer) => {
    const breaks = [0, ...[GRADING_RATIO, 1 - GRADING_RATIO].filter((_, side) => sides.has(side)), 1];
    const division = { breaks, orders: breaks.slice(1).map(() => order) };
    return mesh.layering.twisted[layer] ? symmetrised(division) : division;
  });
  return new UnstructuredMesh({ base, divisions });
}

/** The angle that a cell has between two of its directions, at a corner or along the edge from it. */
interface Wedge {
  readonly cell: number;
  readonly corner: number;
  readonly directions: readonly number[];
}

function singularWedges(mesh: BaseMesh, { widest, rough }: Grading): Wedge[] {
  const { dimension, elements, maps } = mesh;
  const onBoundary = new Set(
    mesh.faces.flatMap(({ element, direction, side }) => faceCorners(elements[element].corners, direction, side)),
  );
  const fans = new Map<string, { angle: number; walls: number; rough: boolean; wedges: Wedge[] }>();
  const walls = new Set(mesh.faces.map(({ element, direction, side }) => `${element},${direction},${side}`));
  elements.forEach(({ corners }, cell) => {
    for (const along of dimension === 2 ? [2] : range(3)) {
      const directions = range(dimension).filter((d) => d !== along);
      corners.forEach((vertex, corner) => {
        if ((corner >> along) & 1 || !onBoundary.has(vertex)) return;
        const xi = range(dimension).map((d) => (d === along ? 0 : 2 * ((corner >> d) & 1) - 1));
        const metric = maps[cell].metric(xi);
        const edge = rowOf(metric, along);
        const [a, b] = directions.map((d) => {
          const row = rowOf(metric, d).map((x) => x * xi[d]);
          return dimension === 2 ? row : row.map((x, axis) => x - (edge[axis] * dot(row, edge)) / dot(edge, edge));
        });
        const key = keyOf([vertex, corners[corner | (1 << along)] ?? vertex]);
        const fan = fans.get(key) ?? { angle: 0, walls: 0, rough: false, wedges: [] };
        fan.angle += Math.acos(dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b)));
        fan.walls += directions.filter((d) => walls.has(`${cell},${d},${(corner >> d) & 1}`)).length;
        fan.rough ||= rough.some((place) => distance(place, maps[cell].position(xi)) < 1e-4 * Math.hypot(...a));
        fan.wedges.push({ cell, corner, directions });
        fans.set(key, fan);
      });
    }
  });
  return [...fans.values()].flatMap((fan) => (fan.walls > 0 && (fan.rough || fan.angle > widest) ? fan.wedges : []));
}

/**
 * Cuts each cell at a singular corner into a tiny core and two trapezoids. These join into one layer around the corner,
 * so it can be graded and refined at no cost to the rest of the mesh.
 */
function withRings(patchwork: Patchwork, order: number, grading: Grading): UnstructuredMesh {
  const coarse = baseMeshOf(patchwork);
  const singular = new Map<number, number>();
  const crowded = new Set<number>();
  for (const { cell, corner } of singularWedges(coarse, grading)) {
    const { layers, reversed } = coarse.layering;
    const own = corner ^ reversed[2 * cell] ^ (reversed[2 * cell + 1] << 1);
    for (const d of [0, 1]) if ((((singular.get(cell) ?? own) ^ own) >> d) & 1) crowded.add(layers[2 * cell + d]);
    singular.set(cell, own);
  }
  if (crowded.size > 0) {
    const apart = subdivide(patchwork, (cell) =>
      halves(coarse.elements[cell].layers.map((layer) => crowded.has(layer))),
    );
    return withRings(apart, order, grading);
  }
  const parts = patchwork.cells.map((_, cell) =>
    singular.has(cell) ? ringParts(singular.get(cell) as number) : [WHOLE],
  );
  const base = singular.size > 0 ? subdivide(patchwork, (cell) => parts[cell]) : patchwork;
  const { layers, reversed, twisted } = baseMeshOf(base).layering;
  const divisions = twisted.map((): Division => ({ breaks: [0, 1], orders: [order] }));
  const orders = RING_BREAKS.slice(1).map((outer) => (outer === 1 ? order : Math.min(order, INNER_ORDER)));
  const ring = { breaks: RING_BREAKS, orders };
  parts
    .flatMap((own) => own.map((_, k) => k > 0))
    .forEach((isTrapezoid, cell) => {
      if (isTrapezoid) divisions[layers[2 * cell]] = reversed[2 * cell] ? mirrored(ring) : ring;
    });
  return new UnstructuredMesh({ base, divisions });
}

/** The core, then the trapezoids, whose direction 0 leads away from the corner. */
function ringParts(corner: number): Part[] {
  const at = (x: number, y: number): number[] => [x, y].map((t, d) => ((corner >> d) & 1 ? 1 - 2 * t : 2 * t - 1));
  return [
    partBetween([at(0, 0), at(CORE, 0), at(0, CORE), at(CORE, CORE)]),
    partBetween([at(CORE, 0), at(1, 0), at(CORE, CORE), at(1, 1)]),
    partBetween([at(0, CORE), at(0, 1), at(CORE, CORE), at(1, 1)]),
  ];
}
