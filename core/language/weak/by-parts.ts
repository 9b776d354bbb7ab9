import { Fault } from '../fault.ts';
import { spaceDerivative } from '../meaning/calculus.ts';
import { HOLDS, type Workspace } from '../meaning/workspace.ts';
import type { WeakTerm } from '../model.ts';
import { partial } from '../symbolic/differentiate.ts';
import { divide, multiply, negate, ONE, subtract, sum, withOperands, ZERO, type Expr } from '../symbolic/expr.ts';
import { postOrder } from '../symbolic/node.ts';

/** multiplier · div(flux). */
export interface FluxTerm {
  readonly multiplier: Expr;
  readonly flux: readonly Expr[];
}

/** The equation of one component: source + Σ multiplier · div(flux) = 0. */
export interface Row {
  readonly component: number;
  readonly source: Expr;
  readonly terms: readonly FluxTerm[];
}

/** Where in the equation's text an expression with some property arises. */
export type Blame = (faulty: (e: Expr) => boolean) => number;

const EXTRA_FIELD = "Give the derivative a field of its own, as in 'w: w = lap(u)'.";

export function splitRow(space: Workspace, component: number, residual: Expr, blame: Blame): Row {
  if (!space.holds(residual, HOLDS.divergence)) return { component, source: residual, terms: [] };
  const nonlinear = (e: Expr): boolean => space.degree(e, (v) => space.fluxOf(v) !== null) > 1;
  if (nonlinear(residual)) {
    throw new Fault(blame(nonlinear), 'Second derivatives and pressure gradients must occur linearly.', EXTRA_FIELD);
  }
  const source = space.substitute(residual, (v) => space.fluxOf(v) && ZERO);
  const terms = space.variablesOf(residual).flatMap((v) => {
    const flux = space.fluxOf(v);
    if (flux === null) return [];
    space.nodesOf(residual);
    return [{ flux, ...factorise(space, partial(residual, v)) }];
  });

  // Integration by parts differentiates the multiplier. A factor that cannot be differentiated is divided out.
  const { rough } = terms[0];
  if (space.holds(rough, HOLDS.rate)) {
    const message = 'The gradient of a time derivative cannot multiply a second derivative.';
    throw new Fault(
      blame((e) => space.holds(e, HOLDS.rate)),
      message,
      EXTRA_FIELD,
    );
  }
  if (terms.some((term) => term.rough !== rough)) {
    throw new Fault(
      blame((e) => space.holds(e, HOLDS.divergence)),
      'A factor that jumps or holds derivatives multiplies only some of the second derivatives and pressure gradients.',
      "Put it inside, as in div(k * grad(u)), or give the derivative a field of its own, as in 'w: w = lap(u)'.",
    );
  }
  return {
    component,
    source: divide(source, rough),
    terms: terms.map(({ smooth, flux }) => ({ multiplier: smooth, flux })),
  };
}

/** ∫ φ m div F = −∫ (m F·∇φ + φ F·∇m) + ∮ φ m F·n, without the last term. */
export function volumeTerms(space: Workspace, { component, source, terms }: Row): WeakTerm[] {
  const drift = terms.flatMap(({ multiplier, flux }) =>
    flux.map((e, axis) => (e === ZERO ? ZERO : multiply(e, spaceDerivative(space, multiplier, axis)))),
  );
  const onSlopes = space.frame.coordinates.map((_, axis) => ({
    component,
    axis,
    density: negate(sum(terms.map(({ multiplier, flux }) => multiply(multiplier, flux[axis])))),
  }));
  const onValue = { component, axis: null, density: subtract(source, sum(drift)) };
  return [onValue, ...onSlopes].filter(({ density }) => density !== ZERO);
}

interface Factors {
  readonly smooth: Expr;
  readonly rough: Expr;
}

/** e = smooth · rough, where the gradient of `smooth` has no deltas, second derivatives or pressure gradients. */
function factorise(space: Workspace, e: Expr): Factors {
  const isProduct = ({ op }: Expr): boolean => op === 'multiply' || op === 'divide' || op === 'negate';
  if (!isRough(space, e)) return { smooth: e, rough: ONE };
  const factors = new Map<Expr, Factors>();
  for (const node of postOrder([e], (inner) => !isProduct(inner))) {
    if (isProduct(node)) {
      const parts = node.args.flatMap((arg) => factors.get(arg) ?? []);
      const [smooth, rough] = [parts.map((part) => part.smooth), parts.map((part) => part.rough)];
      factors.set(node, {
        smooth: withOperands(node, smooth),
        rough: node.op === 'negate' ? rough[0] : withOperands(node, rough),
      });
    } else {
      factors.set(node, isRough(space, node) ? { smooth: ONE, rough: node } : { smooth: node, rough: ONE });
    }
  }
  return factors.get(e) as Factors;
}

function isRough(space: Workspace, e: Expr): boolean {
  const jumps = (node: Expr): boolean =>
    ['heaviside', 'sign', 'floor', 'less', 'lessOrEqual'].includes(node.op) &&
    space.holds(node, HOLDS.coordinate | HOLDS.field);
  return space.holds(e, HOLDS.gradient | HOLDS.pressure) || space.nodesOf(e).some(jumps);
}
