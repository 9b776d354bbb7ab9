import { forEachIndex } from '../multi-index.ts';
import { MeshError, type Cell, type Cells } from '../shape.ts';
import { cornersOf, placeText, range, type Patchwork } from './patchwork.ts';

/** Where Gmsh's nodes stand in a grid of three points along each direction, direction 0 fastest. */
const GRID_NODES = {
  triangle: [0, 3, 1, 5, 6, 4, 2, 2, 2],
  quadrilateral: [0, 4, 1, 7, 8, 5, 3, 6, 2],
  hexahedron: [0, 8, 1, 9, 20, 11, 3, 13, 2, 10, 21, 12, 22, 26, 23, 15, 24, 14, 4, 16, 5, 17, 25, 18, 7, 19, 6],
};
const CORNER_COUNTS = { triangle: 3, quadrilateral: 4, hexahedron: 8 };

/** Puts the nodes in tensor order, and makes up those that a cell of second order lacks. */
export function patchworkOf({ dimension, points: given, cells, sides }: Cells): Patchwork {
  if (cells.length === 0) throw new MeshError('The mesh has no cells.');
  const isQuadratic = cells.some(({ kind, nodes }) => nodes.length > CORNER_COUNTS[kind]);
  const points = Array.from(given);
  const add = (terms: readonly (readonly [number, number])[]): number => {
    const position = range(dimension).map((a) =>
      terms.reduce((sum, [point, w]) => sum + w * points[point * dimension + a], 0),
    );
    return points.push(...position) / dimension - 1;
  };
  const grids = cells.map((cell) => {
    const { kind, nodes, tag } = cell;
    if (new Set(nodes).size < nodes.length) {
      const place = placeText(points.slice(nodes[0] * dimension, (nodes[0] + 1) * dimension));
      throw new MeshError(`Cell ${tag} at ${place} is degenerate: it has the same node twice.`);
    }
    const grid = GRID_NODES[kind].map((node) => nodes[node] ?? -1);
    return isQuadratic ? completed(cell, grid, dimension, add) : cornersOf(grid);
  });
  return {
    dimension,
    points: Float64Array.from(points),
    cells: grids,
    arcs: [],
    sides,
    tips: [],
    periodic: [],
    motions: [],
  };
}

/** The middle of an edge is the mean of its ends; those of faces and volumes follow by transfinite interpolation. */
function completed(
  { kind }: Cell,
  grid: number[],
  dimension: number,
  add: (terms: readonly (readonly [number, number])[]) => number,
): number[] {
  const counts = range(dimension).map(() => 3);
  for (let rank = 1; rank <= dimension; rank++) {
    forEachIndex(counts, (index, node) => {
      const inner = range(dimension).filter((d) => index[d] === 1);
      if (grid[node] >= 0 || inner.length !== rank) return;
      const terms: [number, number][] = [];
      forEachIndex(counts.slice(0, rank), (steps) => {
        const outward = steps.filter((step) => step !== 1).length;
        const neighbour = steps.reduce((at, step, k) => at + (step - 1) * 3 ** inner[k], node);
        if (outward > 0) terms.push([grid[neighbour], -((-0.5) ** outward)]);
      });
      grid[node] = add(kind === 'triangle' && rank === 2 ? triangleMiddle(grid) : terms);
    });
  }
  return grid;
}

/** The quadratic map of a triangle at the barycentric coordinates (¼, ¼, ½). */
function triangleMiddle(grid: readonly number[]): [number, number][] {
  return [-1 / 8, 1 / 4, -1 / 8, 1 / 2, 0, 1 / 2].flatMap((weight, node) => (weight ? [[grid[node], weight]] : []));
}
