/** A symmetric shape is meshed between its mirrors, and that mesh is reflected. */
import type { XY } from '../shape.ts';
import { range, type Patchwork } from '../unstructured/patchwork.ts';
import { without, type Outline } from './boundary.ts';
import {
  apart,
  diameterOf,
  edgesOf,
  extentOf,
  gapToAll,
  inner,
  leftOf,
  minus,
  pointOn,
  step,
  toleranceOf,
} from './edges.ts';

export interface Mirror {
  readonly centre: XY;
  /** Points to the side that is meshed. Its length need not be 1. */
  readonly normal: XY;
}

const heightOver = ({ centre, normal }: Mirror, point: XY): number =>
  inner(minus(point, centre), normal) / inner(normal, normal);

const reflected = (mirror: Mirror, point: XY): XY => step(point, -2 * heightOver(mirror, point), mirror.normal);

/** Mirrors along the axes and diagonals, just enough to generate all such that the outline has. */
export function mirrorsOf(outline: Outline, periodic: readonly number[]): Mirror[] {
  const edges = outline.flat();
  const extent = extentOf(edges);
  const centre: XY = [(extent.low[0] + extent.high[0]) / 2, (extent.low[1] + extent.high[1]) / 2];
  const samples = edges.flatMap((edge) => [0, 0.25, 0.5, 0.75].map((t) => pointOn(edge, t)));
  const tolerance = toleranceOf(extent) / 4;
  // The mesh needs a vertex at the image of each. One that just misses another shows a shape that is only nearly symmetric.
  const makesSliver = (image: XY): boolean =>
    edges.some(
      ({ from, to }) =>
        apart(image, from) < 1e-3 * apart(from, to) && edges.every((edge) => apart(image, edge.from) > tolerance),
    );
  // prettier-ignore
  const normals: XY[] = [[1, 0], [0, 1], [1, -1], [1, 1]];
  return normals
    .slice(0, periodic.length === 1 ? 2 : 4)
    .map((normal) => ({ centre, normal }))
    .filter((mirror) => samples.every((point) => gapToAll(edges, reflected(mirror, point)) < tolerance))
    .filter((mirror) => !edges.some(({ from }) => makesSliver(reflected(mirror, from))))
    .slice(0, 3);
}

/** The point itself, and its images under every combination of the mirrors. */
export const imagesOf = (mirrors: readonly Mirror[], point: XY): XY[] =>
  mirrors.reduceRight((images, mirror) => [...images, ...images.map((image) => reflected(mirror, image))], [point]);

/** The part of the domain that lies in front of all the mirrors. */
export function sectorOf(outline: Outline, mirrors: readonly Mirror[]): Outline {
  const reach = 2 * diameterOf(extentOf(outline[0]));
  return mirrors.reduce((part, { centre, normal }) => {
    const corners = [
      step(centre, reach, leftOf(normal)),
      step(centre, -reach, normal),
      step(centre, -reach, leftOf(normal)),
    ];
    return without(part, [edgesOf(corners.map((from) => ({ from, sweep: 0, boundary: '' })))]);
  }, outline);
}

export function unfolded(sector: Patchwork, mirrors: readonly Mirror[], tolerance: number): Patchwork {
  return mirrors.reduceRight((half, mirror) => {
    const points = Array.from(half.points);
    const images = range(points.length / 2).map((point) => {
      const position: XY = [points[2 * point], points[2 * point + 1]];
      return heightOver(mirror, position) <= 2 * tolerance
        ? point
        : points.push(...reflected(mirror, position)) / 2 - 1;
    });
    return {
      ...half,
      points: Float64Array.from(points),
      cells: [...half.cells, ...half.cells.map((cell) => cell.map((point) => images[point]))],
      arcs: [...half.arcs, ...half.arcs.map(([from, to, sweep]) => [images[from], images[to], -sweep] as const)],
    };
  }, sector);
}
