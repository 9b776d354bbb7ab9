import type { Breakdown, Position } from '../../dynamics/integrator.ts';
import type { Model } from '../../language/model.ts';
import { brief } from '../task.ts';

/** At a singularity, a variable doubles in less than this share of the time that has passed. */
const SUDDEN = 1e-9;

/** The variable that grows fastest for its size, among those that are at their largest. */
function runaway({ x, rate, peaks }: Position): { index: number; growth: number } {
  const growths = x.map((value, i) => (value !== 0 && Math.abs(value) === peaks[i] ? rate[i] / value : 0));
  const growth = growths.reduce((most, own) => Math.max(most, own), 0);
  return { index: growths.indexOf(growth), growth };
}

/** Why a simulation cannot begin. */
export function whyNoStart(fault: Breakdown, where: string | null): string {
  if (fault === 'undefined') {
    return `At the start, ${where ?? 'an equation'} is not a finite number. Give a \`start\` at which it is defined, and check the parameters.`;
  }
  return fault === 'index'
    ? 'The algebraic equations do not determine the variables that have no time derivative: the index of the DAE is ' +
        'above 1. Differentiate its constraints until those variables occur in them.'
    : 'No values of the variables without a time derivative satisfy the algebraic equations at the start. Give a closer `start`.';
}

/** Why one cannot go on. */
export function whyEnded(fault: Breakdown, model: Model, position: Position, elapsed: number): string {
  const { t, x, isAlgebraic } = position;
  const nameAndValue = (i: number): string => `${model.components[i].name} has reached ${x[i].toPrecision(3)}`;
  const advice = 'Check the signs in the equations, the parameters and `start`, or end before that time.';
  if (fault === 'overflow') {
    const index = x.reduce((best, value, i) => (Math.abs(value) > Math.abs(x[best]) ? i : best), 0);
    return `The solution grows without bound: at t = ${brief(t)}, ${nameAndValue(index)}. ${advice}`;
  }
  const { index, growth } = runaway(position);
  if (fault === 'stalled' && growth * elapsed * SUDDEN > 1) {
    return `The solution blows up at t = ${brief(t)}, where ${nameAndValue(index)}. ${advice}`;
  }
  const causes = isAlgebraic
    ? 'The algebraic equations may have no solution beyond, as at a fold; a small time derivative in them lets it jump.'
    : 'A rate may become infinite there, or a root or a logarithm undefined.';
  return `The solution cannot be continued beyond t = ${brief(t)}. ${causes}`;
}
