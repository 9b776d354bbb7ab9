import type { FieldView } from '../../studies/views/types.ts';
import type { Point } from './viewport.ts';

export interface ProfilePath {
  /** With a coordinate for each axis of the model. */
  readonly points: number[][];
  /** What they are plotted against, and its name. */
  readonly positions: number[];
  readonly axis: string;
}

const POINTS = 241;

/** A line that is parallel to an axis is measured by that coordinate, and any other by distance from its start. */
export function profilePath(
  { axes, depth }: Pick<FieldView, 'axes' | 'depth'>,
  [from, to]: readonly [Point, Point],
): ProfilePath {
  const along = [0, 1].find((axis) => from[1 - axis] === to[1 - axis]);
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  // Chebyshev spacing resolves the boundary layers at the two ends.
  const shares = Array.from({ length: POINTS }, (_, i) => (1 - Math.cos((Math.PI * i) / (POINTS - 1))) / 2);
  const coordinate = (axis: number, share: number): number => from[axis] + share * (to[axis] - from[axis]);
  return {
    points: shares.map((share) => {
      const point = depth === undefined ? [0, 0] : [depth, depth, depth];
      axes.forEach(({ index }, axis) => (point[index] = coordinate(axis, share)));
      return point;
    }),
    positions: shares.map((share) => (along === undefined ? share * length : coordinate(along, share))),
    axis: along === undefined ? 'distance' : axes[along].name,
  };
}
