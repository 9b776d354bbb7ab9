import { Fault } from '../fault.ts';
import type { Evaluator } from '../meaning/evaluator.ts';
import { BANS } from '../meaning/places.ts';
import { scalarOf } from '../meaning/tensor.ts';
import type { Workspace } from '../meaning/workspace.ts';
import type { Axis, Parameter } from '../model.ts';
import { constantValue, type Expr } from '../symbolic/expr.ts';
import { evaluate } from '../symbolic/kernel.ts';
import { parseExpression } from '../syntax/parse.ts';
import type { DeclaredAxis } from './declarations.ts';

export function readAxis(evaluator: Evaluator, { name, ends }: DeclaredAxis, parameters: readonly Parameter[]): Axis {
  const [low, high] = ends.map((end) => scalarOf(evaluator.value(parseExpression(end), BANS.position), end.at));
  const valueOf = (e: Expr): number => evaluate(e, (v) => (v.kind === 'parameter' ? parameters[v.index].value : NaN));
  const length = valueOf(high) - valueOf(low);
  if (length > 0 && Number.isFinite(length)) return { name, low, high };
  const message = `The axis ${name} runs from ${valueOf(low)} to ${valueOf(high)}.`;
  throw new Fault(ends[0].at, message, 'Its ends must be finite, and the lower one comes first.');
}

/** Refuses the probes that lie outside the box whatever the parameters. */
export function checkProbes(space: Workspace, axes: readonly Axis[]): void {
  for (const { axis, coordinate, at } of space.probes) {
    const [position, low, high] = [coordinate, axes[axis].low, axes[axis].high].map((e) => constantValue(e) ?? NaN);
    const rounding = 1e-12 * Math.abs(position);
    if (position < low - rounding || position > high + rounding) {
      throw new Fault(at, `${axes[axis].name} = ${position} lies outside the domain.`);
    }
  }
}
