/** The sizes of the coarse cells, each of which is later split into elements half as wide. */
import { MeshError, type SizeRegion, type XY } from '../shape.ts';
import type { Outline } from './boundary.ts';
import {
  apart,
  cross,
  diameterOf,
  edgesOf,
  encloses,
  extentOf,
  gapToAll,
  lengthOf,
  minus,
  nearestShare,
  pointOn,
  radiusOf,
  tangentOn,
  type Edge,
} from './edges.ts';

export type SizeAt = (point: XY) => number;

/** Asks for a size at a point, and so for no more than size + GROWTH · distance elsewhere. */
export interface Source {
  readonly point: XY;
  readonly size: number;
}

/** Neighbouring elements then differ by a factor of about 1.4. */
const GROWTH = 0.7;
/** Sixteen elements to a circle. */
const LARGEST_TURN = Math.PI / 4;
export const MOST_ELEMENTS = 20000;

export function tooManyElements(): MeshError {
  return new MeshError(
    `The mesh would have more than ${MOST_ELEMENTS} elements. Widen the narrowest gaps, or ask for larger elements.`,
  );
}

/** What the boundary asks for by its curvature, its short edges, and the gaps between its parts. */
export function sourcesOf(outline: Outline): Source[] {
  const edges = outline.flat();
  const diameter = diameterOf(extentOf(edges));
  const discs = edges.map((other) => ({ other, middle: pointOn(other, 0.5), reach: lengthOf(other) / 2 }));
  const sources: Source[] = [];
  for (const edge of edges) {
    const others = discs.filter(
      ({ other }) => ![other.from, other.to].some((end) => end === edge.from || end === edge.to),
    );
    const [length, radius] = [lengthOf(edge), radiusOf(edge)];
    const sample = (low: number, high: number): void => {
      const t = (low + high) / 2;
      const [point, tangent] = [pointOn(edge, t), tangentOn(edge, t)];
      let [size, nearest] = [Math.min(diameter / 2, 1.5 * length, LARGEST_TURN * radius), Infinity];
      for (const { other, middle, reach } of others) {
        if (apart(point, middle) - reach > 2 * size) continue;
        const opposite = pointOn(other, nearestShare(other, point));
        const gap = apart(point, opposite);
        // A chord strays from its arc by size²/(8·radius), which must be little beside the gap on either side.
        size = Math.min(size, 1.2 * Math.sqrt(gap * radius));
        if (cross(tangent, minus(opposite, point)) > 0.5 * gap) nearest = Math.min(nearest, gap);
      }
      // The narrower a passage is, the more its elements may be stretched along it.
      if (nearest < Infinity) size = Math.min(size, nearest * Math.min(4, 0.5 * (diameter / nearest) ** 0.3));
      if ((high - low) * length > 0.51 * size) {
        sample(low, t);
        sample(t, high);
      } else if (sources.push({ point, size }) > 2 * MOST_ELEMENTS) throw tooManyElements();
    };
    sample(0, 1);
  }
  return sources;
}

/** The largest size that all the sources and regions allow, at every one of a point's `images`. */
export function sizeField(
  sources: readonly Source[],
  regions: readonly SizeRegion[],
  outline: Outline,
  images: (point: XY) => XY[],
): SizeAt {
  const largest = diameterOf(extentOf(outline[0])) / 2;
  const zones = regions.map(({ where, size }) => {
    if (!(size > 0)) throw new MeshError('The size of elements must be positive.');
    const isLoop = typeof where !== 'string';
    const edges: Edge[] = isLoop ? edgesOf(where) : outline.flat().filter(({ boundary }) => boundary === where);
    return { edges: edges.filter(({ from, to }) => apart(from, to) > 0), isLoop, size: 2 * size };
  });
  const ascending = sources.toSorted((a, b) => a.size - b.size);
  return (point) => {
    let least = largest;
    for (const image of images(point)) {
      for (const { edges, isLoop, size } of zones) {
        if (size < least)
          least = Math.min(least, size + (isLoop && encloses(edges, image) ? 0 : GROWTH * gapToAll(edges, image)));
      }
      for (let i = 0; i < ascending.length && ascending[i].size < least; i++) {
        least = Math.min(least, ascending[i].size + GROWTH * apart(image, ascending[i].point));
      }
    }
    return least;
  };
}

/**
 * Cuts an edge into pieces that hold equal parts of ∫ ds/size. An edge and its image are cut alike: nothing depends on
 * its direction, and the thresholds are not round numbers, on which rounding errors would decide.
 */
export function divided(edge: Edge, sizeAt: SizeAt): Edge[] {
  const length = lengthOf(edge);
  const [shares, integrals] = [[0], [0]];
  const integrate = (low: number, high: number): void => {
    const part = ((high - low) * length) / sizeAt(pointOn(edge, (low + high) / 2));
    if (part > 0.2371) {
      integrate(low, (low + high) / 2);
      integrate((low + high) / 2, high);
    } else {
      shares.push(high);
      if (integrals.push(integrals[integrals.length - 1] + part) > 4 * MOST_ELEMENTS) throw tooManyElements();
    }
  };
  integrate(0, 1);
  const total = integrals[integrals.length - 1];
  const count = Math.max(1, Math.ceil(total - 0.2371), Math.ceil(Math.abs(edge.sweep) / LARGEST_TURN - 0.2371));
  const cuts = [0];
  for (let k = 1, i = 0; k < count; k++) {
    const level = (k * total) / count;
    while (integrals[i + 1] < level) i++;
    cuts.push(shares[i] + ((shares[i + 1] - shares[i]) * (level - integrals[i])) / (integrals[i + 1] - integrals[i]));
  }
  return cuts.map((low, k) => {
    const high = cuts[k + 1] ?? 1;
    return { ...edge, from: pointOn(edge, low), to: pointOn(edge, high), sweep: edge.sweep * (high - low) };
  });
}
