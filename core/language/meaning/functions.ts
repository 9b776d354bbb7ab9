import { Fault } from '../fault.ts';
import { add, call, constant, constantValue, divide, multiply, negate, ONE, power } from '../symbolic/expr.ts';
import { subtract, variable, type Expr } from '../symbolic/expr.ts';
import { eager, type Builtin, type Invocation } from './builtin.ts';
import {
  alike,
  describeShape,
  dot,
  isScalar,
  mapItems,
  scalar,
  scalarOf,
  trace,
  transpose,
  type Tensor,
} from './tensor.ts';

const PRIMITIVE = [
  ...(['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh', 'asinh', 'acosh', 'atanh'] as const),
  ...(['exp', 'expm1', 'log', 'log1p', 'sqrt', 'cbrt', 'sign', 'erf', 'heaviside', 'floor'] as const),
];

const COMPOSED: Readonly<Record<string, (a: Expr) => Expr>> = {
  ln: (a) => call('log', a),
  log10: (a) => divide(call('log', a), constant(Math.LN10)),
  log2: (a) => divide(call('log', a), constant(Math.LN2)),
  sec: (a) => divide(ONE, call('cos', a)),
  csc: (a) => divide(ONE, call('sin', a)),
  cot: (a) => divide(call('cos', a), call('sin', a)),
  sech: (a) => divide(ONE, call('cosh', a)),
  coth: (a) => divide(ONE, call('tanh', a)),
  ceil: (a) => negate(call('floor', negate(a))),
  erfc: (a) => subtract(ONE, call('erf', a)),
};

function ofScalars(name: string, operands: string, apply: (...args: Expr[]) => Expr): [string, Builtin] {
  return eager(name, operands, false, (values, { call: syntax }) =>
    scalar(apply(...values.map((value, i) => scalarOf(value, syntax.operands[i].at)))),
  );
}

/** The Euclidean length. */
function magnitude([t]: readonly Tensor[]): Tensor {
  if (isScalar(t) || t.items.length === 1) return scalar(call('abs', t.items[0]));
  return scalar(call('sqrt', t.items.map((e) => multiply(e, e)).reduce(add)));
}

function conditional({ call: syntax, evaluate }: Invocation): Tensor {
  const [condition, first, second] = syntax.operands;
  const test = scalarOf(evaluate(condition), condition.at);
  // The branch not taken may well be undefined.
  if (constantValue(test) !== null) return evaluate(constantValue(test) === 0 ? second : first);
  const [a, b] = alike(evaluate(first), evaluate(second), second.at, (p, q) => `One case is ${p}, the other ${q}.`);
  return mapItems(a, (e, i) => call('if', test, e, b.items[i]));
}

/** a × b from its components aᵢ ∘ bⱼ. In a plane, a scalar stands for a vector normal to it. */
export function crossProduct(
  first: readonly number[],
  second: readonly number[],
  product: (i: number, j: number) => Expr,
): Tensor | null {
  const minor = (i: number, j: number): Expr => subtract(product(i, j), product(j, i));
  switch (`${first.join()}×${second.join()}`) {
    case '3×3':
      return { shape: [3], items: [minor(1, 2), minor(2, 0), minor(0, 1)] };
    case '2×2':
      return scalar(minor(0, 1));
    case '2×':
      return { shape: [2], items: [product(1, 0), negate(product(0, 0))] };
    case '×2':
      return { shape: [2], items: [negate(product(0, 1)), product(0, 0)] };
    default:
      return null;
  }
}

function cross([a, b]: readonly Tensor[], { call: syntax }: Invocation): Tensor {
  const result = crossProduct(a.shape, b.shape, (i, j) => multiply(a.items[i], b.items[j]));
  if (result) return result;
  throw new Fault(
    syntax.at,
    `Cannot take the cross product of ${describeShape(a.shape)} and ${describeShape(b.shape)}.`,
  );
}

/** The functions that act point by point. */
export const FUNCTIONS: readonly [string, Builtin][] = [
  ...PRIMITIVE.map((name) => ofScalars(name, 'a', (a) => call(name, a))),
  ...Object.entries(COMPOSED).map(([name, apply]) => ofScalars(name, 'a', apply)),
  ofScalars('atan2', 'y, x', (y, x) => call('atan2', y, x)),
  ofScalars('mod', 'a, b', (a, b) => subtract(a, multiply(b, call('floor', divide(a, b))))),
  ofScalars('pow', 'a, b', power),
  eager('abs', 'a', false, magnitude),
  eager('dot', 'a, b', false, ([a, b], { call: { at }, space }) => {
    space.spend((a.items.length * b.items.length) / (b.shape[0] ?? 1));
    return dot(a, b, at);
  }),
  eager('cross', 'a, b', false, cross),
  eager('transpose', 'A', false, ([t], { call: { at } }) => transpose(t, at)),
  eager('trace', 'A', false, ([t], { call: { at } }) => trace(t, at)),
  eager('noise', '', false, (_, { space }) => scalar(variable({ kind: 'noise', index: space.noises++ }))),
  ['if', { usage: 'if(a < b, c, d)', fewest: 3, most: 3, needsDomain: false, apply: conditional }],
];
