import { CriticalProblem } from '../../continuation/critical-problem.ts';
import { moveTo, type Posed } from '../../continuation/problem.ts';
import { floored, metricOf, sizesOf } from '../../discretise/scales.ts';
import type { Grid, System } from '../../discretise/system.ts';
import { dot, join, norm, plus, weighted } from '../../linalg/vector.ts';
import { fieldScales } from './noise.ts';
import { byLayer, inherited, partsOf } from './parts.ts';
import { sensitivities, type Reading } from './readings.ts';
import { enrich, richerSystem } from './richer.ts';

export type ScaledFunctions = Parameters<Grid['decay']>[0];

/** A value with its error. */
export interface Estimated {
  readonly name: string;
  readonly value: number;
  readonly error: number;
  /** The share of the error that allows for parts that cancel. */
  readonly spread?: number;
  /** What the accuracy is relative to. */
  readonly size: number;
  /** By layer, where the error comes from. */
  indicators(): ArrayLike<number>;
}

export interface Estimate {
  readonly solution: Posed;
  /** The solution in the richer space; null if it was not found there. */
  readonly richer: Posed | null;
  readonly values: readonly Estimated[];
  /** The relative error of the fields, in the L² norm. */
  readonly state: Estimated;
  /** By block, the size that a field stands in for if it is only the grid's error, and else 0. */
  readonly standIns: readonly number[];
  /** Those that the mesh must resolve besides the state. */
  readonly modes: ScaledFunctions;
}

/** The richer space is not exact either: this covers an error that falls by no more than 40 % on the way to it. */
export const SAFETY = 2.5;
/** A value below this share of its natural size is near zero. */
export const NEAR_ZERO = 0.03;

/**
 * The error of each value is SAFETY times its change in the richer space, plus the root sum of squares of that
 * change's parts by element: they may happen to cancel, and one lucky difference is no estimate.
 */
export function estimate(
  solution: Posed,
  read: (solution: Posed) => Reading[],
  insist: boolean,
  increase?: number,
): Estimate {
  const { system } = solution.problem;
  const before = moveTo(solution, richerSystem(system, increase));
  using factors = before.problem.factor(before.z);
  const enrichment = enrich(before, factors, insist);
  const { after, converged, remainder } = enrichment;
  const rich = before.problem.system;
  const change = plus(after.z, -1, before.z);
  const fields = fieldScales(before, after.z);
  const { scales } = fields;
  const stateChange = change.slice(0, rich.size);
  const partsFor = (gradient: Float64Array): Float64Array | null =>
    system.grid && partsOf(enrichment, factors.solve(gradient, true), system.grid.mesh);
  const indicatorsFrom = (parts: Float64Array | null, explained: boolean): ArrayLike<number> =>
    parts && system.grid && explained
      ? byLayer(system.grid.mesh, parts)
      : inherited(system, rich, tailsOf(rich, [{ vectors: stateChange, scales }]));

  // The gradient of half the squared error leads back to its sources, which may lie far upstream of it.
  const dual = new Float64Array(change.length);
  dual.set(weighted(metricOf(rich, scales), stateChange));
  const stateError = Math.sqrt(dot(dual, change));
  const stateParts = stateError > 0 ? partsFor(dual) : null;
  const state: Estimated = {
    name: 'the state',
    value: 0,
    error: stateError,
    size: 1,
    indicators: () => indicatorsFrom(stateParts, stateParts !== null && norm(stateParts) > 0),
  };

  const richReadings = read(converged ? after : before);
  // The energy of a fluid at rest has no gradient to tell its size, and all of its value is error.
  const [silent, loud] = [0, 1].map((size) => fields.withNoiseAt(size)).map((changed) => changed && read(changed));
  const values = read(solution).map(({ name, value }, k): Estimated => {
    const gradient = richReadings[k].gradient();
    const difference = Math.abs(richReadings[k].value - value) + Math.abs(dot(gradient, remainder));
    const { natural, worst } = sensitivities(before, gradient, scales);
    const effectOf = (readings: Reading[] | null): number => Math.abs((readings?.[k].value ?? value) - value) || 0;
    const rounding = (system.grid ? 5e-14 : 2e-14) * (Math.abs(value) + worst);
    const parts = difference > 0 ? partsFor(gradient) : null;
    const spread = (parts && norm(parts)) || 0;
    return {
      name,
      value,
      error: Math.max(SAFETY * difference + spread, 1.1 * effectOf(silent)) + rounding,
      spread,
      size: Math.max(Math.abs(value), NEAR_ZERO * Math.max(natural, effectOf(loud))),
      // A change that the residual does not explain comes from the measure's own roughness.
      indicators: () => indicatorsFrom(parts, spread > 0.01 * difference),
    };
  });
  const critical = solution.problem instanceof CriticalProblem ? [join(...solution.problem.modes(solution.z))] : [];
  return {
    solution,
    richer: converged ? after : null,
    values,
    state,
    standIns: fields.standIns,
    modes: critical.map(modeScaling(system, critical)),
  };
}

/** Of two estimates of one solution, the larger error of each value. One allowance for cancellation is enough. */
export function worseOf(first: Estimate, second: Estimate): Estimate {
  const values = first.values.map((value, k) => {
    const other = second.values.at(k);
    const error = other ? other.error - (other.spread ?? 0) : 0;
    return other && error > value.error ? { ...other, error } : value;
  });
  return second.richer ? { ...first, values } : first;
}

/** Measures each mode's fields in the proportions that they have in `family`: one may be mere noise in a single mode. */
export function modeScaling(
  system: System,
  family: readonly Float64Array[],
): (vectors: Float64Array) => ScaledFunctions[number] {
  const proportions = family
    .map((v) => sizesOf(system, v))
    .map((sizes) => sizes.map((size) => size / Math.max(...sizes)));
  const typical = floored(
    system.blocks.map((_, block) => Math.max(0, ...proportions.map((sizes) => sizes[block]))),
    1e-2,
  );
  return (vectors) => {
    const sizes = sizesOf(system, vectors);
    const strength = Math.max(...sizes.map((size, block) => size / typical[block]));
    return { vectors, scales: typical.map((size) => size * strength) };
  };
}

/** By layer, the square of what the highest degrees hold. */
export function tailsOf(system: System, functions: ScaledFunctions): number[] {
  return system.grid?.decay(functions).map(({ tail }) => tail ** 2) ?? [];
}
