import type { FieldView, Samples } from '../../studies/views/types.ts';
import { amplitude, chosenComponent, inPlane, oscillates, scalarAt, type Part } from './scalars.ts';

export interface Range {
  readonly low: number;
  readonly high: number;
}

export interface FieldRange extends Range {
  /** The least and the greatest value, which may lie outside. */
  readonly extremes: Range;
  /** It takes both signs, and the range is symmetric about zero. */
  readonly signed: boolean;
  /** The one value of a field that varies only by rounding. */
  readonly uniform: number | null;
}

export type Triangulation = Pick<FieldView, 'positions' | 'triangles'>;

/** What Newton's method leaves of a field that vanishes, in a problem scaled to order 1. */
const ROUNDING = 1e-9;
/** A few units in the last place of single precision. */
const RELATIVE_ROUNDING = 5e-7;
const QUANTILE_SAMPLES = 4000;

/** Of the finite values; null without any. */
function extremesOf(values: Float32Array): Range | null {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < low && value > -Infinity) low = value;
    if (value > high && value < Infinity) high = value;
  }
  return low <= high ? { low, high } : null;
}

export function uniformValue({ low, high }: Range): number | null {
  const size = Math.max(-low, high);
  if (size < ROUNDING) return 0;
  return high - low <= RELATIVE_ROUNDING * size ? (low + high) / 2 : null;
}

/** The range over all phases, so that the scale stands still while a mode plays. */
export function extremesOverPhases(samples: Samples, part: Part): Range | null {
  const { values, mirrored } = envelope(samples, part);
  const found = extremesOf(values);
  return found && oscillates(samples) ? { low: mirrored ? -found.high : 0, high: found.high } : found;
}

/** Whether a vector has nothing in the picture's plane. */
export function vanishesInPlane(view: FieldView): boolean {
  const extremes = extremesOverPhases({ components: inPlane(view) }, 'magnitude');
  return extremes === null || uniformValue(extremes) === 0;
}

/** The whole range, unless the field has a singularity: then that of most of the area. Null if nothing is finite. */
export function defaultRange(view: Samples & Triangulation, part: Part): FieldRange | null {
  const extremes = extremesOverPhases(view, part);
  if (!extremes) return null;
  const uniform = uniformValue(extremes);
  if (uniform !== null) {
    const margin = Math.abs(uniform) || 1;
    return { low: uniform - margin, high: uniform + margin, extremes, signed: true, uniform };
  }
  const { values, mirrored } = envelope(view, part);
  const robust = withoutSingularities(view, values);
  const high = robust.high;
  const low = oscillates(view) ? (mirrored ? -high : 0) : robust.low;
  const size = Math.max(-low, high);
  // A slight overshoot of the polynomials does not make a field signed.
  const signed = Math.min(-low, high) > 0.02 * size;
  return signed ? { low: -size, high: size, extremes, signed, uniform } : { low, high, extremes, signed, uniform };
}

/**
 * A peak is singular if it towers over all but a thousandth of the area. Area counts, not samples, because graded
 * meshes crowd their samples into the very corners that are singular.
 */
function withoutSingularities(mesh: Triangulation, values: Float32Array): Range {
  const extremes = extremesOf(values) ?? { low: 0, high: 0 };
  const sorted = evenlyByArea(mesh, values).sort();
  if (sorted.length === 0) return extremes;
  const quantile = (share: number): number => sorted[Math.round(share * (sorted.length - 1))];
  const bulk = quantile(0.999) - quantile(0.001);
  const low = quantile(0.001) - extremes.low > bulk ? quantile(0.04) : extremes.low;
  const high = extremes.high - quantile(0.999) > bulk ? quantile(0.96) : extremes.high;
  if (low === extremes.low && high === extremes.high) return extremes;
  // The other end of a signed field would undo the cut when the range is made symmetric.
  const cut = low < 0 && high > 0 ? { low: quantile(0.04), high: quantile(0.96) } : { low, high };
  return uniformValue(cut) === null ? cut : extremes;
}

function envelope(samples: Samples, part: Part): { values: Float32Array; mirrored: boolean } {
  if (!oscillates(samples)) return { values: scalarAt(samples, part, 0), mirrored: false };
  const chosen = chosenComponent(samples, part);
  return { values: amplitude(chosen ? [chosen] : samples.components), mirrored: chosen !== null };
}

/** Finite values, each standing for the same share of the area. */
export function evenlyByArea({ positions, triangles }: Triangulation, values: Float32Array): Float32Array {
  const areas = new Float64Array(triangles.length / 3);
  let total = 0;
  for (let t = 0; t < areas.length; t++) {
    const a = 2 * triangles[3 * t];
    const b = 2 * triangles[3 * t + 1];
    const c = 2 * triangles[3 * t + 2];
    total += areas[t] = Math.abs(
      (positions[b] - positions[a]) * (positions[c + 1] - positions[a + 1]) -
        (positions[c] - positions[a]) * (positions[b + 1] - positions[a + 1]),
    );
  }
  const picked: number[] = [];
  const share = total / QUANTILE_SAMPLES;
  let owed = share / 2;
  for (let t = 0; t < areas.length && share > 0; t++) {
    for (owed += areas[t]; owed >= share; owed -= share) {
      const value = values[triangles[3 * t + (picked.length % 3)]];
      if (Number.isFinite(value)) picked.push(value);
    }
  }
  return Float32Array.from(picked);
}
