/** The plane figure that is swept into a body, with the field's complex amplitude on it. */
import type { FieldView, Samples } from '../../studies/views/types.ts';
import type { Triangulation } from '../field/ranges.ts';
import { amplitude, type Component } from '../field/scalars.ts';
import { stitch } from '../field/stitch.ts';
import { coarsen } from './coarsen.ts';

/** Its triangles run anticlockwise and share their corners. */
export type Section = Samples & Triangulation;

/** A sample as a mixture of two others: (1 − share)·from + share·to. */
type Mixture = readonly [from: number, to: number, share: number];

const TRIANGLES = 2200;
/** Across a domain of one dimension. */
const INTERVALS = 28;
/** As a share of the field's size. */
const TOLERANCE = 0.002;

const eachPart = (components: readonly Component[], change: (part: Float32Array) => Float32Array): Component[] =>
  components.map(({ name, values, imaginary }) => ({
    name,
    values: change(values),
    imaginary: imaginary && change(imaginary),
  }));

const partsOf = (components: readonly Component[]): Float32Array[] =>
  components.flatMap(({ values, imaginary }) => (imaginary ? [values, imaginary] : [values]));

function mixed(values: Float32Array, mixtures: readonly Mixture[], width = 1): Float32Array {
  return Float32Array.from({ length: width * mixtures.length }, (_, i) => {
    const [from, to, share] = mixtures[Math.floor(i / width)];
    return (1 - share) * values[width * from + (i % width)] + share * values[width * to + (i % width)];
  });
}

function remade({ positions, components }: Section, mixtures: readonly Mixture[], triangles: Uint32Array): Section {
  return {
    positions: mixed(positions, mixtures, 2),
    components: eachPart(components, (part) => mixed(part, mixtures)),
    triangles,
  };
}

const spreadOf = (values: Float32Array): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value - values[0])), 0);

/** A pole, as on the axis, counts as zero. */
const finite = (values: Float32Array): Float32Array => values.map((value) => (Number.isFinite(value) ? value : 0));

/** A picture of two dimensions, joined into one piece and thinned. */
export function planeSection(view: FieldView): Section {
  const { positions, triangles } = stitch(view, view.components[0].values);
  // Stitching leaves no value at the samples that it has merged into others.
  const components = eachPart(view.components, (part) => finite(new Float32Array(stitch(view, finite(part)).values)));
  const tolerance = TOLERANCE * (Math.max(...partsOf(view.components).map(finite).map(spreadOf)) || 1);
  const longestSide = Math.max(...view.axes.map(({ low, high }) => high - low)) / 12;
  const kept = coarsen({ positions, triangles }, partsOf(components), { tolerance, longestSide, triangles: TRIANGLES });
  const used = [...new Set(kept)];
  const numbers = new Map(used.map((sample, index) => [sample, index]));
  return remade(
    { positions, triangles, components },
    used.map((sample) => [sample, sample, 0]),
    kept.map((sample) => numbers.get(sample)!),
  );
}

/** Places that divide the curve of the field evenly by its length, so that they crowd in a boundary layer. */
function stations({ positions, components }: FieldView): Mixture[] {
  const parts = partsOf(components).map(finite);
  const size = Math.max(...parts.map(spreadOf)) || 1;
  const width = positions[positions.length - 1] - positions[0];
  const lengths = [0];
  for (let i = 1; i < positions.length; i++) {
    const rises = parts.map((part) => (0.3 * (part[i] - part[i - 1])) / size);
    lengths.push(lengths[i - 1] + Math.hypot((positions[i] - positions[i - 1]) / width, ...rises));
  }
  return Array.from({ length: INTERVALS + 1 }, (_, k) => {
    const length = (lengths[lengths.length - 1] * k) / INTERVALS;
    const to = k === INTERVALS ? lengths.length - 1 : lengths.findIndex((each) => each > length);
    return [to - 1, to, k === INTERVALS ? 1 : (length - lengths[to - 1]) / (lengths[to] - lengths[to - 1])];
  });
}

/** A picture of one dimension, drawn out along a second coordinate, with which its phase grows. */
export function stripSection(view: FieldView, places: readonly number[], wavenumber: number): Section {
  const mixtures = stations(view);
  const across = mixed(view.positions, mixtures);
  const count = across.length;
  const components = eachPart(view.components, (part) => mixed(finite(part), mixtures)).map(
    ({ name, values, imaginary }): Component => {
      const turned = (lag: number): Float32Array =>
        Float32Array.from({ length: count * places.length }, (_, i) => {
          const phase = wavenumber * places[Math.floor(i / count)] - lag;
          return values[i % count] * Math.cos(phase) - (imaginary?.[i % count] ?? 0) * Math.sin(phase);
        });
      return { name, values: turned(0), imaginary: imaginary && turned(Math.PI / 2) };
    },
  );
  const triangles = places.slice(1).flatMap((_, row) =>
    Array.from({ length: count - 1 }, (_, column) => {
      const corner = row * count + column;
      return [corner, corner + 1, corner + count + 1, corner, corner + count + 1, corner + count];
    }).flat(),
  );
  const positions = Float32Array.from(places.flatMap((place) => [...across].flatMap((each) => [each, place])));
  return { positions, triangles: Uint32Array.from(triangles), components };
}

/** The greatest coordinate at which the field is at its strongest, or nearly. */
export function strongestAt({ positions, components }: Section, axis: number): number {
  const sizes = amplitude(components);
  const peak = sizes.reduce((most, size) => Math.max(most, size), 0);
  return sizes.reduce((at, size, i) => (size >= 0.97 * peak ? Math.max(at, positions[2 * i + axis]) : at), -Infinity);
}

/** The same section, in which no triangle crosses the line where the coordinate has that value. */
export function splitAt(section: Section, axis: number, value: number): Section {
  const { positions, triangles } = section;
  const count = positions.length / 2;
  const mixtures = Array.from({ length: count }, (_, sample): Mixture => [sample, sample, 0]);
  const height = (sample: number): number => positions[2 * sample + axis] - value;
  const crossings = new Map<number, number>();
  const crossing = (from: number, to: number): number => {
    const key = Math.min(from, to) * count + Math.max(from, to);
    if (!crossings.has(key))
      crossings.set(key, mixtures.push([from, to, height(from) / (height(from) - height(to))]) - 1);
    return crossings.get(key)!;
  };
  const pieces: number[] = [];
  for (let t = 0; t < triangles.length; t += 3) {
    for (const sign of [-1, 1]) {
      const ring = [0, 1, 2].flatMap((k) => {
        const [from, to] = [triangles[t + k], triangles[t + ((k + 1) % 3)]];
        return [
          ...(sign * height(from) >= 0 ? [from] : []),
          ...(height(from) * height(to) < 0 ? [crossing(from, to)] : []),
        ];
      });
      for (let k = 2; k < ring.length; k++) pieces.push(ring[0], ring[k - 1], ring[k]);
    }
  }
  return remade(section, mixtures, Uint32Array.from(pieces));
}
