import { intern, type Expr } from './node.ts';
import { OPERATIONS, type FunctionName, type OperationName } from './operations.ts';
import type { Variable } from './variable.ts';

export type { Expr };

export function constant(value: number): Expr {
  return intern({ op: 'constant', args: [], value: value === 0 ? 0 : value });
}

export function variable(v: Variable): Expr {
  return intern({ op: 'variable', args: [], variable: v.kind === 'field' ? { ...v, axes: [...v.axes] } : { ...v } });
}

export const ZERO = constant(0);
export const ONE = constant(1);

export function constantValue(e: Expr): number | null {
  return e.op === 'constant' ? e.value : null;
}

export function add(a: Expr, b: Expr): Expr {
  if (a === ZERO) return b;
  if (b === ZERO) return a;
  if (b.op === 'negate') return subtract(a, b.args[0]);
  if (a.op === 'negate') return subtract(b, a.args[0]);
  return node('add', ordered(a, b));
}

export function subtract(a: Expr, b: Expr): Expr {
  if (b === ZERO) return a;
  if (a === ZERO) return negate(b);
  if (a === b && a.op !== 'constant') return ZERO;
  if (b.op === 'negate') return add(a, b.args[0]);
  if (a.op === 'negate') return negate(add(a.args[0], b));
  return node('subtract', [a, b]);
}

export function negate(a: Expr): Expr {
  return a.op === 'negate' ? a.args[0] : node('negate', [a]);
}

/** Signs move outward and constants to the front, where they can cancel and combine. */
export function multiply(left: Expr, right: Expr): Expr {
  const [a, b] = ordered(left, right);
  if (b.op === 'constant') return node('multiply', [a, b]);
  if (a === ZERO) return ZERO;
  if (a === ONE) return b;
  if (isNegated(a)) return negate(multiply(negate(a), b));
  if (isNegated(b)) return negate(multiply(a, negate(b)));
  if (a.op === 'constant' && b.op === 'multiply' && b.args[0].op === 'constant') {
    return multiply(multiply(a, b.args[0]), b.args[1]);
  }
  if (a === b && (a.op === 'abs' || a.op === 'sqrt')) return power(a, constant(2));
  return node('multiply', [a, b]);
}

export function divide(a: Expr, b: Expr): Expr {
  if (b === ONE || (a === ZERO && b.op !== 'constant')) return a;
  if (isNegated(a)) return negate(divide(negate(a), b));
  if (isNegated(b)) return negate(divide(a, negate(b)));
  return node('divide', [a, b]);
}

export function power(base: Expr, exponent: Expr): Expr {
  if (exponent === ZERO || base === ONE) return ONE;
  if (exponent === ONE) return base;
  // An even power of |a| or √a is smooth at 0, and its derivatives must be too.
  if (exponent.op === 'constant' && exponent.value % 2 === 0) {
    if (base.op === 'abs') return power(base.args[0], exponent);
    if (base.op === 'sqrt') return power(base.args[0], constant(exponent.value / 2));
  }
  return node('power', [base, exponent]);
}

export function sum(terms: readonly Expr[]): Expr {
  return terms.reduce((total, term) => add(total, term), ZERO);
}

export function call(name: FunctionName, ...args: Expr[]): Expr {
  const [a, b, c] = args;
  if (name === 'if') {
    if (a.op === 'constant') return a === ZERO ? c : b;
    if (b === c) return b;
  }
  if (name === 'guardedProduct') {
    if (a === ZERO || b === ZERO) return ZERO;
    if (args.some((arg) => Number.isFinite(constantValue(arg)))) return multiply(a, b);
  }
  return node(name, args);
}

/** The operation of `e` on other operands, simplified. */
export function withOperands(e: Expr, args: readonly Expr[]): Expr {
  if (e.op === 'constant' || e.op === 'variable' || args.every((arg, i) => arg === e.args[i])) return e;
  switch (e.op) {
    case 'add':
      return add(args[0], args[1]);
    case 'subtract':
      return subtract(args[0], args[1]);
    case 'multiply':
      return multiply(args[0], args[1]);
    case 'divide':
      return divide(args[0], args[1]);
    case 'negate':
      return negate(args[0]);
    case 'power':
      return power(args[0], args[1]);
    default:
      return call(e.op, ...args);
  }
}

function node(op: OperationName, args: readonly Expr[]): Expr {
  if (args.every((arg) => arg.op === 'constant'))
    return constant(OPERATIONS[op].apply(...args.map((arg) => arg.value)));
  return intern({ op, args });
}

function isNegated(e: Expr): boolean {
  return e.op === 'negate' || (e.op === 'constant' && e.value < 0);
}

function ordered(a: Expr, b: Expr): [Expr, Expr] {
  return b.op === 'constant' || (a.op !== 'constant' && b.hash < a.hash) ? [b, a] : [a, b];
}
