import { floored, metricOf, sizesOf } from '../discretise/scales.ts';
import type { System } from '../discretise/system.ts';
import { conjugate, distance, modulus, type Complex } from '../linalg/complex.ts';
import type { Eigensystem } from '../linalg/small/eigenvectors.ts';
import { complexDot, dot, weighted } from '../linalg/vector.ts';

/** J v = λ M v. */
export interface Mode {
  readonly value: Complex;
  /** Complex, in the true components. */
  readonly vector: Float64Array;
  /** How far the value may be from an eigenvalue of the discrete problem. */
  readonly uncertainty: number;
}

/** A neutral eigenvalue does not count, whichever way it is rounded. */
export const isUnstable = ({ value, uncertainty }: Pick<Mode, 'value' | 'uncertainty'>): boolean =>
  value.re > uncertainty + 1e-10 * modulus(value);

/** The first mode, and the others that have its eigenvalue. */
export function firstWithCopies(modes: readonly Mode[]): Mode[] {
  return modes.filter(
    ({ value, uncertainty }) =>
      distance(value, modes[0].value) <= 1e-9 * modulus(value) + uncertainty + modes[0].uncertainty,
  );
}

export function conjugateMode({ value, vector, uncertainty }: Mode): Mode {
  const mirrored = vector.slice();
  for (let i = vector.length / 2; i < vector.length; i++) mirrored[i] = -mirrored[i];
  return { value: conjugate(value), vector: mirrored, uncertainty };
}

export function denseModes({ values, vector, sensitivity }: Eigensystem): Mode[] {
  const least = 50 * Number.EPSILON * Math.max(...values.map(modulus));
  return values.map((value, index) => ({
    value,
    vector: vector(index),
    uncertainty: least + (sensitivity?.(index) ?? 0),
  }));
}

export function rightmostFirst({ value: a }: { value: Complex }, { value: b }: { value: Complex }): number {
  const isTie = Math.abs(a.re - b.re) <= 1e-9 * (modulus(a) + modulus(b));
  return isTie ? Math.abs(a.im) - Math.abs(b.im) || b.im - a.im : b.re - a.re;
}

export const nearestFirst =
  (target: Complex) =>
  (a: { value: Complex }, b: { value: Complex }): number =>
    distance(a.value, target) - distance(b.value, target) || b.value.im - a.value.im;

/** Returns the cosine of the angle between two complex vectors, with the fields balanced as they are in `typical`. */
export function overlapIn(system: System, typical: Float64Array): (a: Float64Array, b: Float64Array) => number {
  const metric = metricOf(system, floored(sizesOf(system, typical), 1e-2));
  const duals = new Map<Float64Array, { dual: Float64Array; square: number }>();
  const dualOf = (v: Float64Array): { dual: Float64Array; square: number } => {
    const dual = duals.get(v)?.dual ?? weighted(metric, v);
    if (!duals.has(v)) duals.set(v, { dual, square: dot(dual, v) });
    return duals.get(v) as { dual: Float64Array; square: number };
  };
  return (a, b) => modulus(complexDot(dualOf(a).dual, b)) / Math.sqrt(dualOf(a).square * dualOf(b).square) || 0;
}
