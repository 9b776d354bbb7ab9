/** The first mesh on a patchwork, graded into the places where solutions are singular. */
import { cutsToward, GRADING_RATIO, singularCorners } from '../corners.ts';
import { blocksOf } from './blocks.ts';
import { UnstructuredMesh, type Division } from './mesh.ts';
import { cornersOf, distance, pointOf, type Patchwork } from './patchwork.ts';
import { halves, splitAll, subdivide } from './subdivide.ts';
import { topologyOf, wrapsTooTightly } from './topology.ts';

type Positions = readonly (readonly number[])[];

/** With `rough`, the mesh is graded into its singular corners and the vertices at these places. */
export function firstMesh(cells: Patchwork, order: number, rough: Positions | null): UnstructuredMesh {
  let base = cells;
  while (base.periodic.length > 0 && wrapsTooTightly(base, topologyOf(base))) base = splitAll(base);
  const mesh = meshOn(base, order);
  if (!rough) return mesh;
  return base.dimension === 2 ? withTips(mesh, order, rough) : mesh.refine(cutsToward(mesh, singularCorners(mesh), 1));
}

/** One element to a block, but two rings round each tip. */
function meshOn(base: Patchwork, order: number): UnstructuredMesh {
  const { mesh, list } = blocksOf(base);
  const rings = new Set(list.map(({ ring }) => ring));
  const divisions = mesh.layering.twisted.map((_, layer): Division => {
    const breaks = rings.has(layer) ? [GRADING_RATIO ** 2, GRADING_RATIO, 1] : [0, 1];
    return { breaks, orders: breaks.slice(1).map(() => order) };
  });
  return new UnstructuredMesh({ base, divisions });
}

/** A cell can hold one tip, so the layers between two singular corners of a cell are halved first. */
function withTips(mesh: UnstructuredMesh, order: number, rough: Positions): UnstructuredMesh {
  const { base } = mesh.plan;
  const { list } = blocksOf(base);
  const singular = new Set(singularCorners(mesh).map(({ vertex }) => vertex));
  const vertices = mesh.elements.map(({ corners }, cell) => {
    const [x, y] = list[cell].turns.map((turn) => Number(turn < 0));
    return corners.map((_, corner) => corners[corner ^ x ^ (y << 1)]);
  });
  for (const { element } of rough.length > 0 ? mesh.faces : []) {
    const places = cornersOf(base.cells[element]).map((point) => pointOf(base, point));
    const slack = 1e-4 * distance(places[0], places[3]);
    places.forEach((place, corner) => {
      if (rough.some((point) => distance(point, place) < slack)) singular.add(vertices[element][corner]);
    });
  }
  const tips = vertices.flatMap((own, cell) =>
    own.flatMap((vertex, corner) => (singular.has(vertex) ? [[cell, corner] as const] : [])),
  );
  if (tips.length === 0) return mesh;
  const crowded = new Set<number>();
  tips.slice(1).forEach(([cell, corner], i) => {
    const differences = cell === tips[i][0] ? corner ^ tips[i][1] : 0;
    for (const d of [0, 1]) if ((differences >> d) & 1) crowded.add(mesh.elements[cell].layers[d]);
  });
  if (crowded.size === 0) return meshOn({ ...base, tips }, order);
  const apart = subdivide(base, (cell) => halves(mesh.elements[cell].layers.map((layer) => crowded.has(layer))));
  return withTips(meshOn(apart, order), order, rough);
}
