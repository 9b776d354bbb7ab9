import { contours } from 'd3-contour';
import type { PseudospectrumGrid } from '../../studies/result.ts';
import type { XY } from '../chart/scene.ts';
import { linearTicks, shortNumber } from '../chart/ticks.ts';
import type { Tick } from '../chart/ticks.ts';

export interface Contour {
  /** They enclose the ε-pseudospectrum within the grid. Holes wind the other way. */
  readonly rings: XY[][];
  /** The same without what merely follows the grid's edge, broken there by NaN. */
  readonly outline: XY[];
}

const MOST_LEVELS = 9;
/** Below its largest value by this many decades, a singular value is rounding error. */
const DECADES_RESOLVED = 16;

/** An eigenvalue on a node gives −∞, which JSON turns into null. */
function heightsOf({ log10 }: PseudospectrumGrid): number[] {
  const floor =
    log10.reduce((top, value) => (Number.isFinite(value) ? Math.max(top, value) : top), -300) - DECADES_RESOLVED;
  return log10.map((value) => (Number.isFinite(value) ? Math.max(value, floor) : floor));
}

export const levelAt = (epsilon: number): Tick => ({ value: Math.log10(epsilon), label: shortNumber(epsilon) });

/** Values of log₁₀ ε, ascending: decades, or 1, 2 and 5 in each, or evenly spaced ε, as the range needs. */
export function levelsOf(grid: PseudospectrumGrid): Tick[] {
  const sorted = heightsOf(grid).sort((a, b) => a - b);
  // The few nodes that happen to lie beside an eigenvalue would add contours too small to see.
  const [low, high] = [sorted[Math.floor(0.004 * sorted.length)], sorted[sorted.length - 1]];
  const decades = Array.from({ length: Math.floor(high) - Math.floor(low) + 1 }, (_, k) => Math.floor(low) + k);
  const within = (ticks: Tick[]): Tick[] => ticks.filter(({ value }) => value > low && value < high);
  if (high - low > 3.5) {
    const stride = Math.ceil((high - low) / MOST_LEVELS);
    return within(
      decades.filter((k) => k % stride === 0).map((value) => ({ value, label: shortNumber(Number(`1e${value}`)) })),
    );
  }
  if (high - low > 1.3) return within(decades.flatMap((k) => [1, 2, 5].map((factor) => levelAt(factor * 10 ** k))));
  const even = linearTicks([10 ** low, 10 ** high], 7);
  return within(even.map(({ value, label }) => ({ value: Math.log10(value), label })));
}

/** Where the least singular value is at most 10^level, for each level. */
export function contoursOf(grid: PseudospectrumGrid, levels: readonly number[]): Contour[] {
  const { re, im, columns, rows } = grid;
  const depths = heightsOf(grid).map((height) => -height);
  const tracer = contours().size([columns, rows]);
  // d3 puts node k at k + ½, and closes rings half a cell beyond the outermost nodes.
  const along = (at: number, count: number, [low, high]: XY): number =>
    low + (high - low) * Math.min(Math.max((at - 0.5) / (count - 1), 0), 1);
  const place = ([x, y]: number[]): XY => [along(x, columns, re), along(y, rows, im)];
  const isBeyond = ([x, y]: number[]): boolean => x < 0.5 || y < 0.5 || x > columns - 0.5 || y > rows - 0.5;
  const gap: XY = [NaN, NaN];
  return levels.map((level) => {
    const rings = tracer.contour(depths, -level).coordinates.flat();
    return {
      rings: rings.map((ring) => ring.map(place)),
      outline: rings.flatMap((ring) => [...ring.map((at) => (isBeyond(at) ? gap : place(at))), gap]),
    };
  });
}
