/** The ticks, labels and title along one side of a frame or a colour bar. */
import type { Box } from '../chart/layout.ts';
import type { XY } from '../chart/scene.ts';
import type { Range } from '../chart/ticks.ts';
import { path, polylines, textAt } from './drawing.ts';
import type { Path, Text } from './drawing.ts';
import { bottomOf, hull, rightOf } from './geometry.ts';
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

/** Adds the title beyond the labels, and the common factor at the far end of the axis. */
export function addTitle(
  surround: Surround,
  { frame, side, scale }: Ruler,
  title: string,
  pen: Pen,
  reach?: number,
): void {
  const middle: XY = [frame.left + frame.width / 2, frame.top + frame.height / 2];
  const width = Math.max(isLevel(side) ? frame.width : frame.height, SHORTEST_LINE * pen.em);
  const [gap, note] = [GAP * pen.em, pen.set(scale.note)];
  if (scale.note && !isLevel(side)) surround.stack(parcelOf([textAt(note, [frame.left, 0], [0, 0])]), 'top', gap);
  // A box as long as the axis keeps the title beyond all the labels, and not between two.
  const stackInLine = (texts: Text[]): void => {
    const box = hull(texts.map((text) => text.box));
    const strip = isLevel(side)
      ? { ...box, left: frame.left, width: frame.width }
      : { ...box, top: frame.top, height: frame.height };
    surround.stack({ items: texts, boxes: [box, strip] }, side, (isLevel(side) ? 1.1 : 1.3) * gap, reach);
  };
  const block = pen.set(title, { width });
  const named =
    block.width > 0
      ? [
          textAt(
            block,
            isLevel(side) ? [middle[0], -block.ascent] : middle,
            [0.5, isLevel(side) ? 0 : 0.5],
            !isLevel(side),
          ),
        ]
      : [];
  const noted = scale.note && isLevel(side) ? [textAt(note, [rightOf(frame), -note.ascent], [1, 0])] : [];
  const shareLine = block.width / 2 + note.width + pen.em < frame.width / 2;
  for (const line of shareLine ? [[...noted, ...named]] : [noted, named]) if (line.length > 0) stackInLine(line);
}
