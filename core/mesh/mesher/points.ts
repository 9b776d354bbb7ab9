import type { XY } from '../shape.ts';
import type { Outline } from './boundary.ts';
import {
  apart,
  cross,
  encloses,
  following,
  gapTo,
  inner,
  leftOf,
  minus,
  rotated,
  step,
  tangentOn,
  turnBetween,
} from './edges.ts';
import { tooManyElements, type SizeAt } from './sizes.ts';

/** A point with the direction that rows of points take through it. */
interface Seed {
  readonly point: XY;
  readonly along: XY;
  readonly size: number;
  /** The length of the step that leaves it. */
  readonly stride: number;
}

/** The least distances from other points and from the boundary, in sizes. */
const SPACING = 0.68;
const CLEARANCE = 0.55;

/**
 * Fills the domain with points in rows that advance from the boundary, each point at right angles from an earlier one,
 * so that most triangles between them pair into near squares. `pieces` is the outline after its division.
 */
export function innerPoints(outline: Outline, pieces: Outline, sizeAt: SizeAt, most: number): XY[] {
  const walls = outline.flat();
  const rim = pieces.flatMap((loop) =>
    loop.map((edge, i): Seed => {
      const before = following(loop, i, -1);
      const turn = turnBetween(before, edge);
      const skew = turn - (Math.PI / 2) * Math.round(turn / (Math.PI / 2));
      const size = sizeAt(edge.from);
      const stride = Math.min(size, (apart(edge.from, edge.to) + apart(before.from, before.to)) / 2);
      return { point: edge.from, along: rotated(tangentOn(edge, 0), -skew / 2), size, stride };
    }),
  );
  const placed = [...rim];
  for (let row = rim; row.length > 0;) {
    const start = placed.length;
    row.sort((a, b) => a.size - b.size);
    // Straight ahead first, for the whole row; sideways only fills the gaps that this leaves.
    for (const quarters of [[1], [0, 2, 3]]) {
      for (const seed of row) {
        for (const quarter of quarters) {
          const heading = rotated(seed.along, (quarter * Math.PI) / 2);
          const stride = (seed.stride * sizeAt(step(seed.point, seed.stride / 2, heading))) / seed.size;
          const point = step(seed.point, stride, heading);
          const size = sizeAt(point);
          const room = Math.min(size, 1.15 * stride);
          const crowds = (other: Seed): boolean => {
            const reach = SPACING * Math.min(room, other.size);
            if (Math.abs(other.point[0] - point[0]) > 1.5 * reach || Math.abs(other.point[1] - point[1]) > 1.5 * reach)
              return false;
            const offset = minus(other.point, point);
            return Math.max(Math.abs(inner(offset, heading)), Math.abs(cross(offset, heading))) < reach;
          };
          if (placed.findLast(crowds) || !encloses(walls, point)) continue;
          if (walls.some((wall) => gapTo(wall, point) < CLEARANCE * room)) continue;
          const own = {
            point,
            along: step([0, 0], -1, leftOf(heading)),
            size,
            stride: (size * seed.stride) / seed.size,
          };
          if (placed.push(own) > most) throw tooManyElements();
        }
      }
    }
    row = placed.slice(start);
  }
  return placed.slice(rim.length).map(({ point }) => point);
}
