import type { Text } from '../document/tree.ts';
import { Fault, quote } from '../fault.ts';
import type { Token } from './syntax.ts';

const NAME = /[\p{L}_][\p{L}\p{M}\d_₀-₉]*/u;
const WHOLE_NAME = new RegExp(`^${NAME.source}$`, 'u');
const TOKEN = new RegExp(
  [
    /(?<space>\s+)/,
    /(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+−–]?\d+)?)/,
    /(?<superscript>⁻?[⁰¹²³⁴-⁹]+)/,
    /(?<symbol>\*\*|[<>=]=|[-+*/^()[\],.=<>'−–—‐‑×·⋅∗÷≤≥′’])/,
    new RegExp(`(?<name>${NAME.source})`, 'u'),
  ]
    .map((pattern) => pattern.source)
    .join('|'),
  'uy',
);

const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/[−–—‐‑]/, '-'],
  [/\*\*/, '^'],
  [/[×·⋅∗]/, '*'],
  [/÷/, '/'],
  [/==/, '='],
  [/≤/, '<='],
  [/≥/, '>='],
  [/[′’]/, "'"],
];

const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/[∇∆]/, 'Write grad(f), div(u), curl(u) or lap(f).'],
  [/∂/, 'Write dt(f), dx(f), dy(f) or dz(f).'],
  [/√/, 'Write sqrt(a).'],
  [/\|/, 'Write abs(a).'],
  [/[{}]/, 'Group with parentheses.'],
  [/[“”‘"]/, 'Leave out the quotes, or put straight ones around the whole expression.'],
  [/#/, 'Put a space before a comment.'],
];

export function isName(text: string): boolean {
  return WHOLE_NAME.test(text);
}

/** The spelling by which names are compared: the micro sign is μ, and q₁ is q1. */
export function canonical(name: string): string {
  return name.normalize('NFKC');
}

export function tokenise({ text, offsets }: Text): Token[] {
  const tokens: Token[] = [];
  for (let index = 0; index < text.length; index = TOKEN.lastIndex) {
    const at = offsets[index];
    TOKEN.lastIndex = index;
    const groups: Partial<Record<string, string>> | undefined = TOKEN.exec(text)?.groups;
    if (groups === undefined) {
      const [character] = text.slice(index);
      const advice = ADVICE.find(([pattern]) => pattern.test(character))?.[1];
      throw new Fault(at, `The character ${quote(character)} has no meaning in an expression.`, advice);
    }
    const { number, superscript, symbol, name } = groups;
    if (number) tokens.push({ kind: 'number', text: plain(number), at });
    if (symbol) tokens.push({ kind: 'symbol', text: plain(symbol), at });
    if (name) tokens.push({ kind: 'name', text: canonical(name), at });
    if (superscript) {
      tokens.push({ kind: 'symbol', text: '^', at }, { kind: 'number', text: plain(canonical(superscript)), at });
    }
  }
  tokens.push({ kind: 'end', text: '', at: offsets[text.trimEnd().length] });
  return tokens;
}

function plain(text: string): string {
  return SPELLINGS.reduce((result, [pattern, spelling]) => result.replace(pattern, spelling), text);
}
