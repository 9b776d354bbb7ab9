import { NEARLY_STRAIGHT } from '../corners.ts';
import { MeshError, type Loop, type Shape, type SizeRegion, type XY } from '../shape.ts';
import { firstMesh } from '../unstructured/grading.ts';
import type { UnstructuredMesh } from '../unstructured/mesh.ts';
import { placeText, sweepsOf, type Bounds, type Patchwork } from '../unstructured/patchwork.ts';
import { facesBySide } from '../unstructured/topology.ts';
import { outlineOf, withVertices, type Outline } from './boundary.ts';
import { extentOf, following, turnBetween, gapTo, nearestShare, pointOn, toleranceOf, type Edge } from './edges.ts';
import { motionsOf, type Anchor } from './motions.ts';
import { placeOf } from './quads.ts';
import { meshSector, type Attempt } from './sector.ts';
import { MOST_ELEMENTS, sizeField, sourcesOf } from './sizes.ts';
import { imagesOf, mirrorsOf, sectorOf, unfolded, type Mirror } from './symmetry.ts';

interface MesherOptions {
  readonly order: number;
  /** The axes along which the two ends of the bounding box are joined. */
  readonly periodic: readonly number[];
  readonly sizes: readonly SizeRegion[];
  /** Whether to grade into re-entrant corners and into the `rough` points of the boundary. */
  readonly graded: boolean;
  readonly rough: readonly XY[];
}

/** Poor elements are tried again with smaller cells a few times, and inverted ones many times. */
const POLISHES = 3;
const MOST_ATTEMPTS = 16;
/** A mesh of few elements is much at the mercy of how their counts are rounded, so it is made at other sizes too. */
const FEW = 300;
const OTHER_SCALES = [0.72, 0.85, 1.17];

/** The loops that remain after the removals, with the domain on their left and the outer one first. */
export function boundaryOf(shape: Shape): Loop[] {
  return outlineOf(shape).map((loop) => loop.map(({ from, sweep, boundary }) => ({ from, sweep, boundary })));
}

/** Meshes the shape at the numbers `q`, with a motion for each of them. */
export function meshShape(
  shapeAt: (q: readonly number[]) => Shape,
  q: readonly number[],
  options: MesherOptions,
): UnstructuredMesh {
  const { periodic } = options;
  const outlineAt = (values: readonly number[]): Outline => withEndsAlike(outlineOf(shapeAt(values)), periodic);
  const outline = outlineAt(q);
  const mirrors = mirrorsOf(outline, periodic);
  const rough = [...options.rough, ...junctionsOf(outline)].flatMap((point) => imagesOf(mirrors, point));
  const cells = cellsOf(outline, mirrors, { ...options, rough });
  const { sides, anchors } = attached(cells, outline.flat());
  const base = { ...cells, sides, periodic: [...periodic], motions: motionsOf(cells, anchors, outlineAt, q) };
  return firstMesh(base, options.order, options.graded ? rough : null);
}

/** Where one boundary goes straight on into another. These are graded, and so their images must be. */
function junctionsOf(outline: Outline): XY[] {
  const isJunction = (edge: Edge, next: Edge): boolean =>
    edge.boundary !== next.boundary && Math.abs(turnBetween(edge, next)) <= NEARLY_STRAIGHT;
  return outline.flatMap((loop) => loop.filter((edge, i) => isJunction(edge, following(loop, i))).map(({ to }) => to));
}

/** The point itself, and where it comes to lie if it is moved by a period toward the farther end. */
function repeatsOf(point: XY, periodic: readonly number[], { low, high }: Bounds): XY[] {
  return periodic.reduce(
    (points, axis) => {
      const period = (2 * point[axis] < low[axis] + high[axis] ? 1 : -1) * (high[axis] - low[axis]);
      return points.flatMap(([x, y]): XY[] => [[x, y], axis === 0 ? [x + period, y] : [x, y + period]]);
    },
    [point],
  );
}

/** Gives each periodic end the vertices of the other. */
function withEndsAlike(outline: Outline, periodic: readonly number[]): Outline {
  const extent = extentOf(outline[0]);
  const repeats = outline[0].flatMap(({ from }) => repeatsOf(from, periodic, extent).slice(1));
  return withVertices(outline, repeats);
}

/** Sizes and vertices are the same at all images of a point, so the cells fit across mirrors and periodic ends. */
function cellsOf(outline: Outline, mirrors: readonly Mirror[], { periodic, sizes, rough }: MesherOptions): Patchwork {
  const extent = extentOf(outline[0]);
  const tolerance = toleranceOf(extent);
  const images = (point: XY): XY[] => imagesOf(mirrors, point).flatMap((image) => repeatsOf(image, periodic, extent));
  const vertices = [...outline.flat().map(({ from }) => from), ...rough].flatMap(images);
  const sector = withVertices(sectorOf(outline, mirrors), vertices);
  const isPeriodic = ({ from, to }: Edge): boolean =>
    periodic.some((axis) =>
      [extent.low[axis], extent.high[axis]].some(
        (end) => Math.abs(from[axis] - end) + Math.abs(to[axis] - end) < 4 * tolerance,
      ),
    );
  const sources = sourcesOf(withVertices(outline, vertices));
  let best: { cells: Patchwork; faults: number } | null = null;
  for (let attempt = 1; ; attempt++) {
    const sizeAt = sizeField(sources, sizes, outline, images);
    const at = (scale: number): Attempt =>
      meshSector(sector, (point) => scale * sizeAt(point), isPeriodic, MOST_ELEMENTS / 2 ** mirrors.length);
    const first = at(1);
    const others = first.cells && first.cells.cells.length < FEW ? OTHER_SCALES.map(at) : [];
    const { cells, faults } = others.reduce((a, b) => (b.cells && b.cost < a.cost ? b : a), first);
    if (cells && (!best || faults.length < best.faults)) best = { cells, faults: faults.length };
    if (best && (best.faults === 0 || attempt >= POLISHES)) return unfolded(best.cells, mirrors, tolerance);
    if (attempt === MOST_ATTEMPTS)
      throw new MeshError(`The shape is too thin to be meshed near ${placeText(faults[0])}.`);
    for (const point of faults) sources.push({ point, size: sizeAt(point) / 2 });
  }
}

/** The names of the outer sides, and the places of their ends on the outline. */
function attached(
  cells: Patchwork,
  edges: readonly Edge[],
): { sides: Patchwork['sides']; anchors: Map<number, Anchor> } {
  const sweepOf = sweepsOf(cells);
  const anchors = new Map<number, Anchor>();
  const outer = [...facesBySide(cells).values()].filter((faces) => faces.length === 1);
  const sides = outer.map(([{ corners }]) => {
    const [from, to] = corners.map((point) => placeOf(cells.points, point));
    const middle = pointOn({ from, to, sweep: sweepOf(corners[0], corners[1]), boundary: '' }, 0.5);
    const gaps = edges.map((edge) => gapTo(edge, middle));
    const edge = gaps.indexOf(Math.min(...gaps));
    [from, to].forEach((end, k) => anchors.set(corners[k], { edge, share: nearestShare(edges[edge], end) }));
    return { corners, boundary: edges[edge].boundary };
  });
  return { sides, anchors };
}
