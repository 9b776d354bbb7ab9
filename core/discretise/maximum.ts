import type { Location, Mesh } from '../mesh/mesh.ts';
import { forEachIndex } from '../mesh/multi-index.ts';
import { probeRegion, SLOTS, type Region } from './regions.ts';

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

/** Where `f` is greatest. `fixed` has, by axis, the mesh coordinate that confines the search, or null. */
export function argumentOfMaximum(
  mesh: Mesh,
  sampling: Region,
  fixed: readonly (number | null)[],
  f: (region: Region) => Float64Array,
): Location {
  const probe = (positions: readonly (readonly number[])[]): Region =>
    probeRegion(
      mesh,
      positions.map((position) => mesh.locate(position)),
    );
  const region = fixed.every((x) => x === null) ? sampling : probe(section(sampling, fixed));
  const values = f(region);
  const samples = bestByElement(region, values, mesh.dimension);
  const undefinedAt = samples.find(({ value }) => Number.isNaN(value));
  if (undefinedAt) return mesh.locate(undefinedAt.position);

  const climb = (start: Sample): Sample => {
    let best = start;
    const widths = widthsOf(mesh, start.element);
    for (let round = 0, radius = 0.25; round < MOST_ROUNDS && radius > FINEST_RADIUS; round++) {
      const positions: number[][] = [];
      forEachIndex(
        fixed.map((x) => (x === null ? STENCIL.length : 1)),
        (index) => {
          positions.push(
            index.map((i, a) => Math.max(0, Math.min(1, best.position[a] + radius * widths[a] * STENCIL[i]))),
          );
        },
      );
      const near = f(probe(positions));
      const top = near.reduce((winner, value, k) => (value > near[winner] ? k : winner), 0);
      best = { position: positions[top], element: start.element, value: near[top] };
      if (top === 0) radius *= 0.3;
    }
    return best;
  };
  const distinct = new Map(samples.sort(highestFirst).map((sample) => [sample.position.join(), sample]));
  const lowest = values.reduce((least, value) => Math.min(least, value));
  const contenders = [...distinct.values()].filter(
    ({ value }) => value >= samples[0].value - CONTENTION * (samples[0].value - lowest),
  );
  const peaks = (contenders.length > 0 ? contenders : samples).slice(0, CANDIDATES).map(climb);
  return mesh.locate(peaks.sort(highestFirst)[0].position);
}

const highestFirst = (a: Sample, b: Sample): number => b.value - a.value;

function positionsOf(region: Region, dimension: number): Float64Array[] {
  return Array.from({ length: dimension }, (_, axis) => region.slots.get(SLOTS.position(axis)) as Float64Array);
}

/** The samples of the elements that the line or plane cuts, moved onto it. */
function section(sampling: Region, fixed: readonly (number | null)[]): number[][] {
  const coordinates = positionsOf(sampling, fixed.length);
  const distinct = new Map<string, number[]>();
  for (const [first, end] of rangesOf(sampling)) {
    const isCut = fixed.every((x, axis) => {
      const own = coordinates[axis].subarray(first, end);
      return x === null || (own.some((c) => c <= x + 1e-12) && own.some((c) => c >= x - 1e-12));
    });
    for (let point = first; isCut && point < end; point++) {
      const position = fixed.map((x, axis) => x ?? coordinates[axis][point]);
      distinct.set(position.join(), position);
    }
  }
  return [...distinct.values()];
}

function rangesOf({ patches: { patches, points } }: Region): [number, number, number][] {
  return patches.map(({ firstPoint, element }, k) => [firstPoint, patches[k + 1]?.firstPoint ?? points, element]);
}

function bestByElement(region: Region, values: Float64Array, dimension: number): Sample[] {
  const coordinates = positionsOf(region, dimension);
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

/** Half the extent of an element along each axis. */
function widthsOf(mesh: Mesh, element: number): number[] {
  const middle = new Array<number>(mesh.dimension).fill(0);
  const metric = mesh.metric(element, middle);
  return middle.map((_, axis) =>
    middle.reduce((sum, _zero, d) => sum + Math.abs(metric[d * mesh.dimension + axis]), 0),
  );
}
