/** Stacks things around a frame, whose top left corner is the origin, so that none touches another. */
import type { Box } from '../chart/layout.ts';
import type { Item, Text } from './drawing.ts';
import { bottomOf, hull, rightOf } from './geometry.ts';

export type Side = 'left' | 'right' | 'top' | 'bottom';

/** Things that move together, and the boxes that they take. */
export interface Parcel {
  readonly items: readonly Item[];
  readonly boxes: readonly Box[];
}

export const parcelOf = (texts: readonly Text[]): Parcel => ({ items: texts, boxes: texts.map(({ box }) => box) });

export class Surround implements Parcel {
  readonly items: Item[] = [];
  readonly boxes: Box[];

  constructor(frame: Box) {
    this.boxes = [frame];
  }

  get bounds(): Box {
    return hull(this.boxes);
  }

  add({ items, boxes }: Parcel): void {
    this.items.push(...items);
    this.boxes.push(...boxes);
  }

  /**
   * Slides the parcel in from that side until it is `gap` away from the first thing in its way. Its far edge
   * stays at least `reach` from the origin.
   */
  stack({ items, boxes }: Parcel, side: Side, gap: number, reach = -Infinity): void {
    const isAcross = side === 'left' || side === 'right';
    const sign = side === 'left' || side === 'top' ? -1 : 1;
    const ends = (box: Box, alongX: boolean): number[] =>
      alongX ? [box.left, rightOf(box)] : [box.top, bottomOf(box)];
    let shift = -Infinity;
    for (const own of boxes) {
      const [start, end] = ends(own, !isAcross);
      const near = Math.min(...ends(own, isAcross).map((edge) => sign * edge));
      this.boxes.forEach((other, index) => {
        const [from, to] = ends(other, !isAcross);
        // The frame, which comes first, is always in the way.
        if (index > 0 && (from > end + gap || to < start - gap)) return;
        shift = Math.max(shift, ...ends(other, isAcross).map((edge) => sign * edge + gap - near));
      });
    }
    if (shift === -Infinity) return;
    shift = Math.max(shift, reach - Math.max(...ends(hull(boxes), isAcross).map((edge) => sign * edge)));
    const [x, y] = isAcross ? [sign * shift, 0] : [0, sign * shift];
    this.add({
      items: [{ kind: 'group', at: [x, y], items }],
      boxes: boxes.map((box) => ({ ...box, left: box.left + x, top: box.top + y })),
    });
  }
}
