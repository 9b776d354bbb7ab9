import { LIMITS } from '../../language/limits.ts';
import { NEGATE, SUM_INDEX, type Formula } from './formula.ts';
import type { Statement } from './statements.ts';
import type { Symbols } from './symbols.ts';

/** What indices are made of. */
const OPERATIONS: ReadonlyMap<string, (a: number, b: number, c: number) => number> = new Map(
  Object.entries<(a: number, b: number, c: number) => number>({
    '+': (a, b) => a + b,
    '-': (a, b) => a - b,
    '*': (a, b) => a * b,
    '/': (a, b) => a / b,
    '^': Math.pow,
    '<': (a, b) => +(a < b),
    '>': (a, b) => +(a > b),
    '<=': (a, b) => +(a <= b),
    '>=': (a, b) => +(a >= b),
    '==': (a, b) => +(a === b),
    '!=': (a, b) => +(a !== b),
    [NEGATE]: (a) => -a,
    if: (test, a, b) => (test === 0 ? b : a),
    mod: (a, b) => (a % b < 0 ? (a % b) + b : a % b),
    max: (a, b) => Math.max(a, b),
    min: (a, b) => Math.min(a, b),
    flr: Math.floor,
    abs: Math.abs,
  }),
);

/** A value that is known before the run, and the parameters that it rests on. */
export interface Constant {
  readonly value: number;
  readonly parameters: ReadonlySet<Statement>;
}

/** Null unless the formula is plain arithmetic in numbers, parameters and the index of a sum. */
export function constantOf(
  whole: Formula,
  symbols: Symbols,
  { index, operands }: { readonly index: number | null; readonly operands: readonly string[] },
): Constant | null {
  const parameters = new Set<Statement>();
  const known = new Map<Statement, number>();
  const valueOf = (formula: Formula, depth: number, isOwn: boolean): number => {
    if (formula.kind === 'number') return formula.value;
    if (depth > LIMITS.expandedDepth) return NaN;
    const name = formula.name.toLowerCase();
    if (formula.kind === 'call') {
      const [a, b = 0, c = 0] = formula.operands.map((operand) => valueOf(operand, depth + 1, isOwn));
      return Number.isNaN(a + b + c) ? NaN : (OPERATIONS.get(name)?.(a, b, c) ?? NaN);
    }
    if (isOwn && operands.some((operand) => operand.toLowerCase() === name)) return NaN;
    if (name === SUM_INDEX) return isOwn ? (index ?? NaN) : NaN;
    if (name === 'pi') return Math.PI;
    const statement = symbols.find(name);
    if (!statement || !['parameter', 'number', 'derived', 'fixed'].includes(statement.role)) return NaN;
    if (statement.role === 'parameter') parameters.add(statement);
    if (!known.has(statement)) known.set(statement, NaN).set(statement, valueOf(statement.formula, depth + 1, false));
    return known.get(statement) ?? NaN;
  };
  const value = valueOf(whole, 0, true);
  return Number.isFinite(value) ? { value, parameters } : null;
}
