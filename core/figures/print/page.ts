/** Lays a sheet out. Margins depend on the ticks, and ticks on the room that the margins leave, so it takes rounds. */
import type { Box } from '../chart/layout.ts';
import { letterOf, POINTS_PER_MM } from '../figure.ts';
import { aspectOf, insideOf, isFilled, surroundOf } from './chart.ts';
import { checkSheet } from './check.ts';
import { textAt } from './drawing.ts';
import type { Drawing, Item } from './drawing.ts';
import { bottomOf, rightOf } from './geometry.ts';
import { shareOut } from './grid.ts';
import type { Lot, Margins } from './grid.ts';
import { penFor } from './pen.ts';
import type { Pen } from './pen.ts';
import { FigureError } from './sheet.ts';
import type { Chart, Sheet } from './sheet.ts';
import type { Surround } from './surround.ts';
import { MISSING_SIGN } from './text/block.ts';
import type { Block } from './text/block.ts';

const SIDES = ['left', 'right', 'top', 'bottom'] as const;
/** After so many rounds margins only grow, which makes the rounds end. */
const [FREE_ROUNDS, MOST_ROUNDS] = [3, 40];
/** In ems. */
const SMALLEST_FRAME = 2;

const tagOf = (index: number): string => `(${letterOf(index)})`;

function tooSmall({ width, height, fontSize }: Sheet): FigureError {
  const size = height === null ? `A width of ${width} mm` : `A page of ${width} × ${height} mm`;
  return new FigureError(
    `${size} leaves no room for the plots beside their labels at ${fontSize} points. ` +
      'Make the figure larger or the font smaller, or use fewer panels or shorter texts.',
  );
}

/** Above the frame's left margin, and clear of all in it, so that it can move up and left to line up with others. */
function withLetter(margins: Margins, { boxes }: Surround, letter: Block, em: number): Margins {
  const clear = 0.5 * em;
  const below = Math.min(0, ...boxes.filter(({ left }) => left < -0.01).map(({ top }) => top));
  return {
    ...margins,
    left: Math.max(margins.left, letter.width + clear),
    top: Math.max(margins.top, letter.ascent + letter.descent + 0.4 * clear - below),
  };
}

function marginsOf({ bounds }: Surround, { width, height }: Box): Margins {
  return { left: -bounds.left, right: rightOf(bounds) - width, top: -bounds.top, bottom: bottomOf(bounds) - height };
}

function settle(
  sheet: Sheet,
  charts: readonly Chart[],
  pen: Pen,
): { lots: Lot[]; surrounds: Surround[]; height: number } {
  const { em } = pen;
  const page = {
    width: sheet.width * POINTS_PER_MM,
    height: sheet.height && sheet.height * POINTS_PER_MM,
    columns: sheet.columns,
    em,
  };
  const isOutward = charts.some(isFilled);
  let margins = charts.map((): Margins => ({ left: 0, right: 0, top: 0, bottom: 0 }));
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const tenants = charts.map((chart, index) => ({
      span: Math.max(chart.span ?? 1, 1),
      aspect: chart.fitted ? aspectOf(chart) : null,
      margins: margins[index],
    }));
    const { lots, height } = shareOut(tenants, page);
    const isCramped = ({ frame: { width, height: own } }: Lot, index: number): boolean =>
      !(Math.min(width, own) > 0 && (charts[index].fitted ? Math.max : Math.min)(width, own) >= SMALLEST_FRAME * em);
    if (lots.some(isCramped)) break;
    const surrounds = charts.map((chart, index) => surroundOf(chart, lots[index].frame, isOutward, pen));
    const needed = surrounds.map((surround, index) => {
      const own = marginsOf(surround, lots[index].frame);
      return charts.length > 1 ? withLetter(own, surround, pen.set(tagOf(index)), em) : own;
    });
    const isEnough = needed.every((own, index) => SIDES.every((side) => own[side] <= margins[index][side] + 0.01));
    if (round >= FREE_ROUNDS && isEnough) {
      const aligned = lots.map(({ frame, left }, index) => surroundOf(charts[index], frame, isOutward, pen, left));
      return { lots, surrounds: aligned, height };
    }
    margins = needed.map((own, index) => {
      if (round < FREE_ROUNDS) return own;
      const [left, right, top, bottom] = SIDES.map((side) => Math.max(own[side], margins[index][side]));
      return { left, right, top, bottom };
    });
  }
  throw tooSmall(sheet);
}

function listed(texts: readonly string[]): string {
  return texts.slice(0, 8).join(', ') + (texts.length > 8 ? ` and ${texts.length - 8} more` : '');
}

const codeOf = (character: string): string =>
  `${character.toWellFormed()} (U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')})`;

function drawCharts(sheet: Sheet, charts: readonly Chart[], pen: Pen): { drawing: Drawing; warnings: string[] } {
  const { lots, surrounds, height } = settle(sheet, charts, pen);
  const insides = charts.map((chart, index) => insideOf(chart, lots[index].frame, pen));
  if (!insides.every((inside) => inside !== null)) {
    const moved = charts.map((chart, index): Chart => (insides[index] ? chart : { ...chart, legendPlace: 'above' }));
    return drawCharts(sheet, moved, pen);
  }
  const warnings: string[] = [];
  const items = lots.map(({ frame, left, top }, index): Item => {
    const { dropped, items: inside } = insides[index];
    const where = charts.length > 1 ? ` in ${tagOf(index)}` : '';
    if (dropped.length > 0)
      warnings.push(`No room${where} for the labels ${listed(dropped)}. Narrow the axes or enlarge the figure.`);
    if (
      charts[index].legendPlace !== sheet.charts[index].legendPlace &&
      (sheet.charts[index].legendPlace ?? 'auto') !== 'auto'
    )
      warnings.push(`The legend${where} is too large for its corner, and stands above the frame.`);
    const letter = charts.length > 1 ? [textAt(pen.set(tagOf(index)), [-left, -top], [0, 0])] : [];
    return { kind: 'group', at: [frame.left, frame.top], items: [...letter, ...inside, ...surrounds[index].items] };
  });
  if (pen.missing.size > 0)
    warnings.push(`The fonts lack ${listed([...pen.missing].map(codeOf))}, shown as ${MISSING_SIGN}.`);
  return { drawing: { title: sheet.title, width: sheet.width * POINTS_PER_MM, height, items }, warnings };
}

export function drawSheet(sheet: Sheet): { drawing: Drawing; warnings: string[] } {
  checkSheet(sheet);
  return drawCharts(sheet, sheet.charts, penFor(sheet));
}
