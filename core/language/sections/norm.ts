import type { Tree } from '../document/tree.ts';
import { Fault } from '../fault.ts';
import type { Evaluator } from '../meaning/evaluator.ts';
import { BANS } from '../meaning/places.ts';
import { scalarOf } from '../meaning/tensor.ts';
import { partial } from '../symbolic/differentiate.ts';
import type { Expr } from '../symbolic/expr.ts';
import { evaluate } from '../symbolic/kernel.ts';
import { variablesIn } from '../symbolic/transform.ts';
import { parseExpression } from '../syntax/parse.ts';
import type { Problem } from './problem.ts';

/** An energy density; null for the default. */
export function readNorm(evaluator: Evaluator, tree: Tree | undefined, problem: Problem): Expr | null {
  if (!tree) return null;
  if (problem.matrices) throw new Fault(tree.at, 'A matrix is measured in the 2-norm.', "Remove 'norm'.");
  const syntax = parseExpression(tree);
  const density = scalarOf(evaluator.value(syntax, BANS.norm), syntax.at, 'For a vector, write dot(u, u).');
  const fields = variablesIn([density]).filter((v) => v.kind === 'field');
  // A quadratic form has second derivatives that hold no field, and grows ninefold when the fields are tripled.
  const curvatures = fields.flatMap((v) => fields.map((other) => partial(partial(density, v), other)));
  const valueAt = (size: number): number =>
    evaluate(density, (v) => (v.kind === 'field' ? size * Math.exp(v.component / 7 + v.axes.length) : Math.SQRT1_2));
  const isInhomogeneous = Math.abs(valueAt(3) - 9 * valueAt(1)) > 1e-9 * Math.abs(valueAt(3));
  if (fields.length > 0 && !isInhomogeneous && variablesIn(curvatures).every(({ kind }) => kind !== 'field'))
    return density;
  throw new Fault(
    syntax.at,
    'A norm is an energy density, quadratic in the fields.',
    'For example: dot(u, u) + 2 * T^2.',
  );
}
