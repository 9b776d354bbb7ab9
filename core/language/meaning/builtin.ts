import { Fault, quote } from '../fault.ts';
import type { Expr } from '../symbolic/expr.ts';
import type { Call, Syntax } from '../syntax/syntax.ts';
import type { Tensor } from './tensor.ts';
import type { Workspace } from './workspace.ts';

/** A call in progress. Operands are evaluated on demand, since some are names of boundaries or axes. */
export interface Invocation {
  readonly call: Call;
  readonly space: Workspace;
  readonly evaluate: (syntax: Syntax) => Tensor;
  /** The innermost part of evaluated syntax that has the property. */
  readonly blame: (syntax: Syntax, faulty: (e: Expr) => boolean) => number;
}

export interface Builtin {
  /** As messages show it: `atan2(y, x)`. */
  readonly usage: string;
  readonly fewest: number;
  readonly most: number;
  readonly needsDomain: boolean;
  readonly apply: (invocation: Invocation) => Tensor;
}

/** A function that evaluates all its operands, whose names are given as in `a, b`. */
export function eager(
  name: string,
  operands: string,
  needsDomain: boolean,
  apply: (values: readonly Tensor[], invocation: Invocation) => Tensor,
): [string, Builtin] {
  const count = operands === '' ? 0 : operands.split(',').length;
  const evaluated = (invocation: Invocation): Tensor =>
    apply(invocation.call.operands.map(invocation.evaluate), invocation);
  return [name, { usage: `${name}(${operands})`, fewest: count, most: count, needsDomain, apply: evaluated }];
}

export function noDomain(at: number, name: string): Fault {
  return new Fault(at, `${quote(name)} needs a domain.`, "Add one, such as 'domain: { box: { x: [0, 1] } }'.");
}

/** Among the components of a vector. */
export function directionIndex(space: Workspace, name: string, at: number): number {
  const index = space.frame.directions.indexOf(name === 'θ' ? 'theta' : name);
  return index >= 0 ? index : axisIndex({ axes: space.frame.directions }, name, at);
}

export function axisIndex({ axes }: Pick<Workspace, 'axes'>, name: string, at: number): number {
  if (axes.includes(name)) return axes.indexOf(name);
  const suggestion = axes.length > 0 ? `Its axes are ${axes.join(', ')}.` : undefined;
  throw new Fault(at, `The domain has no axis ${quote(name)}.`, suggestion);
}
