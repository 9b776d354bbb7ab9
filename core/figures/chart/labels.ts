import { clipLine, contains, FONT_SIZE, textWidth, toPixel } from './layout.ts';
import type { Box, Layout } from './layout.ts';
import type { Ink, Mark, XY } from './scene.ts';

export interface PlacedLabel {
  readonly text: string;
  readonly ink: Ink;
  readonly box: Box;
}

/** Around a marker, the diagonals first. */
const DIRECTIONS: readonly XY[] = [
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
  [0, -1],
  [1, 0],
  [-1, 0],
  [0, 1],
];

/** Among more, labels do not try to keep off them. */
const FEW_LINES = 16;

const around = ([x, y]: XY, width: number, height: number): Box => ({
  left: x - width / 2,
  top: y - height / 2,
  width,
  height,
});

const distance = (a: XY, b: XY): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

export const overlap = (a: Box, b: Box): boolean =>
  a.left < b.left + b.width && b.left < a.left + a.width && a.top < b.top + b.height && b.top < a.top + a.height;

/** Each label takes the first place inside the frame that covers no marker and no other label. One without waits for a zoom. */
export function placeLabels(marks: readonly Mark[], layout: Layout): PlacedLabel[] {
  const { frame } = layout;
  const markers = marks
    .filter((mark) => mark.kind === 'marker')
    .map((marker) => ({ marker, at: toPixel(layout, marker.at) }))
    .filter(({ at }) => contains(frame, at));
  // Open markers come and go with the selection, and must not push the labels about.
  const taken = markers
    .filter(({ marker }) => marker.fill !== null)
    .map(({ marker, at }) => around(at, marker.size, marker.size));
  const placed: PlacedLabel[] = [];
  const isFree = (box: Box): boolean =>
    contains(frame, [box.left, box.top]) &&
    contains(frame, [box.left + box.width, box.top + box.height]) &&
    !taken.some((other) => overlap(box, other));

  function place(text: string, ink: Ink, centres: (width: number, height: number) => XY[]): void {
    const [width, height] = [textWidth(text) + 4, FONT_SIZE + 3];
    const box = centres(width, height)
      .map((centre) => around(centre, width, height))
      .find(isFree);
    if (box === undefined) return;
    taken.push(box);
    placed.push({ text, ink, box });
  }

  const labelled = markers.filter(({ marker }) => marker.label !== undefined);
  const lines = marks.flatMap((mark) => (mark.kind === 'line' && labelled.length > 0 ? [mark.points] : []));
  const curves = lines.length > FEW_LINES ? [] : lines.map((line) => line.map((at) => toPixel(layout, at)));
  for (const { marker, at } of labelled) {
    // Lying nearer to another point, where it would be read as that one's, is worse than lying on a curve.
    const badness = (centre: XY, width: number, height: number): number =>
      2 * Number(labelled.some((other) => distance(other.at, centre) < distance(at, centre) - 1)) +
      Number(curves.some((curve) => clipLine(curve, around(centre, width, height)).length > 0));
    place(marker.label ?? '', 'text', (width, height) =>
      [marker.size / 2 + 1, marker.size / 2 + 15].flatMap((gap) =>
        DIRECTIONS.map(([dx, dy]): XY => [at[0] + dx * (gap + width / 2), at[1] + dy * (gap + height / 2)])
          .map((centre) => ({ centre, cost: badness(centre, width, height) }))
          .sort((a, b) => a.cost - b.cost)
          .map(({ centre }) => centre),
      ),
    );
  }
  for (const mark of marks) {
    if (mark.kind === 'caption') place(mark.text, mark.ink, () => mark.places.map((at) => toPixel(layout, at)));
  }
  return placed;
}
