import { forEachSample, mapsOf } from './cell-map.ts';
import { cornersOf, faceCorners, isTriangle, keyOf, range, sweepsOf, type Patchwork } from './patchwork.ts';

/** A part of a cell: takes its own coordinates to the cell's. */
export type Part = (xi: readonly number[]) => readonly number[];

export const WHOLE: Part = (xi) => xi;

const cornerWeight = (xi: readonly number[], corner: number): number =>
  xi.reduce((weight, x, d) => (weight * ((corner >> d) & 1 ? 1 + x : 1 - x)) / 2, 1);

/** The multilinear map to these corners. */
export function partBetween(corners: readonly (readonly number[])[]): Part {
  return (xi) =>
    corners[0].map((_, d) => corners.reduce((sum, at, corner) => sum + cornerWeight(xi, corner) * at[d], 0));
}

/** The parts of a cell that is halved along the directions marked. */
export function halves(marked: readonly boolean[]): Part[] {
  return range(2 ** marked.length)
    .filter((corner) => marked.every((mark, d) => mark || ((corner >> d) & 1) === 0))
    .map((corner) => (xi) => xi.map((x, d) => (marked[d] ? (x - 1) / 2 + ((corner >> d) & 1) : x)));
}

/** Each third has a corner of the triangle, the middles of two sides, and the centroid. */
const THIRDS = range(3).map((corner): Part => {
  const mean = (...members: number[]): number[] =>
    range(3).map((k) => (members.includes((k + 3 - corner) % 3) ? 1 / members.length : 0));
  const barycentric = partBetween([mean(0), mean(0, 1), mean(0, 2), mean(0, 1, 2)]);
  return (xi) => {
    const [a, b, c] = barycentric(xi);
    return [a + b > 0 ? (b - a) / (a + b) : 0, 2 * c - 1];
  };
});

/** Splits triangles into three and other cells along every direction. */
export function splitAll(patchwork: Patchwork): Patchwork {
  const parts = halves(range(patchwork.dimension).map(() => true));
  return subdivide(patchwork, (cell) => (isTriangle(patchwork.cells[cell]) ? THIRDS : parts));
}

/** Replaces each cell by its parts, in order. Neighbours must divide the side between them alike. */
export function subdivide(patchwork: Patchwork, partsOf: (cell: number) => readonly Part[]): Patchwork {
  const { dimension, motions } = patchwork;
  const fields = [patchwork.points, ...motions.map(({ shifts }) => shifts)].map(
    (points) => points && { maps: mapsOf(patchwork, points), values: [] as number[] },
  );
  const numbers = new Map<string, number>();
  /** By new point, its weights on the old corners. They are the same from every cell that has it. */
  const origins: Map<number, number>[] = [];
  const pointAt = (cell: number, corners: readonly number[], xi: readonly number[]): number => {
    const weights = new Map<number, number>();
    corners.forEach((point, corner) => {
      const weight = cornerWeight(xi, corner);
      if (weight > 1e-13) weights.set(point, (weights.get(point) ?? 0) + weight);
    });
    const key = Array.from(weights, ([point, weight]) => `${point}:${Math.round(weight * 2 ** 36)}`)
      .sort()
      .join();
    if (!numbers.has(key)) {
      numbers.set(key, origins.push(weights) - 1);
      for (const field of fields) field?.values.push(...field.maps[cell].position(xi));
    }
    return numbers.get(key) as number;
  };
  const cells = patchwork.cells.flatMap((nodes, cell) => {
    const corners = cornersOf(nodes);
    return partsOf(cell).map((part) => {
      const own: number[] = [];
      forEachSample(dimension, nodes === corners ? 2 : 3, (xi) => own.push(pointAt(cell, corners, part(xi))));
      return own;
    });
  });
  const [points, ...shifts] = fields.map((field) => field && Float64Array.from(field.values));
  return {
    ...patchwork,
    ...inheritedSides(patchwork, cells, origins),
    points: points as Float64Array,
    cells,
    tips: [],
    motions: motions.map(({ reference }, k) => ({ reference, shifts: shifts[k] })),
  };
}

/** A new side that lies in an old one takes its name and a share of its turn. */
function inheritedSides(
  patchwork: Patchwork,
  cells: Patchwork['cells'],
  origins: readonly ReadonlyMap<number, number>[],
): Pick<Patchwork, 'arcs' | 'sides'> {
  const names = new Map(patchwork.sides.map(({ corners, boundary }) => [keyOf(corners), boundary]));
  const sweepOf = sweepsOf(patchwork);
  const arcs: [number, number, number][] = [];
  const sides: Patchwork['sides'][number][] = [];
  for (const cell of cells) {
    for (let face = 0; face < 2 * patchwork.dimension; face++) {
      const corners = faceCorners(cornersOf(cell), face >> 1, face & 1);
      const old = [...new Set(corners.flatMap((point) => [...origins[point].keys()]))];
      if (old.length !== corners.length) continue;
      const boundary = names.get(keyOf(old));
      if (boundary !== undefined) sides.push({ corners, boundary });
      const [start, end] = corners.map((point) => origins[point].get(old[1]) ?? 0);
      const sweep = sweepOf(old[0], old[1]);
      if (sweep !== 0) arcs.push([corners[0], corners[1], sweep * (end - start)]);
    }
  }
  return { arcs, sides };
}
