import { erf } from './erf.ts';

interface Operation {
  readonly apply: (...args: number[]) => number;
  /** The same in JavaScript, given the names of the operands. Without it, generated code calls `apply`. */
  readonly code?: (...args: string[]) => string;
}

const ARITHMETIC = {
  add: { apply: (a, b) => a + b, code: (a, b) => `${a} + ${b}` },
  subtract: { apply: (a, b) => a - b, code: (a, b) => `${a} - ${b}` },
  multiply: { apply: (a, b) => a * b, code: (a, b) => `${a} * ${b}` },
  divide: { apply: (a, b) => a / b, code: (a, b) => `${a} / ${b}` },
  negate: { apply: (a) => -a, code: (a) => `-${a}` },
  power: { apply: Math.pow, code: (a, b) => `Math.pow(${a}, ${b})` },
} satisfies Record<string, Operation>;

function fromMath(apply: (...args: number[]) => number): Operation {
  return { apply, code: (...args) => `Math.${apply.name}(${args.join(', ')})` };
}

const FUNCTIONS = {
  sin: fromMath(Math.sin),
  cos: fromMath(Math.cos),
  tan: fromMath(Math.tan),
  asin: fromMath(Math.asin),
  acos: fromMath(Math.acos),
  atan: fromMath(Math.atan),
  atan2: fromMath(Math.atan2),
  sinh: fromMath(Math.sinh),
  cosh: fromMath(Math.cosh),
  tanh: fromMath(Math.tanh),
  asinh: fromMath(Math.asinh),
  acosh: fromMath(Math.acosh),
  atanh: fromMath(Math.atanh),
  exp: fromMath(Math.exp),
  expm1: fromMath(Math.expm1),
  log: fromMath(Math.log),
  log1p: fromMath(Math.log1p),
  sqrt: fromMath(Math.sqrt),
  cbrt: fromMath(Math.cbrt),
  abs: fromMath(Math.abs),
  sign: fromMath(Math.sign),
  floor: fromMath(Math.floor),
  max: fromMath(Math.max),
  min: fromMath(Math.min),
  erf: { apply: erf },
  heaviside: { apply: (a) => (Math.sign(a) + 1) / 2, code: (a) => `(Math.sign(${a}) + 1) / 2` },
  // A comparison is 1 where it holds and 0 elsewhere.
  less: { apply: (a, b) => (a < b ? 1 : 0), code: (a, b) => `${a} < ${b} ? 1 : 0` },
  lessOrEqual: { apply: (a, b) => (a <= b ? 1 : 0), code: (a, b) => `${a} <= ${b} ? 1 : 0` },
  if: { apply: (test, a, b) => (test !== 0 ? a : b), code: (test, a, b) => `${test} !== 0 ? ${a} : ${b}` },
  // A product in which 0 · ∞ = 0: the chain rule at a point where the outer function has a vertical tangent.
  guardedProduct: {
    apply: (a, b) => (a === 0 || b === 0 ? 0 : a * b),
    code: (a, b) => `${a} === 0 || ${b} === 0 ? 0 : ${a} * ${b}`,
  },
} satisfies Record<string, Operation>;

export type FunctionName = keyof typeof FUNCTIONS;
export type OperationName = keyof typeof ARITHMETIC | FunctionName;

export const OPERATIONS: Readonly<Record<OperationName, Operation>> = { ...ARITHMETIC, ...FUNCTIONS };
