// A domain's picture as SVG paths, in pixels from the top left.
import type { BoundaryPicture, DomainPicture, Lines } from '../../../core/studies/views/outline-types.ts';
import { nearnessOf, toPixel, type Point, type View, type XY } from './camera.ts';

type Line = readonly Point[];

export interface Boundary extends Pick<BoundaryPicture, 'name' | 'role'> {
  readonly lines: readonly Line[];
  readonly facets: readonly Line[];
}

export interface Shapes {
  readonly body: readonly Line[];
  readonly edges: readonly Line[];
  readonly boundaries: readonly Boundary[];
}

export interface Stroke {
  readonly boundary: Boundary;
  readonly lines: readonly (readonly XY[])[];
  readonly path: string;
  /** Of a solid: whether all of it faces away. */
  readonly isHidden: boolean;
}

export interface Scene {
  readonly body: string;
  readonly edges: string;
  /** The farthest first. */
  readonly facets: readonly { readonly boundary: Boundary; readonly path: string }[];
  readonly strokes: readonly Stroke[];
}

/** In pixels: half the height of the mark for a point on an interval. */
const [EDGE_MARK, END_MARK] = [5, 10];

function unpacked(lines: Lines, dimension: number): Line[] {
  const all: Point[][] = [[]];
  for (let i = 0; i < lines.length;) {
    if (Number.isNaN(lines[i])) all.push([]);
    else all.at(-1)!.push([...lines.subarray(i, i + dimension)]);
    i += Number.isNaN(lines[i]) ? 1 : dimension;
  }
  return all.filter((line) => line.length > 0);
}

export function shapesOf({ body, edges, boundaries }: DomainPicture, dimension: number): Shapes {
  return {
    body: unpacked(body, dimension),
    edges: unpacked(edges, dimension),
    boundaries: boundaries.map((each) => ({
      ...each,
      lines: unpacked(each.lines, dimension),
      facets: unpacked(each.facets, dimension),
    })),
  };
}

export const pathOf = (lines: readonly (readonly XY[])[]): string =>
  lines.map((line) => `M${line.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}`).join('');

/** Positive for what runs anticlockwise on the screen. */
const areaOf = (loop: readonly XY[]): number =>
  loop.reduce((sum, [x, y], k) => sum + (x - loop.at(k - 1)![0]) * (y + loop.at(k - 1)![1]), 0);

export function sceneOf({ body, edges, boundaries }: Shapes, view: View): Scene {
  const size = [view.width, view.height];
  const inPixels = (line: Line, mark = 0): XY[] => {
    const pixels = line.map((point) => toPixel(view, point));
    return pixels.length > 1 ? pixels : [mark, -mark].map((down) => [pixels[0][0], pixels[0][1] + down]);
  };
  const mayShow = (line: readonly XY[]): boolean =>
    size.every((most, k) => line.some((pixel) => pixel[k] >= 0) && line.some((pixel) => pixel[k] <= most));
  const facing = boundaries.flatMap((boundary) =>
    boundary.facets
      .map((facet) => ({ boundary, facet, pixels: inPixels(facet) }))
      .filter(({ pixels }) => areaOf(pixels) > 0),
  );
  const seen = new Set(facing.map(({ boundary }) => boundary));
  return {
    body: pathOf(body.map((line) => inPixels(line))),
    edges: pathOf(edges.map((line) => inPixels(line, EDGE_MARK)).filter(mayShow)),
    facets: facing
      .map(({ boundary, facet, pixels }) => ({
        boundary,
        path: `${pathOf([pixels])}Z`,
        nearness: facet.reduce((sum, point) => sum + nearnessOf(view, point), 0) / facet.length,
      }))
      .sort((a, b) => a.nearness - b.nearness),
    strokes: boundaries.map((boundary) => {
      const lines = boundary.lines.map((line) => inPixels(line, END_MARK));
      return { boundary, lines, path: pathOf(lines), isHidden: boundary.facets.length > 0 && !seen.has(boundary) };
    }),
  };
}
