import type { Ink } from '../chart/scene.ts';
import { colourAt, colourStops, type ColourMapName, type Rgb } from './colour-maps.ts';
import { defaultRange, evenlyByArea, type FieldRange, type Range, type Triangulation } from './ranges.ts';

export interface Bands {
  /** Ascending; one more than the colours. */
  readonly levels: readonly number[];
  readonly colours: readonly Rgb[];
  /** Whether values lie below the first level, and above the last. */
  readonly beyond: readonly [boolean, boolean];
  /** The field is close to zero on most of the area, so that zero gets no contour. */
  readonly isQuiet: boolean;
}

export interface Spread extends FieldRange {
  /** Ascending values, each standing for the same share of the area. */
  readonly typical: Float32Array;
}

export interface BandOptions {
  readonly range?: readonly [number, number];
  readonly levels?: number | readonly number[];
  readonly colourMap?: ColourMapName;
  readonly greyscale?: boolean;
  /** Dashed contours tell the sign, so that grey need only tell the size. */
  readonly hasDashes?: boolean;
}

const USUAL_COUNT = { colour: 16, grey: 10 };
/** Polynomials overshoot a wall's value by less than this share of the range, which deserves no band. */
const OVERSHOOT = 0.01;
/** Light enough for black lines. */
const PALE_GREYS: readonly Rgb[] = [
  [255, 255, 255],
  [120, 120, 120],
];

export const inkOf = (colour: Rgb): Ink => `#${colour.map((part) => part.toString(16).padStart(2, '0')).join('')}`;

/**
 * A few bands show less than a smooth scale does, so none is spent on a spike of no area, nor most of them on the
 * hundredth of the area where a signed field is strongest. Null if nothing is finite.
 */
export function spreadOf(mesh: Triangulation, values: Float32Array): Spread | null {
  const found = defaultRange({ ...mesh, components: [{ name: '', values }] }, 0);
  if (!found) return null;
  const typical = evenlyByArea(mesh, values).sort();
  if (found.uniform !== null || typical.length === 0) return { ...found, typical };
  const [low, high] = [Math.max(found.low, found.extremes.low), Math.min(found.high, found.extremes.high)];
  const without = (share: number): Range => {
    const skipped = Math.floor(share * typical.length);
    return { low: Math.max(low, typical[skipped]), high: Math.min(high, typical[typical.length - 1 - skipped]) };
  };
  const kept = (part: Range): number => (part.high - part.low) / (high - low);
  const bulk = without(0.004);
  if (found.signed && kept(bulk) > 0 && kept(bulk) < 0.5) {
    const size = Math.max(-bulk.low, bulk.high);
    return { ...found, low: Math.max(low, -size), high: Math.min(high, size), typical };
  }
  const most = without(0.0003);
  return { ...found, ...(kept(most) > 0.5 && kept(most) < 0.92 ? most : { low, high }), typical };
}

/** Multiples of a round step that cover the range in about `count` bands. */
function roundLevels({ low, high }: Range, count: number): number[] {
  const rough = (high - low) / count;
  const steps = [1, 2, 2.5, 5, 10].map((factor) => factor * 10 ** Math.floor(Math.log10(rough)));
  const [step] = steps.sort((a, b) => Math.abs(Math.log(a / rough)) - Math.abs(Math.log(b / rough)));
  const slack = (OVERSHOOT * (high - low)) / step;
  const [first, last] = [Math.floor(low / step + Math.min(slack, 0.4)), Math.ceil(high / step - Math.min(slack, 0.4))];
  return Array.from({ length: Math.max(last - first, 1) + 1 }, (_, k) => Number(((first + k) * step).toPrecision(12)));
}

function levelsFor(found: Spread, { range, levels: asked, greyscale }: BandOptions): number[] {
  if (typeof asked === 'object') return [...new Set(asked)].sort((a, b) => a - b);
  const usual = USUAL_COUNT[greyscale ? 'grey' : 'colour'];
  if (!range) return roundLevels(found, asked ?? usual);
  const [low, high] = range;
  if (asked) return Array.from({ length: asked + 1 }, (_, k) => (low * (asked - k) + high * k) / asked);
  const margin = OVERSHOOT * (high - low);
  const round = roundLevels({ low, high }, usual);
  return [low, ...round.filter((level) => level > low + margin && level < high - margin), high];
}

/** Colours go by a band's rank, so that levels over several decades stay apart. A diverging map is white at zero. */
export function bandsOf(found: Spread, options: BandOptions): Bands {
  const levels = levelsFor(found, options);
  const [low, high] = [levels[0], levels[levels.length - 1]];
  const count = levels.length - 1;
  const straddles = low < 0 && high > 0;
  const isOwnRange = options.range !== undefined || typeof options.levels === 'object';
  const name = options.colourMap ?? ((isOwnRange ? straddles : found.signed) ? 'diverging' : 'viridis');
  const stops = options.greyscale ? PALE_GREYS : colourStops(name, false);

  const above = levels.findIndex((level) => level > 0);
  const zero = straddles ? above - levels[above] / (levels[above] - levels[above - 1]) : high <= 0 ? count : 0;
  // Where a field is mostly at rest, the sign of what is left would draw the eye from all that matters.
  const resting = found.typical.filter((value) => value > levels[zero - 1] / 3 && value < levels[zero + 1] / 3);
  const isQuiet = typeof options.levels !== 'object' && resting.length > found.typical.length / 2;
  const shareOf = (band: number): number => {
    const offset = band + 0.5 - zero;
    const signed = isQuiet && Math.abs(offset) < 1 ? 0 : offset / Math.max(zero, count - zero);
    if (options.greyscale) return straddles && !options.hasDashes ? (band + 0.5) / count : Math.abs(signed);
    return name === 'diverging' ? 0.5 + 0.47 * signed : (band + 0.5) / count;
  };
  const margin = (band: number): number => OVERSHOOT * count * (levels[band + 1] - levels[band]);
  return {
    levels,
    colours: Array.from({ length: count }, (_, band) => colourAt(stops, shareOf(band))),
    isQuiet,
    beyond: [found.extremes.low < low - margin(0), found.extremes.high > high + margin(count - 1)],
  };
}
