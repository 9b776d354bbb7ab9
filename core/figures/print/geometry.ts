import type { Box } from '../chart/layout.ts';
import type { XY } from '../chart/scene.ts';

/** In points: a third of a dot at 600 dpi. */
const TOLERANCE = 0.04;
/** Simplifying takes quadratic time at worst, so long lines go in parts. */
const PART = 2000;

export const rightOf = (box: Box): number => box.left + box.width;
export const bottomOf = (box: Box): number => box.top + box.height;

export const centreOf = (box: Box): XY => [box.left + box.width / 2, box.top + box.height / 2];

export const spotAt = ([left, top]: XY): Box => ({ left, top, width: 0, height: 0 });

/** About the origin, by so many degrees clockwise. */
export function turned([x, y]: XY, angle: number): XY {
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  return [cos * x - sin * y, sin * x + cos * y];
}

export const grown = ({ left, top, width, height }: Box, by: number): Box => ({
  left: left - by,
  top: top - by,
  width: width + 2 * by,
  height: height + 2 * by,
});

export const cornersOf = (box: Box): XY[] => [
  [box.left, box.top],
  [rightOf(box), box.top],
  [rightOf(box), bottomOf(box)],
  [box.left, bottomOf(box)],
];

export function hull(boxes: readonly Box[]): Box {
  const [left, top] = [Math.min(...boxes.map((box) => box.left)), Math.min(...boxes.map((box) => box.top))];
  return { left, top, width: Math.max(...boxes.map(rightOf)) - left, height: Math.max(...boxes.map(bottomOf)) - top };
}

export const isWithin = (inner: Box, outer: Box): boolean =>
  inner.left >= outer.left &&
  inner.top >= outer.top &&
  rightOf(inner) <= rightOf(outer) &&
  bottomOf(inner) <= bottomOf(outer);

export const distance = (a: XY, b: XY): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

export const between = (a: XY, b: XY, share: number): XY => [
  a[0] + share * (b[0] - a[0]),
  a[1] + share * (b[1] - a[1]),
];

function squaredDistanceToSegment(point: XY, from: XY, to: XY): number {
  const [x, y, dx, dy] = [point[0] - from[0], point[1] - from[1], to[0] - from[0], to[1] - from[1]];
  const share = Math.min(Math.max((x * dx + y * dy) / (dx * dx + dy * dy) || 0, 0), 1);
  return (x - share * dx) ** 2 + (y - share * dy) ** 2;
}

/** Leaves out the corners that print would not show (Douglas–Peucker). */
export function simplified(points: readonly XY[]): XY[] {
  const kept = new Uint8Array(points.length).fill(1, 0, 1);
  const pending: [number, number][] = [];
  for (let first = 0; first < points.length - 1; first += PART)
    pending.push([first, Math.min(first + PART, points.length - 1)]);
  for (const [first, last] of pending) {
    kept[last] = 1;
    let [furthest, most] = [-1, TOLERANCE ** 2];
    for (let index = first + 1; index < last; index++) {
      const away = squaredDistanceToSegment(points[index], points[first], points[last]);
      if (away > most) [furthest, most] = [index, away];
    }
    if (furthest >= 0) pending.push([first, furthest], [furthest, last]);
  }
  return points.filter((_, index) => kept[index]);
}

/** The part of a polygon within a box (Sutherland–Hodgman). It winds as before. */
export function clipRing(ring: readonly XY[], box: Box): readonly XY[] {
  const sides = [
    [0, box.left, 1],
    [0, rightOf(box), -1],
    [1, box.top, 1],
    [1, bottomOf(box), -1],
  ];
  return sides.reduce((points, [axis, edge, sign]) => {
    const isInside = (point: XY): boolean => sign * (point[axis] - edge) >= 0;
    if (points.every(isInside)) return points;
    return points.flatMap((to, index) => {
      const from = points.at(index - 1)!;
      const crossing =
        isInside(from) === isInside(to) ? [] : [between(from, to, (edge - from[axis]) / (to[axis] - from[axis]))];
      return isInside(to) ? [...crossing, to] : crossing;
    });
  }, ring);
}

/** By the nonzero rule. */
export function encloses(rings: readonly (readonly XY[])[], [x, y]: XY): boolean {
  let winding = 0;
  for (const ring of rings) {
    ring.forEach((to, index) => {
      const from = ring.at(index - 1)!;
      const crosses = from[1] <= y !== to[1] <= y && between(from, to, (y - from[1]) / (to[1] - from[1]))[0] > x;
      if (crosses) winding += Math.sign(to[1] - from[1]);
    });
  }
  return winding !== 0;
}

export const lengthOf = (points: readonly XY[]): number =>
  points.reduce((sum, point, index) => (index === 0 ? 0 : sum + distance(points[index - 1], point)), 0);

export interface Station {
  readonly at: XY;
  /** Of unit length. */
  readonly direction: XY;
}

/** Places along a line, `spacing` apart, the first at the length `start`. */
export function stations(points: readonly XY[], start: number, spacing: number): Station[] {
  const found: Station[] = [];
  let ahead = start;
  for (let index = 1; index < points.length; index++) {
    const [from, to] = [points[index - 1], points[index]];
    const length = distance(from, to);
    for (; ahead < length; ahead += spacing)
      found.push({
        at: between(from, to, ahead / length),
        direction: [(to[0] - from[0]) / length, (to[1] - from[1]) / length],
      });
    ahead -= length;
  }
  return found;
}
