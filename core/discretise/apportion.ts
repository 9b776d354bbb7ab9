import type { Table } from '../linalg/element-matrix.ts';
import { elementOrders, type Mesh } from '../mesh/mesh.ts';
import { forEachIndex } from '../mesh/multi-index.ts';
import { lagrangeTables } from '../mesh/polynomials.ts';
import { applyTable, forEachLine } from './lines.ts';
import { nodesOf, NUMBER, type Family, type Space } from './space.ts';

/**
 * Splits z·r by element and direction. The residual r of a coarse solution is orthogonal to the coarse functions, so
 * direction d gets (z − Π_d z)·r, with Π_d the interpolation to the coarse order along d. A boundary value's row is
 * no such weighted residual: its part goes whole to the directions along the boundary.
 */
export function apportion(
  space: Space,
  replaced: Uint8Array,
  r: Float64Array,
  z: Float64Array,
  coarse: Mesh,
): Float64Array {
  const { mesh } = space;
  const parts = new Float64Array(mesh.elements.length * mesh.dimension);
  space.families.forEach((family, component) => {
    if (family === NUMBER) return;
    const { multiplicities } = space.geometry(family);
    const offset = space.offsets[component];
    space.elements.forEach(({ unknowns }, element) => {
      const rows = unknowns[component];
      const counts = space.counts(family, element);
      const share = (row: number): number => r[row] / multiplicities[row - offset];
      const coarseOrders = elementOrders(coarse, element);
      elementOrders(mesh, element).forEach((order, d) => {
        const remainder = remainderTable(family, order, coarseOrders[d]);
        const [line, rough] = [new Float64Array(counts[d]), new Float64Array(counts[d])];
        forEachLine(counts, d, (first, stride) => {
          for (let i = 0; i < line.length; i++)
            line[i] = replaced[rows[first + i * stride]] ? 0 : z[rows[first + i * stride]];
          applyTable(remainder, line, rough);
          for (let i = 0; i < line.length; i++) {
            const row = rows[first + i * stride];
            if (!replaced[row]) parts[element * mesh.dimension + d] += rough[i] * share(row);
          }
        });
      });
      if (!rows.some((row) => replaced[row] === 1)) return;
      forEachIndex(counts, (index, local) => {
        if (!replaced[rows[local]]) return;
        const along = index.flatMap((i, d) => (i > 0 && i < counts[d] - 1 ? [d] : []));
        for (const d of along)
          parts[element * mesh.dimension + d] += (z[rows[local]] * share(rows[local])) / along.length;
      });
    });
  });
  return parts;
}

const remainders = new Map<string, Table>();

/** I − Π on the nodes of one order. */
function remainderTable(family: Family, order: number, coarseOrder: number): Table {
  const key = `${family} ${order} ${coarseOrder}`;
  let table = remainders.get(key);
  if (!table) {
    const [fine, coarse] = [nodesOf(family, order).points, nodesOf(family, coarseOrder).points];
    const [[down], [up]] = [lagrangeTables(fine, coarse, 0), lagrangeTables(coarse, fine, 0)];
    const n = fine.length;
    const values = new Float64Array(n * n).map((_, entry) => {
      const [i, j] = [Math.floor(entry / n), entry % n];
      return coarse.reduce(
        (rest, _x, k) => rest - up.values[i * coarse.length + k] * down.values[k * n + j],
        +(i === j),
      );
    });
    remainders.set(key, (table = { points: n, functions: n, values }));
  }
  return table;
}
