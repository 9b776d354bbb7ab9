import { contains } from '../chart/layout.ts';
import type { Box } from '../chart/layout.ts';
import type { XY } from '../chart/scene.ts';
import { distance, lengthOf, stations } from './geometry.ts';
import type { Station } from './geometry.ts';

/** In ems. */
const [HEAD, SPACING] = [0.5, 16];
/** A trajectory that winds round and round gets no more. */
const MOST_HEADS = 8;
/** Ahead of the tip and beside it, in lengths of the head. */
const CORNERS: readonly XY[] = [
  [0, 0],
  [-1, 0.33],
  [-0.78, 0],
  [-1, -0.33],
];
/** Each head has so many places to choose from. It tries the middle one first. */
const CHOICES = [3, 2, 4, 1, 5, 0, 6];

/** Its tip lies `lead` of its length ahead of the station. */
function headAt({ at: [x, y], direction: [dx, dy] }: Station, length: number, lead: number): XY[] {
  return CORNERS.map(([ahead, aside]) => [
    x + length * ((ahead + lead) * dx - aside * dy),
    y + length * ((ahead + lead) * dy + aside * dx),
  ]);
}

/** The outlines of the arrow heads in one frame. */
export class Arrows {
  private readonly taken: XY[] = [];
  private readonly frame: Box;
  private readonly em: number;

  constructor(frame: Box, em: number) {
    [this.frame, this.em] = [frame, em];
  }

  /** The tip covers the shaft's blunt end. */
  atEnd(points: readonly XY[]): XY[][] {
    const [from, at] = points.slice(-2);
    const step = distance(from, at);
    if (step === 0) return [];
    const direction: XY = [(at[0] - from[0]) / step, (at[1] - from[1]) / step];
    return [headAt({ at, direction }, Math.min(HEAD * this.em, lengthOf(points) / 2), 0.25)];
  }

  /** About evenly spaced, and clear of the frame and of other heads. */
  along(points: readonly XY[]): XY[][] {
    const [length, size] = [lengthOf(points), HEAD * this.em];
    if (length < 4 * size) return [];
    const count = Math.min(Math.max(Math.round(length / (SPACING * this.em)), 1), MOST_HEADS);
    const step = length / (count * CHOICES.length);
    const places = stations(points, step / 2, step);
    const isFree = ({ at }: Station): boolean =>
      contains(this.frame, at, -size / 2) && this.taken.every((other) => distance(at, other) > 1.3 * size);
    return Array.from({ length: count }).flatMap((_, head) => {
      const place = CHOICES.map((choice) => places[head * CHOICES.length + choice]).find(isFree);
      if (place === undefined) return [];
      this.taken.push(place.at);
      return [headAt(place, size, 0.5)];
    });
  }
}
