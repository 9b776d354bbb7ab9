import { quote } from '../../language/fault.ts';
import { constantOf } from './constants.ts';
import { COMPARISONS, NEGATE, SUM_INDEX, type Formula } from './formula.ts';
import { mistake } from './lines.ts';
import type { Statement } from './statements.ts';
import { FUNCTIONS, type Symbols } from './symbols.ts';

/** How tightly a piece of our text holds together. */
const BINDS = { comparison: 0, sum: 1, product: 2, sign: 3, power: 4, atom: 5 };

interface Piece {
  readonly text: string;
  readonly binds: number;
  /** It is 0 or 1. */
  readonly isTruth?: boolean;
}

interface Scope {
  readonly statement: Statement;
  readonly operands: readonly string[];
  readonly index: number | null;
}

/** In all formulas of a file, once the sums are written out. */
const MOST_SYMBOLS = 200_000;

/** XPPAUT's functions that ours differ from or lack. */
const HELPERS = {
  heav: { operands: 'x', body: 'x >= 0' },
  equal: { operands: 'a, b', body: 'a <= b <= a' },
  xpp_mod: { operands: 'a, b', body: 'if(a >= 0, mod(a, abs(b)), if(mod(-a, abs(b)) > 0, b, 0) - mod(-a, abs(b)))' },
};

const atom = (text: string): Piece => ({ text, binds: BINDS.atom });
const within = ({ text, binds }: Piece, least: number): string => (binds >= least ? text : `(${text})`);
const applied = (name: string, pieces: readonly Piece[]): Piece =>
  atom(`${name}(${pieces.map(({ text }) => text).join(', ')})`);
const truthOf = (piece: Piece): Piece => (piece.isTruth ? piece : applied('if', [piece, atom('1'), atom('0')]));
const numeral = (value: number): Piece => ({ text: String(value), binds: value < 0 ? BINDS.sign : BINDS.atom });

function infix(a: Piece, symbol: string, b: Piece): Piece {
  if (symbol === '^') return { text: `${within(a, BINDS.atom)}^${within(b, BINDS.atom)}`, binds: BINDS.power };
  const binds = '+-'.includes(symbol) ? BINDS.sum : '*/'.includes(symbol) ? BINDS.product : BINDS.comparison;
  const isComparison = binds === BINDS.comparison;
  const right = b.binds === BINDS.sign && !isComparison ? `(${b.text})` : within(b, binds + 1);
  return { text: `${within(a, isComparison ? BINDS.sum : binds)} ${symbol} ${right}`, binds, isTruth: isComparison };
}

/** Writes formulas in the language of study files, with their sums and shifts unrolled. */
export class Translator {
  /** The parameters that a sum or a shift rests on, each with the first statement where it does. They cannot vary. */
  readonly frozen = new Map<Statement, Statement>();
  /** What each formula refers to. Null stands for the time. */
  readonly uses = new Map<Statement, Set<Statement | null>>();
  private readonly helpers = new Map<keyof typeof HELPERS, string>();
  private readonly symbols: Symbols;
  private written = 0;

  constructor(symbols: Symbols) {
    this.symbols = symbols;
  }

  text(statement: Statement): string {
    this.uses.set(statement, new Set());
    return this.piece(statement.formula, { statement, operands: statement.operands ?? [], index: null }).text;
  }

  /** The definitions that the texts so far need. */
  definitions(): [string, string][] {
    return [...this.helpers].map(([helper, name]) => [`${name}(${HELPERS[helper].operands})`, HELPERS[helper].body]);
  }

  private piece(formula: Formula, scope: Scope): Piece {
    if (++this.written > MOST_SYMBOLS) {
      throw mistake(
        scope.statement.line,
        `With its sums written out, the file exceeds the limit of ${MOST_SYMBOLS} symbols.`,
      );
    }
    if (formula.kind === 'number') return numeral(formula.value);
    if (formula.kind === 'name') return this.name(formula.name, scope);
    const name = formula.name.toLowerCase();
    if (name === 'sum') return this.sum(formula.operands, scope);
    if (name === 'shift') return this.shift(formula.operands, scope);
    const pieces = formula.operands.map((operand) => this.piece(operand, scope));
    const [a, b] = pieces;
    if (name === NEGATE) return { text: `-${within(a, BINDS.power)}`, binds: BINDS.sign };
    switch (name) {
      case 'if':
        return applied(name, pieces);
      case 'not':
        return { ...applied('if', [a, atom('0'), atom('1')]), isTruth: true };
      case '&':
        return { ...infix(truthOf(a), '*', truthOf(b)), isTruth: true };
      case '|':
        return { ...applied('max', pieces.map(truthOf)), isTruth: true };
      case '==':
        return { ...applied(this.helper('equal'), pieces), isTruth: true };
      case '!=':
        return { ...infix(atom('1'), '-', applied(this.helper('equal'), pieces)), isTruth: true };
      default:
        if ([...COMPARISONS, '+', '-', '*', '/', '^'].includes(name)) return infix(a, name, b);
        return applied(this.callee(formula.name, formula.operands, scope), pieces);
    }
  }

  private callee(name: string, operands: readonly Formula[], scope: Scope): string {
    const { line } = scope.statement;
    const builtin = FUNCTIONS.get(name.toLowerCase());
    const own = builtin ? null : this.symbols.get(name, line);
    const count = builtin?.count ?? own?.operands?.length;
    if (count === undefined) throw mistake(line, `${quote(name)} is not a function.`, 'Write a product with *.', name);
    if (count !== operands.length) {
      throw mistake(line, `${quote(name)} takes ${count} argument${count > 1 ? 's' : ''}.`, undefined, name);
    }
    if (own) return this.reference(own, scope).text;
    if (builtin?.name === 'heav') return this.helper('heav');
    // The two agree where the divisor is positive.
    const isOdd = builtin?.name === 'mod' && !((constantOf(operands[1], this.symbols, scope)?.value ?? 0) > 0);
    return isOdd ? this.helper('xpp_mod') : (builtin?.name ?? name);
  }

  private name(name: string, scope: Scope): Piece {
    const { statement, operands, index } = scope;
    const lower = name.toLowerCase();
    const operand = operands.find((own) => own.toLowerCase() === lower);
    if (operand) return atom(operand);
    if (lower === 't') this.uses.get(statement)?.add(null);
    if (lower === 't' || lower === 'pi') return atom(lower);
    if (lower === SUM_INDEX && index !== null) return numeral(index);
    return this.reference(this.symbols.get(name, statement.line), scope);
  }

  private reference(target: Statement, { statement }: Scope): Piece {
    this.uses.get(statement)?.add(target);
    return atom(this.symbols.spelling(target));
  }

  /** XPPAUT drops the fraction. */
  private wholeNumber(formula: Formula, scope: Scope, word: string): number {
    const constant = constantOf(formula, this.symbols, scope);
    if (!constant) {
      const message = `This '${word}' cannot be written out, since its indices are not known before the run.`;
      throw mistake(scope.statement.line, message, "They may hold arithmetic in numbers, parameters and i'.", word);
    }
    for (const parameter of constant.parameters)
      this.frozen.set(parameter, this.frozen.get(parameter) ?? scope.statement);
    return Math.trunc(constant.value);
  }

  private sum([from, to, term]: readonly Formula[], scope: Scope): Piece {
    if (scope.index !== null)
      throw mistake(scope.statement.line, 'Sums cannot be nested.', "There is only one i'.", 'sum');
    const [first, last] = [from, to].map((end) => this.wholeNumber(end, scope, 'sum'));
    let total: Piece | null = null;
    for (let index = first; index <= last; index++) {
      const piece = this.piece(term, { ...scope, index });
      total = total ? infix(total, '+', piece) : piece;
    }
    return total ?? atom('0');
  }

  private shift(operands: readonly Formula[], scope: Scope): Piece {
    const { line } = scope.statement;
    const [base, offset] = operands;
    const isOperand = (name: string): boolean => scope.operands.some((own) => own.toLowerCase() === name.toLowerCase());
    if (operands.length !== 2 || base.kind !== 'name' || isOperand(base.name)) {
      throw mistake(line, "'shift' takes a declared name and a number.", 'For example: shift(u0, 2).', 'shift');
    }
    const by = this.wholeNumber(offset, scope, 'shift');
    const target = this.symbols.shifted(this.symbols.get(base.name, line), by);
    if (target && !isOperand(target.name)) return this.reference(target, scope);
    const cause = target ? `an argument hides ${quote(target.name)}` : 'nothing of its kind is declared there';
    throw mistake(line, `Cannot shift ${quote(base.name)} by ${by}: ${cause}.`, undefined, 'shift');
  }

  private helper(helper: keyof typeof HELPERS): string {
    const name = this.helpers.get(helper) ?? (helper === 'heav' ? helper : this.symbols.unused(helper));
    this.helpers.set(helper, name);
    return name;
  }
}
