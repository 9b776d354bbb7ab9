import { add, call, constant, divide, multiply, negate, ONE, power, subtract, ZERO, type Expr } from './expr.ts';
import { fold } from './node.ts';
import type { OperationName } from './operations.ts';
import { variableKey, type Variable } from './variable.ts';

/** The directional derivative Σ ∂e/∂v · seed(v). */
export function derive(e: Expr, seed: (v: Variable) => Expr): Expr {
  return fold<Expr>(e, (node, derivatives) => {
    if (node.op === 'variable') return seed(node.variable);
    if (node.op === 'constant' || derivatives.every((d) => d === ZERO)) return ZERO;
    return RULES[node.op](node.args, derivatives, node);
  });
}

export function partial(e: Expr, v: Variable): Expr {
  const key = variableKey(v);
  return derive(e, (other) => (variableKey(other) === key ? ONE : ZERO));
}

/** The derivative of `result`, from its operands and their derivatives. */
type Rule = (operands: readonly Expr[], derivatives: readonly Expr[], result: Expr) => Expr;

const TWO = constant(2);
const square = (a: Expr): Expr => power(a, TWO);
const inverse = (a: Expr): Expr => divide(ONE, a);
const inverseRoot = (a: Expr): Expr => inverse(call('sqrt', a));
const guarded = (a: Expr, b: Expr): Expr => call('guardedProduct', a, b);
const piecewiseConstant: Rule = () => ZERO;

function chain(slope: (a: Expr, result: Expr) => Expr): Rule {
  return ([a], [da], result) => multiply(slope(a, result), da);
}

/** d(aᵇ) = b aᵇ⁻¹ da + aᵇ log a db. Unless b is a whole number, a factor may be infinite at a = 0. */
function powerRule([a, b]: readonly Expr[], [da, db]: readonly Expr[], result: Expr): Expr {
  const slope = guarded(b, power(a, subtract(b, ONE)));
  if (b.op === 'constant' && Number.isInteger(b.value)) return multiply(slope, da);
  return add(guarded(da, slope), guarded(db, guarded(result, call('log', a))));
}

const RULES: Readonly<Record<OperationName, Rule>> = {
  add: (_, [da, db]) => add(da, db),
  subtract: (_, [da, db]) => subtract(da, db),
  negate: (_, [da]) => negate(da),
  multiply: ([a, b], [da, db]) => add(multiply(da, b), multiply(a, db)),
  divide: ([, b], [da, db], result) => divide(subtract(da, multiply(result, db)), b),
  power: powerRule,
  guardedProduct: ([a, b], [da, db]) => add(guarded(da, b), guarded(a, db)),
  sin: chain((a) => call('cos', a)),
  cos: chain((a) => negate(call('sin', a))),
  tan: chain((_, result) => add(ONE, square(result))),
  asin: chain((a) => inverseRoot(subtract(ONE, square(a)))),
  acos: chain((a) => negate(inverseRoot(subtract(ONE, square(a))))),
  atan: chain((a) => inverse(add(ONE, square(a)))),
  atan2: ([y, x], [dy, dx]) => divide(subtract(multiply(x, dy), multiply(y, dx)), add(square(x), square(y))),
  sinh: chain((a) => call('cosh', a)),
  cosh: chain((a) => call('sinh', a)),
  tanh: chain((_, result) => subtract(ONE, square(result))),
  asinh: chain((a) => inverseRoot(add(square(a), ONE))),
  acosh: chain((a) => inverseRoot(subtract(square(a), ONE))),
  atanh: chain((a) => inverse(subtract(ONE, square(a)))),
  exp: chain((_, result) => result),
  expm1: chain((a) => call('exp', a)),
  log: ([a], [da]) => divide(da, a),
  log1p: ([a], [da]) => divide(da, add(ONE, a)),
  sqrt: (_, [da], result) => guarded(da, divide(constant(0.5), result)),
  cbrt: (_, [da], result) => guarded(da, divide(constant(1 / 3), square(result))),
  abs: chain((a) => call('sign', a)),
  erf: chain((a) => multiply(constant(2 / Math.sqrt(Math.PI)), call('exp', negate(square(a))))),
  max: ([a, b], [da, db]) => call('if', call('less', a, b), db, da),
  min: ([a, b], [da, db]) => call('if', call('less', b, a), db, da),
  if: ([test], [, da, db]) => call('if', test, da, db),
  sign: piecewiseConstant,
  floor: piecewiseConstant,
  heaviside: piecewiseConstant,
  less: piecewiseConstant,
  lessOrEqual: piecewiseConstant,
};
