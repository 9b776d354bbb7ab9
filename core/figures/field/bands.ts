import type { Ink } from '../chart/scene.ts';
import { colourAt, colourStops, type ColourMapName, type Rgb } from './colour-maps.ts';
import type { FieldRange, Range } from './ranges.ts';

export interface Bands {
  /** Ascending; one more than the colours. */
  readonly levels: readonly number[];
  readonly colours: readonly Rgb[];
  /** Whether values lie below the first level, and above the last. */
  readonly beyond: readonly [boolean, boolean];
}

export interface BandOptions {
  readonly range?: readonly [number, number];
  readonly levels?: number | readonly number[];
  readonly colourMap?: ColourMapName;
  readonly greyscale?: boolean;
}

const USUAL_COUNT = 16;
/** Polynomials overshoot a wall's value by less than this share of the range, which deserves no band. */
const OVERSHOOT = 0.01;
/** Light enough for black lines. */
const PALE_GREYS: readonly Rgb[] = [
  [255, 255, 255],
  [105, 105, 105],
];

export const inkOf = (colour: Rgb): Ink => `#${colour.map((part) => part.toString(16).padStart(2, '0')).join('')}`;

/** Multiples of a round step that cover the range in about `count` bands. */
function roundLevels({ low, high }: Range, count: number): number[] {
  const rough = (high - low) / count;
  const steps = [1, 2, 2.5, 5, 10].map((factor) => factor * 10 ** Math.floor(Math.log10(rough)));
  const [step] = steps.sort((a, b) => Math.abs(Math.log(a / rough)) - Math.abs(Math.log(b / rough)));
  const slack = (OVERSHOOT * (high - low)) / step;
  const [first, last] = [Math.floor(low / step + Math.min(slack, 0.4)), Math.ceil(high / step - Math.min(slack, 0.4))];
  return Array.from({ length: Math.max(last - first, 1) + 1 }, (_, k) => Number(((first + k) * step).toPrecision(12)));
}

function levelsFor(found: FieldRange, { range, levels: asked }: BandOptions): number[] {
  if (typeof asked === 'object') return [...new Set(asked)].sort((a, b) => a - b);
  if (!range) {
    const { low, high } = found.uniform === null ? found.extremes : found;
    return roundLevels({ low: Math.max(found.low, low), high: Math.min(found.high, high) }, asked ?? USUAL_COUNT);
  }
  const [low, high] = range;
  if (asked) return Array.from({ length: asked + 1 }, (_, k) => (low * (asked - k) + high * k) / asked);
  const margin = OVERSHOOT * (high - low);
  const round = roundLevels({ low, high }, USUAL_COUNT);
  return [low, ...round.filter((level) => level > low + margin && level < high - margin), high];
}

/** Colours go by a band's rank, so that levels over several decades stay apart. A diverging map is white at zero. */
export function bandsOf(found: FieldRange, options: BandOptions): Bands {
  const levels = levelsFor(found, options);
  const [low, high] = [levels[0], levels[levels.length - 1]];
  const count = levels.length - 1;
  const straddles = low < 0 && high > 0;
  const isOwnRange = options.range !== undefined || typeof options.levels === 'object';
  const name = options.colourMap ?? ((isOwnRange ? straddles : found.signed) ? 'diverging' : 'viridis');
  const stops = options.greyscale ? PALE_GREYS : colourStops(name, false);

  const above = levels.findIndex((level) => level > 0);
  const zero = straddles ? above - levels[above] / (levels[above] - levels[above - 1]) : high <= 0 ? count : 0;
  const shareOf = (band: number): number =>
    name === 'diverging' && !options.greyscale
      ? 0.5 + (0.47 * (band + 0.5 - zero)) / Math.max(zero, count - zero)
      : (band + 0.5) / count;
  const margin = OVERSHOOT * (high - low);
  return {
    levels,
    colours: Array.from({ length: count }, (_, band) => colourAt(stops, shareOf(band))),
    beyond: [found.extremes.low < low - margin, found.extremes.high > high + margin],
  };
}
