import { carry, metricOf, sizesOf } from '../discretise/scales.ts';
import type { System } from '../discretise/system.ts';
import { join, last, scaled, weightedNorm } from '../linalg/vector.ts';
import type { Family } from './family.ts';

/** A place on a curve, as plain data: all that is needed to go on from there. */
export interface Cursor {
  readonly y: Float64Array;
  /** Of unit length, in the direction of travel. */
  readonly tangent: Float64Array;
  /** By block, the change that counts as unit length; 0 for a field that has been zero so far. */
  readonly scales: readonly number[];
}

/** A field this much smaller than the largest, and changing as little, is zero. */
const NEGLIGIBLE = 1e-9;
/** A field that starts small takes its scale from what it would gain over this share of the span. */
const FORESIGHT = 0.25;

export const curveMetric = (family: Family, scales: readonly number[]): Float64Array =>
  join(metricOf(family.system, scales), [family.span ** -2]);

/** `direction` is a tangent of any length, and `before` holds the least scales, where the curve has any yet. */
export function cursorAt(
  family: Family,
  y: Float64Array,
  direction: Float64Array,
  before: readonly number[] | null,
): Cursor {
  const { system, span } = family;
  const sizes = sizesOf(system, y.subarray(0, system.size));
  const gains = sizesOf(system, direction.subarray(0, system.size)).map((change, block) => {
    const gain = (FORESIGHT * span * change) / Math.abs(last(direction));
    // Near a fold the slope foretells nothing.
    const most = sizes[block] > 0 ? 3 * sizes[block] * Math.max(1, span / Math.abs(last(y))) : Infinity;
    return Number.isFinite(Math.min(gain, most)) ? Math.min(gain, most) : 0;
  });
  const wanted = sizes.map((size, block) => Math.max(size, before?.[block] || gains[block]));
  const top = Math.max(...wanted);
  // The unknowns of an ODE carry no discretisation noise, so each may be as small as it likes.
  const scales = wanted.map((scale) => (scale > (system.grid ? NEGLIGIBLE : 1e-14) * top ? scale : 0));
  return withScales(family, { y, tangent: direction }, scales);
}

export function withScales(family: Family, { y, tangent }: Omit<Cursor, 'scales'>, scales: readonly number[]): Cursor {
  return { y, scales, tangent: scaled(1 / weightedNorm(curveMetric(family, scales), tangent), tangent) };
}

export function carryCursor({ y, tangent, scales }: Cursor, from: System, to: System): Cursor {
  return { y: carry(y, 1, from, to), tangent: carry(tangent, 1, from, to), scales };
}
