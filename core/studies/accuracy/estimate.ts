import { CriticalProblem } from '../../continuation/critical-problem.ts';
import type { Posed } from '../../continuation/problem.ts';
import { floored, metricOf, sizesOf } from '../../discretise/scales.ts';
import type { Grid, System } from '../../discretise/system.ts';
import type { Model } from '../../language/model.ts';
import { addTo, dot, join, norm, plus, weightedNorm } from '../../linalg/vector.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { naturalSize, readingsOf, stateScales } from './readings.ts';
import { enrich, toRicher, type Enrichment } from './richer.ts';

export type ScaledFunctions = Parameters<Grid['decay']>[0];

/** A value with its error. */
export interface Estimated {
  readonly name: string;
  readonly value: number;
  readonly error: number;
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
export function estimate(model: Model, solution: Posed, insist: boolean): Estimate {
  const { system } = solution.problem;
  const before = toRicher(solution);
  using factors = before.problem.factor(before.z);
  const enrichment = enrich(before, factors, insist);
  const { after, converged, remainder } = enrichment;
  const rich = before.problem.system;
  const change = plus(after.z, -1, before.z);
  const scales = stateScales(solution);
  const stateChange = change.slice(0, rich.size);
  const state: Estimated = {
    name: 'the state',
    value: 0,
    error: weightedNorm(metricOf(rich, scales), stateChange),
    size: 1,
    indicators: () => tailsOf(rich, [{ vectors: stateChange, scales }]),
  };

  const richReadings = readingsOf(model, converged ? after : before);
  const values = readingsOf(model, solution).map(({ name, value }, k): Estimated => {
    const gradient = richReadings[k].gradient();
    const difference = Math.abs(richReadings[k].value - value) + Math.abs(dot(gradient, remainder));
    const natural = naturalSize(before, gradient);
    const rounding = (system.grid ? 2e-13 : 2e-14) * (Math.abs(value) + natural);
    const parts =
      system.grid && difference > 0 ? partsOf(enrichment, factors.solve(gradient, true), system.grid.mesh) : null;
    const spread = (parts && norm(parts)) || 0;
    return {
      name,
      value,
      error: SAFETY * difference + spread + rounding,
      size: Math.max(Math.abs(value), NEAR_ZERO * natural),
      // A change that the residual does not explain comes from the measure's own roughness.
      indicators: () =>
        parts && system.grid && spread > 0.01 * difference ? byLayer(system.grid.mesh, parts) : state.indicators(),
    };
  });
  const critical = solution.problem instanceof CriticalProblem ? [join(...solution.problem.modes(solution.z))] : [];
  return {
    solution,
    richer: converged ? after : null,
    values,
    state,
    modes: critical.map((v) => scaledMode(system, v)),
  };
}

export const scaledMode = (system: System, vectors: Float64Array): ScaledFunctions[number] => ({
  vectors,
  scales: floored(sizesOf(system, vectors), 1e-2),
});

/** By layer, the square of what the highest degrees hold. */
export function tailsOf(system: System, functions: ScaledFunctions): number[] {
  return system.grid?.decay(functions).map(({ tail }) => tail ** 2) ?? [];
}

function partsOf({ before, residual }: Enrichment, adjoint: Float64Array, coarse: Mesh): Float64Array {
  const { system, scalars } = before.problem;
  const parts = new Float64Array(coarse.elements.length * coarse.dimension);
  for (let first = 0; first < residual.length - scalars; first += system.size) {
    const [r, z] = [residual, adjoint].map((v) => v.subarray(first, first + system.size));
    addTo(parts, 1, (system.grid as Grid).apportion(r, z, coarse));
  }
  return parts;
}

function byLayer(mesh: Mesh, parts: Float64Array): Float64Array {
  const indicators = new Float64Array(mesh.orders.length);
  mesh.elements.forEach(({ layers }, element) => {
    layers.forEach((layer, d) => (indicators[layer] += Math.abs(parts[element * mesh.dimension + d])));
  });
  return indicators;
}
