/** Sets a label: words, with mathematics between dollar signs, in as many lines as it needs. */
import type { XY } from '../../chart/scene.ts';
import { FigureError } from '../sheet.ts';
import { inRow, letters, overlaid } from './block.ts';
import type { Block, Type } from './block.ts';
import { UPRIGHT } from './fonts.ts';
import { setFormula } from './formula.ts';
import { parseFormula } from './parse.ts';

const LONGEST = 1000;
/** One that follows an even number of backslashes. */
const DOLLAR = /(?<=(?<!\\)(?:\\\\)*)\$/;
const [RAISED, LOWERED, LEVEL] = ['⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻', '₀₁₂₃₄₅₆₇₈₉₊₋', '0123456789+-'];
const SCRIPTS = new RegExp(`([${RAISED}]+|[${LOWERED}]+)`);

/** A character, or a formula that has been set. Lines break only between pieces. */
type Piece = string | Block;

/** Scripts in Unicode, as in 10⁻³, are set like any others. */
function plainPieces(text: string, type: Type): Piece[] {
  const stretches = text.replace(/\\([\\$])/g, '$1').split(SCRIPTS);
  return stretches.flatMap((stretch, index): Piece[] => {
    if (index % 2 === 0) return [...stretch];
    const [sign, digits] = RAISED.includes(stretch[0]) ? ['^', RAISED] : ['_', LOWERED];
    const script = [...stretch].map((digit) => LEVEL[digits.indexOf(digit)]).join('');
    return [setFormula(parseFormula(`${sign}{${script}}`), type)];
  });
}

function piecesOf(text: string, type: Type): Piece[] {
  const stretches = text
    .normalize('NFC')
    .replace(/\r\n?/g, '\n')
    .replace(/\p{Cf}|\p{Variation_Selector}/gu, '')
    .replace(/(?!\n)[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ')
    .split(DOLLAR);
  // The last dollar sign has no partner.
  if (stretches.length % 2 === 0) stretches.push(stretches.splice(-2).join('$'));
  return stretches.flatMap((stretch, index) =>
    index % 2 === 0 ? plainPieces(stretch, type) : [setFormula(parseFormula(stretch.replaceAll('\n', ' ')), type)],
  );
}

function lineOf(pieces: readonly Piece[], type: Type): Block {
  const stretches: Piece[] = [];
  for (const piece of pieces) {
    const last = stretches.at(-1);
    if (typeof last === 'string' && typeof piece === 'string') stretches[stretches.length - 1] = last + piece;
    else stretches.push(piece);
  }
  return inRow(stretches.map((piece) => (typeof piece === 'string' ? letters(piece, type, UPRIGHT) : piece)));
}

function splitAt(pieces: readonly Piece[], separator: string): Piece[][] {
  const parts: Piece[][] = [[]];
  for (const piece of pieces) {
    if (piece === separator) parts.push([]);
    else parts[parts.length - 1].push(piece);
  }
  return parts.filter((part) => part.length > 0);
}

/** Breaks at spaces, and inside a word only if that is longer than a line. */
function wrapped(paragraph: readonly Piece[], type: Type, width: number): Block[] {
  const fits = (pieces: readonly Piece[]): boolean => width === Infinity || lineOf(pieces, type).width <= width;
  const lines: Piece[][] = [];
  for (const word of splitAt(paragraph, ' ')) {
    const last = lines.at(-1);
    if (last && fits([...last, ' ', ...word])) last.push(' ', ...word);
    else if (fits(word)) lines.push(word);
    else
      word.forEach((piece, index) => {
        if (index > 0 && fits([...lines[lines.length - 1], piece])) lines[lines.length - 1].push(piece);
        else lines.push([piece]);
      });
  }
  return lines.map((line) => lineOf(line, type));
}

/** At least as high as a digit. `align` is 0 for lines flush left and ½ for centred ones. */
export function typeset(text: string, type: Type, width = Infinity, align = 0.5): Block {
  if (text.length > LONGEST)
    throw new FigureError(`The text “${text.slice(0, 30)}…” has more than ${LONGEST} characters. Shorten it.`);
  const lines = splitAt(piecesOf(text, type), '\n').flatMap((paragraph) => wrapped(paragraph, type, width));
  const widest = Math.max(0, ...lines.map((line) => line.width));
  let baseline = 0;
  const parts = lines.map((line, index): [Block, XY] => {
    if (index > 0) baseline += Math.max(1.2 * type.size, lines[index - 1].descent + line.ascent + 0.15 * type.size);
    return [line, [align * (widest - line.width), baseline]];
  });
  const block = overlaid(widest, parts);
  return { ...block, ascent: Math.max(block.ascent, 0.7 * type.size) };
}
