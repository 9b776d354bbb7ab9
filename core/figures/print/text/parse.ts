/** Reads the mathematics between two dollar signs. */
import { FigureError } from '../sheet.ts';
import { UPRIGHT } from './fonts.ts';
import type { Slant } from './fonts.ts';
import { ACCENTS, ALPHABETS, FUNCTIONS, KEYS, roleOf, SPACES, SYMBOLS } from './symbols.ts';
import type { Role } from './symbols.ts';

export type Formula = { readonly role?: Role } & (
  | { readonly kind: 'letters'; readonly text: string; readonly slant: Slant }
  | { readonly kind: 'space'; readonly ems: number }
  | { readonly kind: 'row'; readonly parts: readonly Formula[] }
  | { readonly kind: 'scripts'; readonly base: Formula; readonly sub?: Formula; readonly sup?: Formula }
  | { readonly kind: 'fraction'; readonly above: Formula; readonly below: Formula }
  | { readonly kind: 'root'; readonly body: Formula; readonly index?: Formula }
  | { readonly kind: 'accent'; readonly body: Formula; readonly sign: string }
  | { readonly kind: 'overline'; readonly body: Formula }
  | { readonly kind: 'fenced'; readonly body: Formula; readonly fences: readonly [string, string] }
);

/** Without `italic`, variables slant and all else is upright. */
type Style = Partial<Slant> & { readonly capitals?: string };

const STYLES = new Map<string, Style>([
  ['mathrm', UPRIGHT],
  ['mathsf', UPRIGHT],
  ['mathbf', { italic: false, bold: true }],
  ['mathit', { italic: true }],
  ['boldsymbol', { bold: true }],
  ['bm', { bold: true }],
  ...[...ALPHABETS].map(([name, capitals]): [string, Style] => [name, { capitals }]),
]);

const TEXTS = new Map<string, Slant>([
  ['text', UPRIGHT],
  ['textrm', UPRIGHT],
  ['textit', { italic: true, bold: false }],
  ['textbf', { italic: false, bold: true }],
]);

const DEEPEST = 24;
const NOTHING: Formula = { kind: 'row', parts: [] };

function symbol(character: string, { italic, bold = false, capitals }: Style, role = roleOf(character)): Formula {
  if (capitals && /[A-Z]/.test(character))
    return { kind: 'letters', text: [...capitals][character.charCodeAt(0) - 65], slant: UPRIGHT };
  const slants = italic === undefined ? /[\p{Script=Latin}\p{Ll}]/u.test(character) : italic && role === 'ordinary';
  return { kind: 'letters', text: character, role, slant: { italic: slants, bold } };
}

class Reader {
  private readonly source: string;
  private readonly tokens: string[];
  private depth = 0;

  constructor(source: string) {
    this.source = source;
    this.tokens = source.match(/\\[a-zA-Z]+|\\?[^]/gu) ?? [];
  }

  private fail(cause: string): never {
    throw new FigureError(`In $${this.source}$: ${cause}. For a plain dollar sign, write \\$.`);
  }

  private peek(): string | undefined {
    while (this.tokens.at(0)?.trim() === '') this.tokens.shift();
    return this.tokens.at(0);
  }

  private take(token: string): boolean {
    return this.peek() === token && this.tokens.shift() !== undefined;
  }

  /** Up to the token `end`, which is taken too, or to the end of all. */
  row(style: Style, end?: string): Formula {
    const parts: Formula[] = [];
    while (this.peek() !== end) {
      if (this.peek() === undefined) this.fail(`a ${end} is missing`);
      if (this.take('\\rm')) style = UPRIGHT;
      else parts.push(this.scripted(style));
    }
    this.tokens.shift();
    return { kind: 'row', parts };
  }

  private scripted(style: Style): Formula {
    const base = this.peek() === '^' || this.peek() === '_' ? NOTHING : this.atom(style);
    const scripts: { sub?: Formula; sup?: Formula } = {};
    let primes = '';
    while (this.take("'")) primes += '′';
    for (let sign = this.peek(); sign === '^' || sign === '_'; sign = this.peek()) {
      const place = sign === '^' ? 'sup' : 'sub';
      if (scripts[place]) this.fail(`two ${place}scripts follow each other, so group them with { }`);
      this.tokens.shift();
      scripts[place] = this.argument(sign, style);
    }
    if (primes) {
      const marks: Formula = { kind: 'letters', text: primes, slant: UPRIGHT };
      if (scripts.sup) return { kind: 'scripts', base: { kind: 'row', parts: [base, marks] }, ...scripts };
      scripts.sup = marks;
    }
    return (scripts.sub ?? scripts.sup) ? { kind: 'scripts', base, role: base.role, ...scripts } : base;
  }

  private argument(owner: string, style: Style): Formula {
    if ([undefined, '}', '^', '_'].includes(this.peek())) this.fail(`${owner} lacks its argument`);
    return this.atom(style);
  }

  private atom(style: Style): Formula {
    if (++this.depth > DEEPEST) this.fail(`it is nested more than ${DEEPEST} deep`);
    const formula = this.startingWith(this.tokens.shift() ?? '', style);
    this.depth--;
    return formula;
  }

  private startingWith(token: string, style: Style): Formula {
    if (token === '{') return this.row(style, '}');
    if (token === '}') this.fail('a { is missing');
    if (token === '\\right') this.fail('a \\left is missing');
    if (token === '~') return { kind: 'space', ems: 0.25 };
    return token.startsWith('\\') ? this.command(token, style) : symbol(KEYS.get(token) ?? token, style);
  }

  private command(token: string, style: Style): Formula {
    const name = token.slice(1);
    const argument = (own = style): Formula => this.argument(token, own);
    const [character, gap, sign] = [SYMBOLS.get(name), SPACES.get(name), ACCENTS.get(name)];
    const [own, slant] = [STYLES.get(name), TEXTS.get(name)];
    if (character) return symbol(character, style, /^l[vV]ert$/.test(name) ? 'open' : undefined);
    if (gap) return { kind: 'space', ems: gap / 18 };
    if (sign) return { kind: 'accent', sign, body: argument() };
    if (own) return argument(own);
    if (slant) return { kind: 'letters', text: this.words(token), slant };
    if (FUNCTIONS.has(name)) return { kind: 'letters', text: name, slant: UPRIGHT, role: 'operator' };
    if (name === 'operatorname') return { ...argument(UPRIGHT), role: 'operator' };
    if (name === 'overline') return { kind: 'overline', body: argument() };
    if (/^[dt]?frac$/.test(name)) return { kind: 'fraction', above: argument(), below: argument() };
    if (name === 'sqrt')
      return { kind: 'root', index: this.take('[') ? this.row(style, ']') : undefined, body: argument() };
    if (name !== 'left') this.fail(`the command ${token} is not known`);
    const [open, body, close] = [this.fence(token), this.row(style, '\\right'), this.fence('\\right')];
    return { kind: 'fenced', body, fences: [open, close] };
  }

  private fence(owner: string): string {
    const token = this.peek() ?? '';
    const fence = token.startsWith('\\') ? SYMBOLS.get(token.slice(1)) : token;
    if (!fence || !'()[]{}⟨⟩⌊⌋⌈⌉|‖/.'.includes(fence)) this.fail(`${owner} needs a bracket after it`);
    this.tokens.shift();
    return fence === '.' ? '' : fence;
  }

  /** The argument of \text, in which spaces count. */
  private words(owner: string): string {
    if (!this.take('{')) this.fail(`${owner} needs { } around its words`);
    let text = '';
    for (let open = 1; ;) {
      const token = this.tokens.shift() ?? this.fail('a } is missing');
      if (token === '{') open++;
      else if (token === '}') open--;
      else if (!token.startsWith('\\')) text += token;
      else if (SPACES.has(token.slice(1))) text += ' ';
      else text += SYMBOLS.get(token.slice(1)) ?? this.fail(`the command ${token} is not known in ${owner}`);
      if (open === 0) return text;
    }
  }
}

export const parseFormula = (source: string): Formula => new Reader(source).row({});
