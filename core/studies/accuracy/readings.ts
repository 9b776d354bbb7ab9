import { CriticalProblem } from '../../continuation/critical-problem.ts';
import { pointOf, type Posed } from '../../continuation/problem.ts';
import { floored, larger, sizesOf } from '../../discretise/scales.ts';
import type { Model } from '../../language/model.ts';
import { dot, last, unitVector } from '../../linalg/vector.ts';

/** A number that is reported for a solution. */
export interface Reading {
  readonly name: string;
  readonly value: number;
  /** By the problem's unknowns. */
  gradient(): Float64Array;
}

/** The free parameter, the frequency of a Hopf point, and the measures. */
export function readingsOf(model: Model, solution: Posed): Reading[] {
  const { problem, z } = solution;
  const readings: Reading[] = [];
  if (problem.free) {
    const { name } = model.parameters[problem.free.parameter];
    readings.push({ name, value: last(z), gradient: () => unitVector(z.length, z.length - 1) });
  }
  if (problem instanceof CriticalProblem && problem.setting.kind === 'hopf') {
    readings.push({
      name: 'frequency',
      value: Math.abs(dot(problem.meanRow(1), z)),
      gradient: () => problem.meanRow(1),
    });
  }
  const observation = problem.system.observe(pointOf(solution));
  for (const { name, value } of model.measures) {
    const gradient = (): Float64Array => {
      const { x, p } = observation.gradient(value);
      const whole = new Float64Array(z.length);
      whole.set(x);
      if (problem.free) whole[z.length - 1] = p[problem.free.parameter];
      // A norm has no gradient at zero.
      return whole.map((slope) => (Number.isFinite(slope) ? slope : 0));
    };
    readings.push({ name, value: observation.value(value), gradient });
  }
  return readings;
}

/** By block, the size that a change of the state is compared with. */
export function stateScales({ problem, z }: Posed): number[] {
  const { system, scales } = problem;
  return floored(larger(sizesOf(system, z.subarray(0, system.size)), scales, 0.1), 1e-3);
}

/**
 * How much a value with this gradient changes when every unknown changes by its own size: smoothly, which gives its
 * natural size, or each with the worst sign, which is how rounding errors act.
 */
export function sensitivities(
  solution: Posed,
  gradient: Float64Array,
  scales: readonly number[],
): { natural: number; worst: number } {
  const { problem, z } = solution;
  const { system, free } = problem;
  const total = (of: Float64Array): number => of.reduce((sum, entry) => sum + Math.abs(entry), 0);
  const worst = system.blocks.map(({ start, end }) => total(gradient.subarray(start, end)));
  const ofParameter = free ? Math.abs(last(gradient)) * Math.max(Math.abs(last(z)), 0.1 * free.span) : 0;
  const combined = (responses: readonly number[]): number =>
    system.blocks.reduce((sum, { start, end, passive }, block) => {
      return sum + responses[block] * (passive ? total(z.subarray(start, end)) / (end - start) : scales[block]);
    }, ofParameter);
  return { natural: combined(system.grid?.response(gradient) ?? worst), worst: combined(worst) };
}
