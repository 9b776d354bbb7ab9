import type { Box, Size } from '../chart/layout.ts';
import type { XY } from '../chart/scene.ts';
import { addTitle, roomAlong, tickLabels, tickMarks } from './axis.ts';
import type { Ruler } from './axis.ts';
import { path, polylines, textAt } from './drawing.ts';
import type { Pen } from './pen.ts';
import { levelScale } from './scale.ts';
import type { ColourBar } from './sheet.ts';
import { parcelOf, Surround } from './surround.ts';
import type { Parcel } from './surround.ts';

/** In ems. */
const [THICKNESS, LONGEST_BELOW, LONGEST_HEADING] = [0.9, 28, 3.5];

/** As long as the frame's side, and still to be moved out to it. */
export function colourBarOf(bar: ColourBar, frame: Size, side: 'right' | 'bottom', pen: Pen): Parcel {
  const thickness = THICKNESS * pen.em;
  const whole = side === 'right' ? frame.height : Math.min(frame.width, LONGEST_BELOW * pen.em);
  const [before, after] = (bar.beyond ?? [false, false]).map((goesOn) => (goesOn ? Math.min(thickness, whole / 8) : 0));
  const length = whole - before - after;
  const start = side === 'right' ? frame.height - before : (frame.width - whole) / 2 + before;
  const place = (along: number, across: number): XY =>
    side === 'right' ? [across, start - along] : [start + along, across];
  const boxBetween = (from: number, to: number): Box =>
    side === 'right'
      ? { left: 0, top: start - to, width: thickness, height: to - from }
      : { left: start + from, top: 0, width: to - from, height: thickness };

  const tail = [place(length, 0), place(length + after, thickness / 2), place(length, thickness)];
  const outlineFrom = (from: number): string =>
    polylines([[...tail, place(from, thickness), place(from || -before, thickness / 2), place(from, 0)]], true);
  // Each band runs on under the later ones, which leaves no seams.
  const bands = bar.inks.flatMap((ink, index) =>
    path(outlineFrom((index * length) / bar.inks.length), { fill: pen.colour(ink) }),
  );

  const box = boxBetween(0, length);
  const scale = levelScale(bar.levels, bar.log ?? false, roomAlong(box, side, pen));
  const ruler: Ruler = { frame: box, side, range: [0, bar.inks.length], scale, isOutward: true };
  const surround = new Surround(boxBetween(-before, length + after));
  surround.add({ items: [...bands, ...path(outlineFrom(0), pen.rule), ...tickMarks(ruler, pen)], boxes: [] });
  surround.add(parcelOf(tickLabels(ruler, pen)));
  // A short title heads the bar: beside it, it would be read with the next chart's axis.
  const heading = pen.set(bar.title);
  const isHeaded = side === 'right' && heading.width > 0 && heading.width < LONGEST_HEADING * pen.em;
  addTitle(surround, ruler, isHeaded ? '' : bar.title, pen);
  const left = Math.max((thickness - heading.width) / 2, -0.3 * pen.em);
  if (isHeaded) surround.stack(parcelOf([textAt(heading, [left, 0], [0, 0])]), 'top', 0.4 * pen.em);
  return surround;
}
