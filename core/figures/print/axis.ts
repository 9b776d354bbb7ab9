/** The ticks, labels and title along one side of a frame or a colour bar. */
import type { Box } from '../chart/layout.ts';
import type { XY } from '../chart/scene.ts';
import type { Range } from '../chart/ticks.ts';
import { path, polylines, textAt } from './drawing.ts';
import type { Path, Text } from './drawing.ts';
import { bottomOf, centreOf, hull, rightOf } from './geometry.ts';
import type { Pen } from './pen.ts';
import type { Room, Scale } from './scale.ts';
import { parcelOf } from './surround.ts';
import type { Side, Surround } from './surround.ts';

export interface Ruler {
  readonly frame: Box;
  readonly side: Side;
  readonly range: Range;
  readonly scale: Scale;
  readonly isOutward: boolean;
}

/** In ems. */
const [MAJOR, MINOR, GAP] = [0.4, 0.22, 0.4];
/** Titles wrap at the length of their axis, but at no less than this. */
export const SHORTEST_LINE = 9;

const isLevel = (side: Side): boolean => side === 'top' || side === 'bottom';

export function roomAlong(frame: Box, side: Side, pen: Pen): Room {
  if (isLevel(side))
    return { length: frame.width, spacing: 4.6 * pen.em, extent: (label) => pen.set(label).width + 0.9 * pen.em };
  return { length: frame.height, spacing: 3.2 * pen.em, extent: (label) => pen.set(label).ascent + 0.55 * pen.em };
}

/** The place of a value, so far outside the frame. */
function placeOf({ frame, side, range: [low, high] }: Ruler, value: number, out: number): XY {
  const share = (value - low) / (high - low);
  if (isLevel(side))
    return [frame.left + share * frame.width, side === 'top' ? frame.top - out : bottomOf(frame) + out];
  return [side === 'left' ? frame.left - out : rightOf(frame) + out, bottomOf(frame) - share * frame.height];
}

export function tickMarks(ruler: Ruler, pen: Pen): Path[] {
  const { frame, scale, isOutward, range } = ruler;
  const major = scale.major.map(({ value }) => value);
  const minor = scale.minor.filter((value) =>
    major.every((own) => Math.abs(own - value) > 1e-4 * (range[1] - range[0])),
  );
  const em = isOutward ? pen.em : -Math.min(pen.em, frame.width / 4, frame.height / 4);
  const marks = (values: readonly number[], length: number): string =>
    polylines(values.map((value) => [placeOf(ruler, value, 0), placeOf(ruler, value, length * em)]));
  return [
    ...path(marks(major, MAJOR), pen.rule),
    ...path(marks(minor, MINOR), { ...pen.rule, width: 0.75 * pen.rule.width! }),
  ];
}

export function tickLabels(ruler: Ruler, pen: Pen): Text[] {
  const { side, scale, isOutward } = ruler;
  const blocks = scale.major.map(({ label }) => pen.set(label));
  const ascent = Math.max(...blocks.map((block) => block.ascent));
  // Beside a colour bar the digits line up, and minus signs stand out to the left.
  const sign = (label: string): number => (/^\$?[-−]/.test(label) ? pen.set('−').width : 0);
  const indent = Math.max(...scale.major.map(({ label }) => sign(label)));
  return scale.major.map(({ value, label }, index) => {
    const block = blocks[index];
    const [x, y] = placeOf(ruler, value, (isOutward ? MAJOR + 0.7 * GAP : GAP) * pen.em);
    if (side === 'bottom') return textAt(block, [x, y + ascent - block.ascent], [0.5, 0]);
    const top = y + 0.33 * pen.em - block.ascent;
    return side === 'left' ? textAt(block, [x, top], [1, 0]) : textAt(block, [x + indent - sign(label), top], [0, 0]);
  });
}

/** Adds the title beyond the labels, at least as far out as `reach`, and the common factor at the axis's end. */
export function addTitle(surround: Surround, ruler: Ruler, title: string, pen: Pen, reach?: number): void {
  const { frame, side, scale } = ruler;
  const block = pen.set(title, { width: Math.max(isLevel(side) ? frame.width : frame.height, SHORTEST_LINE * pen.em) });
  const note = pen.set(scale.note);
  // A strip as long as the axis keeps the texts beyond all the labels, and not between two.
  const stack = (texts: readonly Text[], gap: number): void => {
    const shown = texts.filter((text) => text.block.width > 0);
    if (shown.length === 0) return;
    const box = hull(shown.map((text) => text.box));
    const strip = isLevel(side) ? { left: frame.left, width: frame.width } : { top: frame.top, height: frame.height };
    surround.stack({ items: shown, boxes: [box, { ...box, ...strip }] }, side, gap * pen.em, reach);
  };
  if (isLevel(side)) {
    const named = textAt(block, [centreOf(frame)[0], -block.ascent], [0.5, 0]);
    const noted = textAt(note, [rightOf(frame), -note.ascent], [1, 0]);
    const shareLine = rightOf(named.box) + pen.em < noted.box.left;
    for (const line of shareLine ? [[noted, named]] : [[noted], [named]]) stack(line, 1.3 * GAP);
  } else {
    if (scale.note) surround.stack(parcelOf([textAt(note, [frame.left, 0], [0, 0])]), 'top', GAP * pen.em);
    // A lone symbol stays upright: on its side, a p reads as a d.
    stack([textAt(block, centreOf(frame), [0.5, 0.5], block.width > 1.5 * pen.em ? -90 : 0)], 1.5 * GAP);
  }
}
