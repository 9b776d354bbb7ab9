import type { XY } from '../shape.ts';
import { apart, following, reversed, step, tangentOn, type Edge } from './edges.ts';
import { fansOf, sweepIn, wallFrom, type Quads } from './quads.ts';

// prettier-ignore
const COMPASS: readonly XY[] = [[1, 0], [-1, 0], [0, 1], [0, -1]];
const MOST_SWEEPS = 30;
/** Moves of less than this share of a point's shortest side are not worth making. */
const SETTLED = 0.01;
/** How much stretching counts beside skew. Elements of high order bear it well, and graded meshes need it. */
const STRETCH = 0.3;

/** A corner of a quadrilateral, with the cosine and sine of the angle from each chord to its side. */
interface Corner {
  readonly at: number;
  readonly next: number;
  readonly previous: number;
  readonly turns: readonly number[];
}

/**
 * Moves each point, by a compass search, to where the corners that it affects are squarest. One on the boundary slides
 * along it, if that is straight and `slides` allows it.
 */
export function smooth(quads: Quads, slides: (wall: Edge) => boolean): void {
  const { points, walls } = quads;
  const compasses = points.map((_, point): readonly XY[] => {
    if (!walls.has(point)) return COMPASS;
    const wall = wallFrom(quads, point);
    return wall.sweep === 0 && slides(wall) ? [tangentOn(wall, 0), tangentOn(reversed(wall), 0)] : [];
  });
  const corners = fansOf(quads).map((fan, point) =>
    fan.flatMap((polygon) =>
      [-1, 0, 1].map((by): Corner => {
        const i = (polygon.indexOf(point) + by + 4) % 4;
        const [at, next, previous] = [polygon[i], following(polygon, i), following(polygon, i, -1)];
        const angles = [next, previous].map((other) => -sweepIn(quads, at, other) / 2);
        return { at, next, previous, turns: angles.flatMap((angle) => [Math.cos(angle), Math.sin(angle)]) };
      }),
    ),
  );
  let restless = new Set(points.keys());
  for (let sweep = 0; sweep < MOST_SWEEPS && restless.size > 0; sweep++) {
    const disturbed = new Set<number>();
    for (const point of restless) {
      if (!improve(points, point, corners[point], compasses[point])) continue;
      for (const { next, previous } of corners[point]) disturbed.add(next).add(previous);
    }
    restless = disturbed;
  }
}

function improve(points: XY[], point: number, corners: readonly Corner[], compass: readonly XY[]): boolean {
  const start = points[point];
  const shortest = Math.min(...corners.map(({ at }) => apart(start, points[at]) || Infinity));
  let [best, lowest] = [start, distortion(points, corners)];
  for (let reach = shortest / 4; reach > SETTLED * shortest; reach /= 2) {
    const centre = best;
    for (const heading of compass) {
      points[point] = step(centre, reach, heading);
      const value = distortion(points, corners);
      if (value < lowest * (1 - 1e-4)) [best, lowest] = [points[point], value];
    }
  }
  points[point] = best;
  return best !== start;
}

/** Grows as 1/sin² of each angle, and stays finite for inverted corners so that they can be undone. */
function distortion(points: readonly XY[], corners: readonly Corner[]): number {
  let sum = 0;
  for (const { at, next, previous, turns } of corners) {
    const [ux, uy] = [points[next][0] - points[at][0], points[next][1] - points[at][1]];
    const [vx, vy] = [points[previous][0] - points[at][0], points[previous][1] - points[at][1]];
    const area =
      (turns[0] * ux - turns[1] * uy) * (turns[3] * vx + turns[2] * vy) -
      (turns[1] * ux + turns[0] * uy) * (turns[2] * vx - turns[3] * vy);
    const [uu, vv] = [ux * ux + uy * uy, vx * vx + vy * vy];
    const lengths = Math.sqrt(uu * vv);
    const sine = (area / lengths + Math.sqrt((area / lengths) ** 2 + 1e-3)) / 2;
    sum += ((1 - STRETCH + (STRETCH * (uu + vv)) / (2 * lengths)) / sine) ** 2;
  }
  return sum;
}
