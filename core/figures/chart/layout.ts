import type { Axis, Scene, Viewport, XY } from './scene.ts';
import { linearTicks, logTicks } from './ticks.ts';
import type { Range, Tick } from './ticks.ts';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** In pixels from the top left corner. */
export interface Box extends Size {
  readonly left: number;
  readonly top: number;
}

export interface Layout {
  /** The inside of the axes. */
  readonly frame: Box;
  /** The room that the vertical axis takes. */
  readonly margin: number;
  readonly viewport: Viewport;
  readonly xTicks: readonly Tick[];
  readonly yTicks: readonly Tick[];
}

export const FONT_SIZE = 11;

/** An estimate that errs on the wide side. */
export const textWidth = (text: string): number => text.length * 0.62 * FONT_SIZE;

const widest = (ticks: readonly Tick[]): number => Math.max(0, ...ticks.map(({ label }) => textWidth(label)));

const ticksOf = (axis: Axis, range: Range, count: number): Tick[] => (axis.log ? logTicks : linearTicks)(range, count);

/** Leaves room for the labels, however long they get, and thins out those that would touch. */
export function layOut(scene: Omit<Scene, 'marks'>, viewport: Viewport, size: Size): Layout {
  const tallest = Math.max(size.height - 50, 1);
  const labels = Math.ceil(widest(ticksOf(scene.y, viewport.y, tallest / 48)) / 14) * 14;
  const margin = Math.max(scene.margin ?? 58, 30 + labels);
  const broadest = Math.max(size.width - margin - 16, 1);
  const aspect = (viewport.x[1] - viewport.x[0]) / (viewport.y[1] - viewport.y[0]);
  const width = scene.isometric ? Math.ceil(Math.min(broadest, tallest * aspect)) : broadest;
  const height = scene.isometric ? Math.ceil(Math.min(tallest, broadest / aspect)) : tallest;
  const [left, top] = [margin + ((broadest - width) >> 1), 10 + ((tallest - height) >> 1)];
  const dense = ticksOf(scene.x, viewport.x, width / 76);
  const xTicks = ticksOf(scene.x, viewport.x, width / Math.max(76, 1.5 * (widest(dense) + 10)));
  const yTicks = ticksOf(scene.y, viewport.y, height / 48);
  return { frame: { left, top, width, height }, margin, viewport, xTicks, yTicks };
}

/** Infinity lands far outside the frame. */
function shareOf(value: number, [low, high]: Range): number {
  return Math.abs(value) === Infinity ? 1e3 * Math.sign(value) : (value - low) / (high - low);
}

export function toPixel({ frame, viewport }: Layout, [x, y]: XY): XY {
  return [frame.left + frame.width * shareOf(x, viewport.x), frame.top + frame.height * (1 - shareOf(y, viewport.y))];
}

export function toData({ frame, viewport: { x, y } }: Layout, [left, top]: XY): XY {
  return [
    x[0] + ((left - frame.left) / frame.width) * (x[1] - x[0]),
    y[1] - ((top - frame.top) / frame.height) * (y[1] - y[0]),
  ];
}

export function contains(box: Box, [x, y]: XY, margin = 0.5): boolean {
  const [across, down] = [x - box.left, y - box.top];
  return across >= -margin && across <= box.width + margin && down >= -margin && down <= box.height + margin;
}

const isBeside = (a: number, b: number, low: number, length: number): boolean =>
  Math.max(a, b) < low || Math.min(a, b) > low + length;

/**
 * The pieces of a polyline within a box (Liang–Barsky), broken where a coordinate is NaN.
 * Unclipped, a deep zoom would have the canvas dash lines that are millions of pixels long.
 */
export function clipLine(points: readonly XY[], box: Box): XY[][] {
  const pieces: XY[][] = [];
  let joined = false;
  for (let index = 1; index < points.length; index++) {
    const [from, to] = [points[index - 1], points[index]];
    if (isBeside(from[0], to[0], box.left, box.width) || isBeside(from[1], to[1], box.top, box.height)) {
      joined = false;
      continue;
    }
    let [enter, leave] = [0, 1];
    for (const [axis, low, length] of [
      [0, box.left, box.width],
      [1, box.top, box.height],
    ]) {
      const change = to[axis] - from[axis];
      const [a, b] = [(low - from[axis]) / change, (low + length - from[axis]) / change];
      if (change !== 0) [enter, leave] = [Math.max(enter, Math.min(a, b)), Math.min(leave, Math.max(a, b))];
    }
    const along = (t: number): XY => [from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])];
    if (enter <= leave) {
      if (!joined) pieces.push([along(enter)]);
      pieces[pieces.length - 1].push(along(leave));
    }
    joined = enter <= leave && leave === 1;
  }
  return pieces;
}
