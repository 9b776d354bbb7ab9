import { Fault } from '../fault.ts';
import { subtract, type Expr } from '../symbolic/expr.ts';
import type { Equation } from '../syntax/parse.ts';
import type { Evaluator, MeasureVisibility } from './evaluator.ts';
import type { Ban } from './places.ts';
import { alike, mapItems, type Tensor } from './tensor.ts';
import { HOLDS } from './workspace.ts';

export interface Sides {
  readonly left: Tensor;
  /** Right minus left; linear in the rates. */
  readonly residual: Tensor;
}

export function evaluateSides(
  evaluator: Evaluator,
  equation: Equation,
  bans: readonly Ban[],
  measures?: MeasureVisibility,
): Sides {
  const { space } = evaluator;
  const [left, right] = alike(
    evaluator.value(equation.left, bans, measures),
    evaluator.value(equation.right, bans, measures),
    equation.at,
    (a, b) => `The left side is ${a}, but the right side is ${b}.`,
  );
  const residual = mapItems(right, (e, i) => subtract(e, left.items[i]));

  const nonlinearInRates = (e: Expr): boolean =>
    space.holds(e, HOLDS.rate) &&
    (space.degree(e, (_, node) => space.holds(node, HOLDS.rate)) > 1 ||
      space.variablesOf(e).some((v) => space.fluxOf(v)?.some(nonlinearInRates)));
  if (residual.items.some(nonlinearInRates)) {
    const suggestion = "Give the rate a field of its own, as in 'v: dt(u) = v'.";
    throw new Fault(
      evaluator.blame(equation.whole, nonlinearInRates),
      'Time derivatives must occur linearly.',
      suggestion,
    );
  }
  return { left, residual };
}
