/** Sets mathematics much as TeX does in a line of text. Lengths in the formulae below are in ems. */
import type { XY } from '../../chart/scene.ts';
import { inkOf, inRow, letters, overlaid, space, stroke } from './block.ts';
import type { Block, Type } from './block.ts';
import { UPRIGHT } from './fonts.ts';
import type { Formula } from './parse.ts';
import type { Role } from './symbols.ts';

/** `level` counts the scripts and fractions that the text lies in. */
type Setting = Type & { readonly level: number };
type Of<Kind> = Extract<Formula, { kind: Kind }>;

/** The height of a minus sign. */
const AXIS = 0.26;
const RULE = 0.05;

function smaller(setting: Setting): Setting {
  return { ...setting, size: setting.size * ([0.73, 0.78][setting.level] ?? 1), level: setting.level + 1 };
}

/** A sign with nothing to join on one side, as in −1, is not spaced. */
function rolesOf(parts: readonly Formula[]): Role[] {
  const roles = parts.map(({ role }) => role ?? 'ordinary');
  roles.forEach((role, index) => {
    const joinsLeft = ['ordinary', 'close'].includes(roles[index - 1]);
    const joinsRight = ['ordinary', 'open', 'operator', 'binary'].includes(roles[index + 1]);
    if (role === 'binary' && !(joinsLeft && joinsRight)) roles[index] = 'ordinary';
  });
  return roles;
}

/** In eighteenths of an em. */
function gapBetween(left: Role, right: Role, isScript: boolean): number {
  if (left === 'operator' && ['ordinary', 'operator'].includes(right)) return 3;
  if (right === 'operator' && ['ordinary', 'close'].includes(left)) return 3;
  if (isScript || left === 'open' || right === 'close' || right === 'punctuation') return 0;
  if (left === 'punctuation') return 3;
  if (left === 'relation' || right === 'relation') return left === right ? 0 : 5;
  return left === 'binary' || right === 'binary' ? 4 : 0;
}

/** Neighbours such as the digits of a number become one run, so that they are kerned and can be searched for. */
function joined(parts: readonly Formula[]): Formula[] {
  const isWord = (part?: Formula): part is Of<'letters'> =>
    part?.kind === 'letters' && part.role === 'ordinary' && /^[\p{L}\d.]+$/u.test(part.text);
  const result: Formula[] = [];
  for (const part of parts) {
    const last = result.at(-1);
    if (isWord(last) && isWord(part) && last.slant.bold === part.slant.bold && !last.slant.italic && !part.slant.italic)
      result[result.length - 1] = { ...last, text: last.text + part.text };
    else result.push(part);
  }
  return result;
}

function row(all: readonly Formula[], setting: Setting): Block {
  const parts = joined(all);
  const solid = parts.filter(({ kind }) => kind !== 'space');
  const roles = rolesOf(solid);
  let index = -1;
  return inRow(
    parts.flatMap((part) => {
      const gap =
        part.kind !== 'space' && ++index > 0 ? gapBetween(roles[index - 1], roles[index], setting.level > 0) : 0;
      return [space((gap * setting.size) / 18), set(part, setting)];
    }),
  );
}

/** How far the ink of a slanted letter reaches beyond its advance, to the left and to the right. */
function overhang({ text, slant }: Of<'letters'>, setting: Setting): XY {
  const { runs } = letters(text, setting, slant);
  if (!slant.italic || runs.length !== 1) return [0, 0];
  const { left, right, advance } = inkOf(runs[0]);
  return [Math.max(-left, 0), Math.max(right - advance, 0) + 0.02 * setting.size];
}

function scripts({ base, sub, sup }: Of<'scripts'>, setting: Setting): Block {
  const em = setting.size;
  const body = set(base, setting);
  // The degree sign and the prime are drawn raised already.
  const sign = sup?.kind === 'row' && sup.parts.length === 1 ? sup.parts[0] : sup;
  const raised = sign?.kind === 'letters' && /^(∘|′+)$/.test(sign.text) ? sign.text.replace('∘', '°') : '';
  const [low, small] = [sub, sup].map((script) => (script ? set(script, smaller(setting)) : space(0)));
  const high = raised ? letters(raised, setting, UPRIGHT) : small;
  const rise = sup && !raised ? Math.max(0.38 * em, body.ascent - 0.36 * em, high.descent + 0.12 * em) : 0;
  let drop = sub ? Math.max(0.18 * em, body.descent - 0.05 * em, low.ascent - 0.38 * em) : 0;
  if (sub && sup && !raised) drop = Math.max(drop, low.ascent + high.descent + 0.14 * em - rise);
  const tuck = base.kind === 'letters' ? overhang(base, setting)[1] : 0;
  return overlaid(body.width + Math.max(low.width - tuck, high.width) + 0.04 * em, [
    [body, [0, 0]],
    [low, [body.width - tuck, drop]],
    [high, [body.width, -rise]],
  ]);
}

const bar = (from: number, to: number, y: number, em: number): [Block, XY] => [
  stroke(
    [from, to].map((x) => [x, y]),
    RULE * em,
  ),
  [0, 0],
];

function fraction({ above, below }: Of<'fraction'>, setting: Setting): Block {
  const em = setting.size;
  const [top, bottom] = [above, below].map((part) => set(part, smaller(setting)));
  const width = Math.max(top.width, bottom.width) + 0.3 * em;
  return overlaid(width, [
    [top, [(width - top.width) / 2, -(AXIS + 0.13) * em - top.descent]],
    bar(0.1 * em, width - 0.1 * em, -AXIS * em, em),
    [bottom, [(width - bottom.width) / 2, (0.13 - AXIS) * em + Math.max(bottom.ascent, 0.48 * em)]],
  ]);
}

function root({ body, index }: Of<'root'>, setting: Setting): Block {
  const em = setting.size;
  const inside = set(body, setting);
  const degree = index ? set(index, smaller(smaller(setting))) : space(0);
  const [top, bottom] = [-Math.max(inside.ascent, 0.55 * em) - 0.16 * em, Math.max(inside.descent, 0.08 * em)];
  const [left, hook] = [Math.max(degree.width - 0.3 * em, 0.06 * em), bottom + 0.48 * (top - bottom)];
  const end = left + 0.68 * em + inside.width;
  const sign: XY[] = [
    [left, hook + 0.07 * em],
    [left + 0.11 * em, hook],
    [left + 0.29 * em, bottom],
    [left + 0.56 * em, top],
    [end, top],
  ];
  return overlaid(end + 0.06 * em, [
    [degree, [0, hook - 0.1 * em - degree.descent]],
    [stroke(sign, RULE * em), [0, 0]],
    [stroke(sign.slice(1, 3), 1.7 * RULE * em), [0, 0]],
    [inside, [left + 0.62 * em, 0]],
  ]);
}

function accent({ body, sign }: Of<'accent'>, setting: Setting): Block {
  const inside = set(body, setting);
  const mark = letters(sign, sign === '→' ? smaller(smaller(setting)) : setting, UPRIGHT);
  const { left, right, low } = inkOf(mark.runs[0]);
  const lean = inside.runs.at(0)?.face.italic ? 0.12 * inside.ascent : 0;
  const lift = inside.ascent + 0.08 * setting.size - low;
  const block = overlaid(inside.width, [
    [inside, [0, 0]],
    [mark, [(inside.width - left - right) / 2 + lean, -lift]],
  ]);
  return { ...block, descent: inside.descent };
}

function fenced({ body, fences }: Of<'fenced'>, setting: Setting): Block {
  const inside = set(body, setting);
  const axis = AXIS * setting.size;
  const height = 2 * Math.max(inside.ascent - axis, inside.descent + axis);
  const [open, close] = fences.map((fence) => {
    const plain = letters(fence, setting, UPRIGHT);
    const growth = height / (plain.ascent + plain.descent);
    if (fence === '' || growth < 1.1) return plain;
    const grown = letters(fence, { ...setting, size: setting.size * growth }, UPRIGHT);
    return overlaid(grown.width, [[grown, [0, (grown.ascent - grown.descent) / 2 - axis]]]);
  });
  return inRow([open, inside, close]);
}

function set(formula: Formula, setting: Setting): Block {
  switch (formula.kind) {
    case 'letters': {
      const [before, after] = overhang(formula, setting);
      return inRow([space(before), letters(formula.text, setting, formula.slant), space(after)]);
    }
    case 'space':
      return space(formula.ems * setting.size);
    case 'row':
      return row(formula.parts, setting);
    case 'scripts':
      return scripts(formula, setting);
    case 'fraction':
      return fraction(formula, setting);
    case 'root':
      return root(formula, setting);
    case 'accent':
      return accent(formula, setting);
    case 'overline': {
      const inside = set(formula.body, setting);
      const line = bar(0.04 * setting.size, inside.width, -inside.ascent - 0.14 * setting.size, setting.size);
      return overlaid(inside.width, [[inside, [0, 0]], line]);
    }
    case 'fenced':
      return fenced(formula, setting);
  }
}

export const setFormula = (formula: Formula, type: Type): Block => set(formula, { ...type, level: 0 });
