import { elementOrders, type Mesh } from '../mesh/mesh.ts';
import { gaussLobatto, type Rule } from '../mesh/polynomials.ts';
import { regionOf, type Region } from './regions.ts';

/** Points on a line, a plane or a plane's cut through a mesh, close enough for polynomials to look smooth. */
export interface Picture {
  readonly region: Region;
  /** The axes that it extends along. */
  readonly axes: readonly number[];
  readonly triangles: Uint32Array;
  /** Of the elements: pairs of points, or on a line their end points. */
  readonly edges: Uint32Array;
}

/** By the picture's dimension, the points along a side at the least. */
const RESOLUTION = [0, 500, 100];

/** `slice` is needed in three dimensions. */
export function pictureOf(mesh: Mesh, slice: { readonly axis: number; readonly at: number } | null): Picture {
  const middle = new Array<number>(mesh.dimension).fill(0);
  const axes = middle.map((_, axis) => axis).filter((axis) => axis !== slice?.axis);
  const pieces = mesh.elements.flatMap((_, element) => {
    const metric = mesh.metric(element, middle);
    const extent = (d: number, along: readonly number[]): number =>
      Math.hypot(...along.map((a) => metric[d * mesh.dimension + a]));
    const cut = slice && mesh.locate(mesh.position(element, middle).with(slice.axis, slice.at));
    if (cut && cut.element !== element) return [];
    const rules = elementOrders(mesh, element).map((order, d): Rule => {
      if (cut && extent(d, [slice.axis]) > extent(d, axes)) return { points: [cut.xi[d]], weights: [1] };
      return gaussLobatto(
        Math.max(Math.ceil(1.2 * order), Math.ceil(2 * extent(d, axes) * RESOLUTION[axes.length])) +
          (order > 1 ? 1 : 0),
      );
    });
    return [{ element, rules }];
  });
  const region = regionOf(mesh, pieces);
  const [triangles, edges]: number[][] = [[], []];
  pieces.forEach(({ rules }, k) => {
    const first = region.patches.patches[k].firstPoint;
    const [columns, rows = 1] = rules.map(({ points }) => points.length).filter((count) => count > 1);
    if (rows === 1) edges.push(first, first + columns - 1);
    for (let j = 0; j + 1 < rows; j++) {
      for (let i = 0; i + 1 < columns; i++) {
        const [low, high] = [first + j * columns + i, first + (j + 1) * columns + i];
        triangles.push(low, low + 1, high + 1, low, high + 1, high);
        if (j === 0) edges.push(low, low + 1);
        if (i === 0) edges.push(low, high);
        if (j + 2 === rows) edges.push(high, high + 1);
        if (i + 2 === columns) edges.push(low + 1, high + 1);
      }
    }
  });
  return { region, axes, triangles: new Uint32Array(triangles), edges: new Uint32Array(edges) };
}
