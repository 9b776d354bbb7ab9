import type { Location, Mesh } from '../mesh/mesh.ts';
import { forEachIndex } from '../mesh/multi-index.ts';
import { rangeOf, type Found, type Geometry } from './geometry.ts';
import { probeRegion, type Region } from './regions.ts';
import { ProblemError } from './system.ts';

/** So many elements are searched closely, since the highest sample need not lie on the highest peak. */
const CANDIDATES = 4;
/** A peak rises above its highest sample by less than this share of the range. */
const CONTENTION = 0.03;
/** The value at a peak is then off by about the square of this. */
const FINEST_RADIUS = 1e-6;
const MOST_ROUNDS = 80;
const STENCIL = [0, -1, 1];

interface Sample {
  readonly position: readonly number[];
  readonly element: number;
  readonly value: number;
}

export interface Terrain {
  readonly mesh: Mesh;
  readonly geometry: Geometry;
  readonly p: Float64Array;
  readonly sampling: Region;
}

/** Where `f` is greatest. `fixed` has, by axis, the coordinate that confines the search, or null. */
export function argumentOfMaximum(
  terrain: Terrain,
  fixed: readonly (number | null)[],
  f: (region: Region) => Float64Array,
): Location {
  const { mesh, geometry, p, sampling } = terrain;
  const coordinates = geometry.positions(sampling.slots, p);
  const ranges = rangesOf(sampling);
  const locate = (positions: readonly (readonly number[])[], element: number): Found[] =>
    geometry.locate(positions, p, { element, xi: fixed.map(() => 0) });
  const isFree = fixed.every((x) => x === null);
  const region = isFree ? sampling : probeRegion(mesh, section(coordinates, ranges, fixed, locate));
  if (region.patches.points === 0) {
    throw new ProblemError(
      `A value is asked for where a coordinate is ${fixed.filter((x) => x !== null).join(' and ')}, outside the domain.`,
    );
  }
  const values = f(region);
  const samples = bestByElement(region, isFree ? coordinates : geometry.positions(region.slots, p), values);
  const undefinedAt = samples.find(({ value }) => Number.isNaN(value));
  if (undefinedAt) return locate([undefinedAt.position], undefinedAt.element)[0];

  const climb = (start: Sample): Sample => {
    let best = start;
    const [first, end] = ranges[start.element];
    const widths = coordinates.map((x) => rangeOf(x.subarray(first, end)).length / 2);
    for (let round = 0, radius = 0.25; round < MOST_ROUNDS && radius > FINEST_RADIUS; round++) {
      const positions: number[][] = [];
      forEachIndex(
        fixed.map((x) => (x === null ? STENCIL.length : 1)),
        (index) => positions.push(index.map((i, a) => best.position[a] + radius * widths[a] * STENCIL[i])),
      );
      // A step out of the domain ends on its boundary, which will do unless that leaves the line or plane.
      const places = locate(positions, best.element).filter(
        ({ position }, k) =>
          k === 0 || fixed.every((x, a) => x === null || Math.abs(position[a] - x) < 1e-9 * widths[a]),
      );
      const near = f(probeRegion(mesh, places));
      const top = near.reduce((winner, value, k) => (value > near[winner] ? k : winner), 0);
      const position = places[top].position.map((x, a) => fixed[a] ?? x);
      const moved = Math.max(...position.map((x, a) => Math.abs(x - best.position[a]) / widths[a]));
      best = { position, element: places[top].element, value: near[top] };
      if (moved < 0.1 * radius) radius *= 0.3;
    }
    return best;
  };
  const distinct = new Map(samples.sort(highestFirst).map((sample) => [sample.position.join(), sample]));
  const lowest = values.reduce((least, value) => Math.min(least, value));
  const contenders = [...distinct.values()].filter(
    ({ value }) => value >= samples[0].value - CONTENTION * (samples[0].value - lowest),
  );
  const [peak] = (contenders.length > 0 ? contenders : samples).slice(0, CANDIDATES).map(climb).sort(highestFirst);
  return locate([peak.position], peak.element)[0];
}

const highestFirst = (a: Sample, b: Sample): number => b.value - a.value;

type Range = [first: number, end: number, element: number];

/** The samples of the elements that the line or plane cuts, moved onto it. */
function section(
  coordinates: readonly Float64Array[],
  ranges: readonly Range[],
  fixed: readonly (number | null)[],
  locate: (positions: readonly (readonly number[])[], element: number) => Found[],
): Location[] {
  return ranges.flatMap(([first, end, element]) => {
    const isCut = fixed.every((x, axis) => {
      const { low, length } = rangeOf(coordinates[axis].subarray(first, end));
      return x === null || Math.abs(x - low - length / 2) <= (0.5 + 1e-9) * length;
    });
    const distinct = new Map<string, number[]>();
    for (let point = first; isCut && point < end; point++) {
      const position = fixed.map((x, axis) => x ?? coordinates[axis][point]);
      distinct.set(position.join(), position);
    }
    return isCut ? locate([...distinct.values()], element).filter(({ isInside }) => isInside) : [];
  });
}

function rangesOf({ patches: { patches, points } }: Region): Range[] {
  return patches.map(({ firstPoint, element }, k) => [firstPoint, patches[k + 1]?.firstPoint ?? points, element]);
}

function bestByElement(region: Region, coordinates: readonly Float64Array[], values: Float64Array): Sample[] {
  const best = new Map<number, number>();
  for (const [first, end, element] of rangesOf(region)) {
    for (let point = first; point < end; point++) {
      const known = best.get(element);
      if (known === undefined || values[point] > values[known] || Number.isNaN(values[point])) best.set(element, point);
    }
  }
  return [...best].map(([element, point]) => ({
    element,
    value: values[point],
    position: coordinates.map((c) => c[point]),
  }));
}
