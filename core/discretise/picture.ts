import { elementOrders, type Mesh } from '../mesh/mesh.ts';
import { determinant } from '../mesh/metric.ts';
import { gaussLobatto, type Rule } from '../mesh/polynomials.ts';
import { rangeOf } from './geometry.ts';
import { probeRegion, regionOf, type Region } from './regions.ts';

/** Points on a line, a plane or a plane's cut through a mesh, close enough for polynomials to look smooth. */
export interface Picture {
  readonly region: Region;
  /** The axes that it extends along. */
  readonly axes: readonly number[];
  /** Anticlockwise on the mesh. */
  readonly triangles: Uint32Array;
  /** Of the elements: pairs of points, or on a line their end points. */
  readonly edges: Uint32Array;
}

/** By the picture's dimension, the points along a side at the least. */
const RESOLUTION = [0, 500, 100];

interface Slice {
  readonly axis: number;
  /** A share of the mesh's length. */
  readonly at: number;
}

/** By axis, the range of the elements' corners. */
function boundsOf(mesh: Mesh): { low: number; length: number }[] {
  const axes = Array.from({ length: mesh.dimension }, (_, axis) => axis);
  const corners = mesh.elements.flatMap((own, element) =>
    own.corners.map((_, corner) =>
      mesh.position(
        element,
        axes.map((d) => 2 * ((corner >> d) & 1) - 1),
      ),
    ),
  );
  return axes.map((axis) => rangeOf(Float64Array.from(corners, (position) => position[axis])));
}

/** `slice` is needed in three dimensions. */
export function pictureOf(mesh: Mesh, slice: Slice | null): Picture {
  const middle = new Array<number>(mesh.dimension).fill(0);
  const axes = middle.map((_, axis) => axis).filter((axis) => axis !== slice?.axis);
  if (slice && !mesh.aligned) return cutThrough(mesh, slice, axes);
  const bounds = boundsOf(mesh);
  const pieces = mesh.elements.flatMap((_, element) => {
    const metric = mesh.metric(element, middle);
    const extent = (d: number, along: readonly number[]): number =>
      Math.hypot(...along.map((a) => metric[d * mesh.dimension + a] / bounds[a].length));
    const cut = slice && mesh.locate(mesh.position(element, middle).with(slice.axis, slice.at));
    if (cut && (cut.element !== element || Math.abs(mesh.position(element, cut.xi)[slice.axis] - slice.at) > 1e-9))
      return [];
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
  pieces.forEach(({ element, rules }, k) => {
    const isTurned = determinant(mesh.metric(element, middle)) < 0;
    const first = region.patches.patches[k].firstPoint;
    const [columns, rows = 1] = rules.map(({ points }) => points.length).filter((count) => count > 1);
    if (rows === 1) edges.push(first, first + columns - 1);
    for (let j = 0; j + 1 < rows; j++) {
      for (let i = 0; i + 1 < columns; i++) {
        const [low, high] = [first + j * columns + i, first + (j + 1) * columns + i];
        const [right, left] = isTurned ? [high, low + 1] : [low + 1, high];
        triangles.push(low, right, high + 1, low, high + 1, left);
        if (j === 0) edges.push(low, low + 1);
        if (i === 0) edges.push(low, high);
        if (j + 2 === rows) edges.push(high, high + 1);
        if (i + 2 === columns) edges.push(low + 1, high + 1);
      }
    }
  });
  return { region, axes, triangles: new Uint32Array(triangles), edges: new Uint32Array(edges) };
}

/** No plane runs along the elements of an unstructured mesh, so this is a lattice. Its points outside move to the boundary. */
function cutThrough(mesh: Mesh, slice: Slice, axes: readonly number[]): Picture {
  const bounds = boundsOf(mesh);
  const side = RESOLUTION[2];
  const lattice = Array.from({ length: side ** 2 }, (_, point) => {
    const shares = [(point % side) / (side - 1), Math.floor(point / side) / (side - 1)].toSpliced(
      slice.axis,
      0,
      slice.at,
    );
    const target = bounds.map(({ low, length }, a) => low + length * shares[a]);
    const location = mesh.locate(target);
    const reached = mesh.position(location.element, location.xi);
    return { location, isInside: reached.every((x, a) => Math.abs(x - target[a]) <= 1e-6 * bounds[a].length) };
  });
  const corners = lattice
    .flatMap((_, low) => {
      const high = low + side;
      const hasCell = (low + 1) % side > 0 && high < lattice.length;
      return hasCell
        ? [
            [low, low + 1, high + 1],
            [low, high + 1, high],
          ]
        : [];
    })
    .filter((triangle) => triangle.some((point) => lattice[point].isInside))
    .flat();
  const numbers = new Map([...new Set(corners)].map((point, k) => [point, k]));
  return {
    region: probeRegion(
      mesh,
      [...numbers.keys()].map((point) => lattice[point].location),
    ),
    axes,
    triangles: Uint32Array.from(corners, (point) => numbers.get(point) as number),
    edges: new Uint32Array(),
  };
}
