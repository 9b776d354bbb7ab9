/** A solid as flat marks: shaded polygons from back to front, and then the edges that show. */
import type { Area, Ink, Line, Viewport, XY } from '../chart/scene.ts';
import { inkOf, type Bands } from '../field/bands.ts';
import type { Rgb } from '../field/colour-maps.ts';
import { AMBIENT, LIGHT, seenBy, type Eye } from './camera.ts';
import { DepthMap } from './depth-map.ts';
import { clipped, type Corner } from './isosurface.ts';
import { normalOf, type Segment } from './skin.ts';
import type { Contents, Lobe, Stage } from './solid.ts';
import { added, areaVector, between, dot, lengthOf, ORIGIN, unit, type Vector } from './vectors.ts';

export interface Paints {
  /** Of the faces. Without them the walls are plain. */
  readonly bands: Pick<Bands, 'levels' | 'colours'> | null;
  readonly wall: Rgb;
}

interface Facet {
  /** Along the camera's axes. */
  readonly corners: readonly Vector[];
  /** It is sorted by its far end, so that it does not cover what stands just before it. */
  readonly givesWay: boolean;
  readonly areas: () => Area[];
}

const areaOf = (corners: readonly Vector[], ink: Ink): Area => ({
  kind: 'area',
  rings: [corners.map(([x, y]): XY => [x, y])],
  ink,
});

function shaded([red, green, blue]: Rgb, normal: Vector, ambient: number): Ink {
  const light = ambient + (1 - ambient) * Math.max(dot(normal, LIGHT), 0);
  return inkOf([Math.round(light * red), Math.round(light * green), Math.round(light * blue)]);
}

function lobeFacets({ shells, colour }: Lobe, eye: Eye): Facet[] {
  return shells.flatMap(({ points, polygons, normals }) => {
    const seen = points.map((point) => seenBy(eye, point));
    return polygons.flatMap((polygon) => {
      const corners = polygon.map((point) => seen[point]);
      const normal = seenBy(eye, unit(polygon.reduce((sum, point) => added(sum, normals[point]), ORIGIN)));
      // A twisted polygon on the silhouette may show a part of its front.
      const givesWay = areaVector(corners)[2] <= 0;
      if (givesWay && normal[2] < -0.2) return [];
      return [{ corners, givesWay, areas: () => [areaOf(corners, shaded(colour, normal, AMBIENT.lobe))] }];
    });
  });
}

/** Each band runs on under the later ones, which leaves no seams. */
function bandAreas(
  corners: readonly Corner[],
  normal: Vector,
  { levels, colours }: NonNullable<Paints['bands']>,
): Area[] {
  const bandOf = (value: number): number => levels.slice(1, -1).filter((level) => level < value).length;
  const bands = corners.map(({ value }) => bandOf(value));
  const first = Math.min(...bands);
  return colours.slice(first, Math.max(...bands) + 1).map((colour, k) => {
    const part = k === 0 ? corners : clipped(corners, levels[first + k], 1);
    return areaOf(
      part.map(({ at }) => at),
      shaded(colour, normal, AMBIENT.face),
    );
  });
}

function wallFacets({ walls }: Stage, values: Float32Array, eye: Eye, { bands, wall }: Paints): Facet[] {
  return walls.polygons.flatMap((polygon) => {
    const normal = seenBy(eye, normalOf(walls, polygon));
    if (normal[2] <= 1e-9) return [];
    const corners = polygon.map((node) => seenBy(eye, walls.points[node]));
    const areas = (): Area[] =>
      bands
        ? bandAreas(
            corners.map((at, k) => ({ at, value: values[polygon[k]] })),
            normal,
            bands,
          )
        : [areaOf(corners, shaded(wall, normal, AMBIENT.wall))];
    return [{ corners, givesWay: true, areas }];
  });
}

function outlineMark(outline: readonly Segment[], eye: Eye, depths: DepthMap): Line {
  const points = outline.flatMap((segment) => {
    const [from, to] = segment.map((end) => seenBy(eye, end));
    const steps = Math.min(Math.ceil(lengthOf(added(to, from, -1)) / depths.cell), 2000);
    const shows = Array.from({ length: steps }, (_, k) => depths.shows(between(from, to, (k + 0.5) / steps)));
    const place = (step: number): XY => {
      const [x, y] = between(from, to, step / steps);
      return [x, y];
    };
    return shows.flatMap((isShown, k): XY[] => [
      ...(isShown && !shows[k - 1] ? [place(k)] : []),
      ...(isShown && !shows[k + 1] ? [place(k + 1), [NaN, NaN] as const] : []),
    ]);
  });
  return { kind: 'line', points, ink: 'text', width: 0.6 };
}

/** What is hidden or out of view is left out. */
export function paint(
  stage: Stage,
  { values, lobes }: Contents,
  eye: Eye,
  view: Viewport,
  paints: Paints,
): (Area | Line)[] {
  const facets = [...wallFacets(stage, values, eye, paints), ...lobes.flatMap((lobe) => lobeFacets(lobe, eye))];
  const depths = new DepthMap(
    facets.map(({ corners }) => corners),
    view,
  );
  const foremost = depths.foremost();
  const shown = facets.flatMap((facet, index) => {
    const { corners } = facet;
    if (!foremost.has(index) && !corners.some((corner) => depths.shows(corner))) return [];
    const all = corners.map(([, , depth]) => depth);
    return [{ facet, depth: facet.givesWay ? Math.min(...all) : all.reduce((a, b) => a + b) / all.length }];
  });
  const areas = shown.sort((a, b) => a.depth - b.depth).flatMap(({ facet }) => facet.areas());
  return [...areas, outlineMark(stage.outline, eye, depths)];
}
