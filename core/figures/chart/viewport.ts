import { contains, toData, toPixel } from './layout.ts';
import type { Layout } from './layout.ts';
import type { Viewport, XY } from './scene.ts';
import type { Range } from './ticks.ts';

/** Something in a plot that has a tooltip and can be chosen. */
export interface Target {
  readonly at: XY;
  readonly title: string;
  readonly rows: readonly { readonly name: string; readonly value: number; readonly error?: number }[];
  readonly note?: string;
  /** It counts as so many pixels nearer than it is. */
  readonly pull?: number;
}

/** Keeps the old range where the new one would be lost in rounding, or overflow. */
function checked(next: Range, old: Range): Range {
  const [span, magnitude] = [next[1] - next[0], Math.max(Math.abs(next[0]), Math.abs(next[1]))];
  return span > Math.max(1e-13 * magnitude, 1e-100) && magnitude < 1e100 ? next : old;
}

/** Multiplies the spans by `factors`, keeping what lies under `pixel` in place. */
export function zoomed(layout: Layout, pixel: XY, factors: XY): Viewport {
  const centre = toData(layout, pixel);
  const scaled = (range: Range, axis: number): Range => {
    const move = (end: number): number => centre[axis] + (end - centre[axis]) * factors[axis];
    return checked([move(range[0]), move(range[1])], range);
  };
  return { x: scaled(layout.viewport.x, 0), y: scaled(layout.viewport.y, 1) };
}

/** What lies between two corners, in pixels. */
export function boxed(layout: Layout, from: XY, to: XY): Viewport {
  const [a, b] = [toData(layout, from), toData(layout, to)];
  const between = (axis: number, old: Range): Range =>
    checked([Math.min(a[axis], b[axis]), Math.max(a[axis], b[axis])], old);
  return { x: between(0, layout.viewport.x), y: between(1, layout.viewport.y) };
}

/** Drags the picture by so many pixels. */
export function panned(layout: Layout, [dx, dy]: XY): Viewport {
  const { left, top, width, height } = layout.frame;
  return boxed(layout, [left - dx, top - dy], [left + width - dx, top + height - dy]);
}

/** Among those in view and within `reach` pixels. */
export function nearest<T extends Target>(targets: readonly T[], layout: Layout, pixel: XY, reach: number): T | null {
  let [best, least]: [T | null, number] = [null, reach];
  for (const target of targets) {
    const at = toPixel(layout, target.at);
    const distance = Math.hypot(at[0] - pixel[0], at[1] - pixel[1]) - (target.pull ?? 0);
    if (distance < least && contains(layout.frame, at)) [best, least] = [target, distance];
  }
  return best;
}
