/** Marks that mean the same in every plot. */
import type { PointType } from '../../studies/result.ts';
import type { Ink, Line, Mark, Marker, Shape, XY } from './scene.ts';
import type { Complex } from './states.ts';
import { shortNumber } from './ticks.ts';

export const POINT_SYMBOLS: Record<PointType, Pick<Marker, 'shape' | 'size' | 'ink' | 'fill'>> = {
  fold: { shape: 'circle', size: 8, ink: 'text' },
  hopf: { shape: 'diamond', size: 10, ink: 'text' },
  branch: { shape: 'square', size: 8, ink: 'text', fill: 'surface' },
  mark: { shape: 'triangle', size: 8, ink: 'textMuted', fill: 'surface' },
};

/** An entry of a legend: a line, a symbol or a patch. */
export interface Key {
  readonly label: string;
  readonly ink: Ink;
  readonly dash?: Line['dash'];
  readonly shape?: Shape;
  readonly fill?: Ink | null;
  readonly opacity?: number;
}

export const selectionRing = (at: XY): Marker => ({
  kind: 'marker',
  at,
  shape: 'circle',
  size: 18,
  ink: 'accent',
  fill: null,
});

export function rectangle([left, right]: XY, [bottom, top]: XY): XY[] {
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}

export const EVERYWHERE: XY = [-Infinity, Infinity];

/** The straight line on which a coordinate has that value. */
export function rule(axis: 'x' | 'y', value: number, style: Partial<Line> = {}): Line {
  const points = EVERYWHERE.map((end): XY => (axis === 'x' ? [value, end] : [end, value]));
  return { kind: 'line', points, ink: 'textMuted', width: 1, ...style };
}

/** Shades where the growth rate, which runs along that axis, is positive. */
export function unstableSide(axis: 'x' | 'y'): Mark[] {
  const ring = axis === 'x' ? rectangle([0, Infinity], EVERYWHERE) : rectangle(EVERYWHERE, [0, Infinity]);
  return [{ kind: 'area', rings: [ring], ink: 'unstable', opacity: 0.08 }, rule(axis, 0, { opacity: 0.7 })];
}

/** A part that is mere rounding beside the other counts as zero. */
export function complexText(value: Complex, digits = 5): string {
  const [re, im] = [value.re, value.im].map((part) =>
    Math.abs(part) < 1e-11 * Math.hypot(value.re, value.im) ? 0 : part,
  );
  return shortNumber(re, digits) + (im === 0 ? '' : ` ${im < 0 ? '−' : '+'} ${shortNumber(Math.abs(im), digits)}i`);
}

export function nearestTo<T extends Complex>(values: readonly T[], { re, im }: Complex): T | undefined {
  const distances = values.map((value) => Math.hypot(value.re - re, value.im - im));
  return values[distances.indexOf(Math.min(...distances))];
}
