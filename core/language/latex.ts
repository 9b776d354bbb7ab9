import type { Call, Chain, Syntax } from './syntax/syntax.ts';

/** What the look of an expression depends on. */
export interface Notation {
  /** These hide the built-in names. */
  readonly declared: ReadonlySet<string>;
  readonly vectors: ReadonlySet<string>;
  /** Without one, derivatives in time are ordinary. */
  readonly hasDomain: boolean;
}

/** How tightly a piece holds together. An operator, such as ∇u, would take in a factor that follows it. */
const [RELATION, SUM, SIGNED, PRODUCT, OPERATOR, FRACTION, POWER, ATOM] = [0, 1, 2, 3, 4, 5, 6, 7];

interface Piece {
  readonly tex: string;
  readonly binding: number;
}

const GREEK = new Set(
  `alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega
  Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega`.split(/\s+/),
);
const RELATIONS: Readonly<Record<string, string>> = { '<=': '\\le', '>=': '\\ge' };
const VALUES: ReadonlyMap<string, string> = new Map([
  ['normal', '\\mathbf{n}'],
  ['identity', '\\mathbf{I}'],
  ['etheta', '\\mathbf{e}_\\theta'],
  ...['x', 'y', 'z', 'r'].map((axis): [string, string] => [`e${axis}`, `\\mathbf{e}_${axis}`]),
]);
const NABLAS: ReadonlyMap<string, string> = new Map(
  Object.entries({ grad: '\\nabla', div: '\\nabla \\cdot', curl: '\\nabla \\times', lap: '\\nabla^2' }),
);
const DERIVATIVE = /^d([txyzrn]|theta)$/;

const piece = (binding: number, tex: string): Piece => ({ tex, binding });
const grouped = (tex: string): string => `\\left(${tex}\\right)`;
const atLeast = (least: number, { tex, binding }: Piece): string => (binding < least ? grouped(tex) : tex);
const listed = (pieces: readonly Piece[]): string => pieces.map(({ tex }) => tex).join(', ');
const power = (base: Piece, exponent: string): Piece => piece(POWER, `{${atLeast(ATOM, base)}}^{${exponent}}`);

/** A name holds only letters, digits and underscores, so it cannot spell a command. */
function word(text: string): string {
  if (GREEK.has(text)) return `\\${text}`;
  if (/^([A-Za-zα-ωΓΔΘΛΞΠΣΦΨΩ]|\d+)$/.test(text)) return text;
  return `\\text{${text.replaceAll('_', '\\_')}}`;
}

/** What follows an underscore is a subscript, and so are digits at the end. */
function symbol(name: string, isBold = false): string {
  const [, stem = name, subscript] = /^([^_]+)_(.+)$/.exec(name) ?? /^([^_\d]+)(\d+)$/.exec(name) ?? [];
  const bold = /^[A-Za-z]+$/.test(stem) && !GREEK.has(stem) ? `\\mathbf{${stem}}` : `\\boldsymbol{${word(stem)}}`;
  return (isBold ? bold : word(stem)) + (subscript ? `_{${word(subscript)}}` : '');
}

function numeral(value: number): Piece {
  if (value === Infinity) return piece(ATOM, '\\infty');
  const isPlain = value === 0 || (value >= 1e-4 && value < 1e6);
  if (isPlain) return piece(ATOM, String(value));
  const [digits, exponent] = value.toExponential().split('e');
  const scale = `10^{${Number(exponent)}}`;
  return digits === '1' ? piece(POWER, scale) : piece(PRODUCT, `${digits} \\times ${scale}`);
}

/** Side by side, with a dot only where digits would run together or read as a mixed number. */
function product(factors: readonly Piece[]): Piece {
  if (factors.length === 1) return factors[0];
  const parts = factors.map((factor, i) => atLeast(i === factors.length - 1 ? OPERATOR : FRACTION, factor));
  const joined = parts.map((tex, i) => (i === 0 ? '' : /^(\{|\\frac\{)*\d/.test(tex) ? ' \\cdot ' : '\\,') + tex);
  return piece(PRODUCT, joined.join(''));
}

class Typesetter {
  private readonly notation: Notation;

  constructor(notation: Notation) {
    this.notation = notation;
  }

  set(syntax: Syntax): Piece {
    switch (syntax.kind) {
      case 'number':
        return numeral(syntax.value);
      case 'name': {
        const builtin = this.notation.declared.has(syntax.name) ? undefined : VALUES.get(syntax.name);
        return piece(ATOM, builtin ?? symbol(syntax.name, this.notation.vectors.has(syntax.name)));
      }
      case 'call':
        return this.builtin(syntax) ?? this.application(syntax);
      case 'vector':
        return piece(ATOM, `\\left[${listed(this.all(syntax.operands))}\\right]`);
      case 'negation':
        return piece(SIGNED, `-${atLeast(PRODUCT, this.set(syntax.operands[0]))}`);
      case 'prime':
        return this.derivative('dt', syntax.operands[0]);
      case 'component': {
        const [whole] = syntax.operands;
        const isField = whole.kind === 'name' && this.notation.vectors.has(whole.name);
        const stem = isField ? symbol(whole.name) : atLeast(ATOM, this.set(whole));
        return piece(ATOM, `{${stem}}_{${word(syntax.axis.text)}}`);
      }
      default:
        return this.chain(syntax);
    }
  }

  private all(operands: readonly Syntax[]): Piece[] {
    return operands.map((operand) => this.set(operand));
  }

  private chain(chain: Chain): Piece {
    const { kind, operators, operands } = chain;
    const first = operators[0].text;
    if (first === '*' || first === '/') return this.quotient(chain);
    const [head, ...rest] = this.all(operands);
    if (first === '^') return power(head, rest[0].tex);
    const [binding, leading, following] = kind === 'arithmetic' ? [SUM, SIGNED, PRODUCT] : [RELATION, SUM, SUM];
    const tail = operators.map(({ text }, i) => ` ${RELATIONS[text] ?? text} ${atLeast(following, rest[i])}`);
    return piece(binding, atLeast(leading, head) + tail.join(''));
  }

  /** A division takes all the factors before it as its numerator. A leading sign stands in front. */
  private quotient(chain: Chain): Piece {
    const [head, ...rest] = chain.operands;
    const isNegative = head.kind === 'negation';
    let factors = [this.set(isNegative ? head.operands[0] : head)];
    this.all(rest).forEach((factor, i) => {
      if (chain.operators[i].text === '*') factors.push(factor);
      else factors = [piece(FRACTION, `\\frac{${product(factors).tex}}{${factor.tex}}`)];
    });
    return isNegative ? piece(SIGNED, `-${product(factors).tex}`) : product(factors);
  }

  private derivative(name: string, operand: Syntax): Piece {
    const isRepeated =
      operand.kind === 'call' && operand.name === name && operand.operands.length === 1 && !this.hides(operand);
    const inner = isRepeated ? operand.operands[0] : operand;
    const d = this.notation.hasDomain ? '\\partial' : '\\mathrm{d}';
    const order = isRepeated ? '^2' : '';
    const below = `{${d} ${word(name.slice(1))}${order}}`;
    const of = this.set(inner);
    if (inner.kind === 'name' || inner.kind === 'component') {
      return piece(FRACTION, `\\frac{${d}${order} ${of.tex}}${below}`);
    }
    return piece(OPERATOR, `\\frac{${d}${order}}${below}${grouped(of.tex)}`);
  }

  private hides({ name }: Call): boolean {
    return this.notation.declared.has(name);
  }

  /** Null for those that are written as any function is. */
  private builtin(call: Call): Piece | null {
    const { name, operands } = call;
    if (this.hides(call)) return null;
    const operand = (i: number): Piece => this.set(operands[i]);
    const tight = (i: number): string => atLeast(OPERATOR, operand(i));
    const closed = (i: number): string => atLeast(FRACTION, operand(i));
    if (operands.length === 1 && DERIVATIVE.test(name)) return this.derivative(name, operands[0]);
    if (operands.length === 1 && NABLAS.has(name)) {
      return piece(OPERATOR, `${NABLAS.get(name)} ${atLeast(ATOM, operand(0))}`);
    }
    switch (`${name}/${operands.length}`) {
      case 'advect/2':
        return piece(OPERATOR, `${grouped(`${closed(0)} \\cdot \\nabla`)}${atLeast(ATOM, operand(1))}`);
      case 'dot/2':
        return piece(PRODUCT, `${tight(0)} \\cdot ${tight(1)}`);
      case 'cross/2':
        return piece(PRODUCT, `${tight(0)} \\times ${tight(1)}`);
      case 'sqrt/1':
        return piece(POWER, `\\sqrt{${operand(0).tex}}`);
      case 'cbrt/1':
        return piece(POWER, `\\sqrt[3]{${operand(0).tex}}`);
      case 'abs/1':
        return piece(ATOM, `\\left|${operand(0).tex}\\right|`);
      case 'pow/2':
        return power(operand(0), operand(1).tex);
      case 'transpose/1':
        return power(operand(0), '\\mathsf{T}');
      case 'exp/1': {
        const { tex } = operand(0);
        const isTall = /\\frac|\^/.test(tex);
        return piece(POWER, isTall ? `\\exp${grouped(tex)}` : `\\mathrm{e}^{${tex}}`);
      }
      case 'integral/1':
        return piece(PRODUCT, `\\int_\\Omega ${atLeast(PRODUCT, operand(0))} \\,\\mathrm{d}\\Omega`);
      case 'integral/2':
        return piece(PRODUCT, `\\int_{${operand(1).tex}} ${atLeast(PRODUCT, operand(0))} \\,\\mathrm{d}S`);
      case 'mean/1':
        return piece(ATOM, `\\left\\langle ${operand(0).tex} \\right\\rangle`);
      case 'mean/2':
        return piece(ATOM, `\\left\\langle ${operand(0).tex} \\right\\rangle_{${operand(1).tex}}`);
      case 'at/2':
        return piece(OPERATOR, `\\left.${closed(0)}\\right|_{${operand(1).tex}}`);
      case 'if/3': {
        const cases = `${operand(1).tex} & \\text{if } ${operand(0).tex} \\\\ {${operand(2).tex}} & \\text{otherwise}`;
        return piece(SUM, `\\begin{cases} ${cases} \\end{cases}`);
      }
      default:
        return null;
    }
  }

  private application({ name, operands }: Call): Piece {
    return piece(ATOM, `${symbol(name)}{${grouped(listed(this.all(operands)))}}`);
  }
}

/** As a paper would print it, with the parentheses that its meaning needs. */
export function latexOf(syntax: Syntax, notation: Notation): string {
  return new Typesetter(notation).set(syntax).tex;
}
