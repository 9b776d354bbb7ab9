import type { Text, Tree } from '../document/tree.ts';
import { Fault, quote } from '../fault.ts';
import { LIMITS } from '../limits.ts';
import type { ChainKind, Syntax, Token } from './syntax.ts';
import { tokenise } from './tokens.ts';

/** From the loosest to the tightest. Signs and powers bind tighter still. */
const LEVELS: readonly { readonly kind: ChainKind; readonly symbols: readonly string[] }[] = [
  { kind: 'equation', symbols: ['='] },
  { kind: 'comparison', symbols: ['<', '<=', '>', '>='] },
  { kind: 'arithmetic', symbols: ['+', '-'] },
  { kind: 'arithmetic', symbols: ['*', '/'] },
];
const TOO_DEEP = `The expression is nested more than ${LIMITS.expressionDepth} levels deep.`;

/** What YAML has read as a list is a vector. */
export function parseExpression(tree: Tree, depth: number = 0): Syntax {
  if (depth > LIMITS.expressionDepth) throw new Fault(tree.at, TOO_DEEP);
  if (tree.kind === 'text') return new Parser(tree).whole();
  if (tree.kind === 'mapping') {
    throw new Fault(
      tree.at,
      "Expected an expression, found 'name: value' entries.",
      'Check the colons and indentation.',
    );
  }
  if (tree.items.length === 0) throw new Fault(tree.at, 'A vector needs at least one component.');
  return { kind: 'vector', at: tree.at, operands: tree.items.map((item) => parseExpression(item, depth + 1)) };
}

export interface Equation {
  readonly whole: Syntax;
  readonly left: Syntax;
  readonly right: Syntax;
  /** The offset of the equals sign. */
  readonly at: number;
}

/** `example` shows the form, should the equals sign be missing. */
export function parseEquation(tree: Tree, example: string): Equation {
  const whole = parseExpression(tree);
  if (whole.kind !== 'equation') throw new Fault(whole.at, "Expected 'left = right'.", `For example: ${example}.`);
  if (whole.operators.length > 1) {
    throw new Fault(whole.operators[1].at, "An equation has only one '='.", "Separate boundary conditions with ';'.");
  }
  return { whole, left: whole.operands[0], right: whole.operands[1], at: whole.operators[0].at };
}

class Parser {
  private readonly tokens: readonly Token[];
  private position = 0;
  private depth = 0;

  constructor(text: Text) {
    this.tokens = tokenise(text);
  }

  whole(): Syntax {
    if (this.tokens.length === 1) throw new Fault(this.tokens[0].at, 'A value is missing here.');
    const syntax = this.chain(0);
    if (this.peek().kind !== 'end') throw this.unexpected();
    return syntax;
  }

  private chain(level: number): Syntax {
    if (level === LEVELS.length) return this.signed();
    const { kind, symbols } = LEVELS[level];
    const operands = [this.chain(level + 1)];
    const operators: Token[] = [];
    for (let operator = this.accept(...symbols); operator; operator = this.accept(...symbols)) {
      operators.push(operator);
      operands.push(this.chain(level + 1));
    }
    return operators.length === 0 ? operands[0] : { kind, at: operands[0].at, operators, operands };
  }

  /** −a^b is −(a^b), and a^b^c is a^(b^c). */
  private signed(): Syntax {
    const outerDepth = this.depth;
    this.descend();
    const sign = this.accept('+', '-');
    let syntax = sign ? this.signed() : this.suffixed();
    if (sign?.text === '-') syntax = { kind: 'negation', at: sign.at, operands: [syntax] };
    const caret = this.accept('^');
    if (caret) syntax = { kind: 'arithmetic', at: syntax.at, operators: [caret], operands: [syntax, this.signed()] };
    this.depth = outerDepth;
    return syntax;
  }

  private suffixed(): Syntax {
    let syntax = this.primary();
    for (let suffix = this.accept("'", '.'); suffix; suffix = this.accept("'", '.')) {
      this.descend();
      const common = { at: syntax.at, operands: [syntax] };
      if (suffix.text === "'") syntax = { kind: 'prime', ...common };
      else if (this.peek().kind === 'name') syntax = { kind: 'component', axis: this.next(), ...common };
      else throw new Fault(suffix.at, "Expected an axis after '.', as in u.x.");
    }
    return syntax;
  }

  private primary(): Syntax {
    const token = this.next();
    const { kind, text, at } = token;
    if (kind === 'number') return { kind, at, value: Number(text) };
    if (kind === 'name') {
      const open = this.accept('(');
      if (open === null) return { kind, at, name: text };
      return { kind: 'call', at, name: text, operands: this.accept(')') ? [] : this.list(open, ')') };
    }
    if (text === '[') return { kind: 'vector', at, operands: this.list(token, ']') };
    if (text === '(') {
      const inner = this.list(token, ')');
      if (inner.length > 1) throw new Fault(at, 'Parentheses hold one value.', 'Write a vector as [a, b].');
      return inner[0];
    }
    throw new Fault(at, kind === 'end' ? 'The expression ends too early.' : `Expected a value, found ${quote(text)}.`);
  }

  private list(open: Token, close: string): Syntax[] {
    const items = [this.chain(0)];
    while (this.accept(',')) items.push(this.chain(0));
    if (this.accept(close)) return items;
    if (this.peek().kind === 'end') throw new Fault(open.at, `This '${open.text}' is never closed.`);
    throw this.unexpected();
  }

  private unexpected(): Fault {
    const { kind, text, at } = this.peek();
    if (kind !== 'symbol' || text === '(' || text === '[') {
      const suggestion = text === '[' ? 'Write a component as u.x, and a product with *.' : 'Write a product with *.';
      return new Fault(at, `An operator is missing before ${quote(text)}.`, suggestion);
    }
    if (text !== ',') return new Fault(at, `This '${text}' closes nothing.`);
    return new Fault(at, 'Unexpected comma.', "Write decimals as 0.5, vectors as [a, b], and ';' between conditions.");
  }

  private descend(): void {
    if (++this.depth > LIMITS.expressionDepth) throw new Fault(this.peek().at, TOO_DEEP);
  }

  private peek(): Token {
    return this.tokens[this.position];
  }

  private next(): Token {
    return this.tokens[this.position++];
  }

  private accept(...symbols: string[]): Token | null {
    return this.peek().kind === 'symbol' && symbols.includes(this.peek().text) ? this.next() : null;
  }
}
