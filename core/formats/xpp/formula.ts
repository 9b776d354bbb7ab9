import { quote } from '../../language/fault.ts';
import { LIMITS } from '../../language/limits.ts';
import { mistake, refusal, type Line } from './lines.ts';

/** An operator is a call of its symbol; a minus sign is NEGATE. `if` and `sum` have three operands. */
export type Formula =
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'call'; readonly name: string; readonly operands: readonly Formula[]; readonly isBare?: boolean };

export const COMPARISONS = ['<', '>', '<=', '>=', '==', '!='];
export const NEGATE = '~';
export const SUM_INDEX = "i'";

/** XPPAUT's, from the loosest. Each level groups from the left, powers too, and comparisons bind as tightly as powers. */
const LEVELS = [
  ['+', '-', '|'],
  ['*', '/', '&'],
  ['^', ...COMPARISONS],
];
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|i'|[a-z_]\w*|\*\*|[<>=!]=|\S/giu;
const MOST_TOKENS = 4000;

const REFUSED: ReadonlyMap<string, string> = new Map([
  ...['delay', 'del_shft'].map((name) => [name, 'Delays'] as const),
  ...['ran', 'normal', 'poisson'].map((name) => [name, 'Random numbers'] as const),
  ...['besselj', 'bessely', 'besseli'].map((name) => [name, 'Bessel functions'] as const),
  ['lgamma', 'Gamma functions'],
  ['int', 'Volterra integrals'],
  ['hom_bcs', 'Boundary conditions of homoclinic orbits'],
]);

const call = (name: string, ...operands: Formula[]): Formula => ({ kind: 'call', name, operands });

export function parseFormula(text: string, line: Line, warn: (text: string) => void): Formula {
  const tokens = (text.match(TOKEN) ?? []).map((token) => (token === '**' ? '^' : token));
  if (tokens.length > MOST_TOKENS)
    throw mistake(line, `The formula has more than the limit of ${MOST_TOKENS} symbols.`);
  tokens.forEach((token, k) => {
    const what = REFUSED.get(token.toLowerCase());
    if (what && ['(', '{', '['].includes(tokens[k + 1])) throw refusal(line, what, token);
  });
  return new Parser(tokens, line, warn).whole();
}

class Parser {
  private readonly tokens: readonly string[];
  private readonly line: Line;
  private readonly warn: (text: string) => void;
  private position = 0;
  private depth = 0;

  constructor(tokens: readonly string[], line: Line, warn: (text: string) => void) {
    this.tokens = tokens;
    this.line = line;
    this.warn = warn;
  }

  whole(): Formula {
    const formula = this.level(0);
    if (this.position < this.tokens.length) throw this.unexpected('an operator');
    return formula;
  }

  private level(level: number): Formula {
    if (level === LEVELS.length) return this.primary();
    let formula = level === 1 ? this.signed(true) : this.level(level + 1);
    while (LEVELS[level].includes(this.peek())) {
      const name = this.tokens[this.position++];
      const right = level === 0 ? this.level(1) : level === 1 ? this.signed(false) : this.exponent();
      formula = this.operation(name, formula, right);
    }
    return formula;
  }

  /** Warns where the grouping is not the one that other languages have. */
  private operation(name: string, ...operands: Formula[]): Formula {
    const bare = operands.map((operand) => (operand.kind === 'call' && operand.isBare ? operand.name : ''));
    const isArithmetic = (symbol: string): boolean => ['+', '-', '*', '/', '^', NEGATE].includes(symbol);
    if (isArithmetic(name) && bare.some((inner) => [...COMPARISONS, '&', '|'].includes(inner))) {
      this.warn(
        'As in XPPAUT, comparisons and & bind before sums: a+b<c is a+(b<c). Add parentheses if that is not meant.',
      );
    }
    if (name === '^' && bare[0] === '^') this.warn('As in XPPAUT, a^b^c is (a^b)^c.');
    return { kind: 'call', name, operands, isBare: true };
  }

  /** A sign, or `not`, takes in the powers and comparisons after it. */
  private signed(isFirst: boolean): Formula {
    if (this.accept('-')) return this.operation(NEGATE, this.level(2));
    if (isFirst && this.accept('not')) return call('not', this.level(2));
    this.accept('+');
    return this.level(2);
  }

  private exponent(): Formula {
    return this.accept('-') ? call(NEGATE, this.primary()) : this.primary();
  }

  private primary(): Formula {
    const token = this.peek();
    if (token === '(') {
      const [inner] = this.list(1);
      return inner.kind === 'call' ? { ...inner, isBare: false } : inner;
    }
    if (token === 'not') {
      throw mistake(this.line, "XPPAUT misreads 'not' after this operator.", 'Write (not(…)) in parentheses.', token);
    }
    if (!/^(\.?\d|[a-z_])/.test(token)) throw this.unexpected('a value');
    const name = this.tokens[this.position++];
    if (/^[.\d]/.test(token)) {
      if (Number.isFinite(Number(token))) return { kind: 'number', value: Number(token) };
      throw mistake(this.line, `The number ${quote(name)} is too large.`, undefined, name);
    }
    if (token === 'if') return call(token, ...this.list(1), ...this.clause('then'), ...this.clause('else'));
    if (token === 'sum') return call(token, ...this.list(2), ...this.clause('of'));
    return this.peek() === '(' ? call(name, ...this.list()) : { kind: 'name', name };
  }

  private clause(word: string): Formula[] {
    if (!this.accept(word)) throw this.unexpected(`'${word}'`);
    return this.list(1);
  }

  private list(count?: number): Formula[] {
    if (!this.accept('(')) throw this.unexpected("'('");
    if (++this.depth > LIMITS.expressionDepth) {
      throw mistake(this.line, `The formula is nested more than ${LIMITS.expressionDepth} levels deep.`);
    }
    const items = [this.level(0)];
    while (items.length !== count && this.accept(',')) items.push(this.level(0));
    if (items.length < (count ?? 1)) throw this.unexpected("','");
    if (!this.accept(')')) throw this.unexpected("an operator or ')'");
    this.depth--;
    return items;
  }

  private unexpected(wanted: string): Error {
    const token = this.tokens.at(this.position);
    const found = token === undefined ? 'the formula ends' : `found ${quote(token)}`;
    return mistake(this.line, `Expected ${wanted}, but ${found}.`, undefined, token);
  }

  private peek(): string {
    return this.tokens.at(this.position)?.toLowerCase() ?? '';
  }

  private accept(token: string): boolean {
    if (this.peek() !== token) return false;
    this.position++;
    return true;
  }
}
