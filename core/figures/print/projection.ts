/** Takes a scene's marks into a frame: in points, cut to the frame, and no finer than print. */
import { clipLine, contains } from '../chart/layout.ts';
import type { Box } from '../chart/layout.ts';
import type { Area, Caption, Line, Mark, Marker, Viewport, XY } from '../chart/scene.ts';
import type { Range } from '../chart/ticks.ts';
import { clipRing, distance, grown, simplified } from './geometry.ts';
import type { Pen } from './pen.ts';

type Pieces = readonly (readonly XY[])[];

export type Projected =
  (Omit<Line, 'points'> & { readonly pieces: Pieces }) | (Marker & { readonly bars: Pieces }) | Area | Caption;

/** In lengths of the frame. It stands for infinity, and keeps the arithmetic of clipping accurate. */
const FAR = 1e9;
/** Half the width of an error bar's end, in pixels. */
const CAP = 3;

const shareOf = (value: number, [low, high]: Range): number =>
  Math.min(Math.max((value - low) / (high - low), -FAR), FAR);

const isKnown = ([x, y]: XY): boolean => !Number.isNaN(x + y);

export function project(marks: readonly Mark[], view: Viewport, frame: Box, pen: Pen): Projected[] {
  const place = ([x, y]: XY): XY => [frame.width * shareOf(x, view.x), frame.height * (1 - shareOf(y, view.y))];
  // Cut ends and edges lie outside the frame, which hides them.
  const reach = grown(frame, 2 * pen.pixel);

  function barsOf({ at: [x, y], error = [0, 0], bounds, size }: Marker): XY[][] {
    const across = (bounds?.x ?? [x - error[0], x + error[0]]).map((end) => place([end, y]));
    const upwards = (bounds?.y ?? [y - error[1], y + error[1]]).map((end) => place([x, end]));
    return [across, upwards].flatMap((ends, axis) => {
      if (!ends.some((end) => distance(end, place([x, y])) > (size / 2 + 1) * pen.pixel)) return [];
      const [dx, dy] = [axis * CAP * pen.pixel, (1 - axis) * CAP * pen.pixel];
      const caps = ends.map((end) => [-1, 1].map((sign): XY => [end[0] + sign * dx, end[1] + sign * dy]));
      return [ends, ...caps].flatMap((piece) => clipLine(piece, reach));
    });
  }

  return marks.flatMap((mark): Projected[] => {
    switch (mark.kind) {
      case 'line': {
        const { points, ...style } = mark;
        return [{ ...style, pieces: clipLine(points.map(place), reach).map(simplified) }];
      }
      case 'area': {
        const rings = mark.rings.map((ring) => simplified(clipRing(ring.map(place).filter(isKnown), reach)));
        return [{ ...mark, rings: rings.filter((ring) => ring.length > 2) }];
      }
      case 'marker':
        return contains(frame, place(mark.at)) ? [{ ...mark, at: place(mark.at), bars: barsOf(mark) }] : [];
      case 'caption':
        return [{ ...mark, places: mark.places.map(place).filter((at) => contains(frame, at)) }];
    }
  });
}
