import type { Tree } from '../document/tree.ts';
import { Fault, quote } from '../fault.ts';
import type { Evaluator } from '../meaning/evaluator.ts';
import { BANS } from '../meaning/places.ts';
import { scalarOf } from '../meaning/tensor.ts';
import type { Parameter } from '../model.ts';
import { offer } from '../suggest.ts';
import { constantValue } from '../symbolic/expr.ts';
import { parseExpression } from '../syntax/parse.ts';
import { canonical } from '../syntax/tokens.ts';

/** A number, or an expression that gives one. */
export function readNumber(evaluator: Evaluator, tree: Tree): number {
  const syntax = parseExpression(tree);
  return constantValue(scalarOf(evaluator.value(syntax, BANS.constant), syntax.at)) as number;
}

export function readCount(evaluator: Evaluator, tree: Tree, what: string, most: number, least: number = 1): number {
  const value = readNumber(evaluator, tree);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new Fault(tree.at, `${what} must be a whole number from ${least} to ${most}.`);
}

export function parameterIndex(parameters: readonly Parameter[], text: string, at: number): number {
  const names = parameters.map(({ name }) => name);
  const exact = names.indexOf(text);
  const index = exact >= 0 ? exact : names.map(canonical).indexOf(canonical(text));
  if (index >= 0) return index;
  throw new Fault(at, `Unknown parameter ${quote(text)}.`, offer(text, names, 'parameters'));
}
