/** How far the data of a scene reach. */
import type { Mark, XY } from '../chart/scene.ts';
import type { Range } from '../chart/ticks.ts';

/** Those of the data. Rules and shades, which reach to infinity, are none. */
export function pointsOf(mark: Mark): readonly XY[] {
  if (mark.kind === 'marker') return [mark.at];
  return mark.kind === 'line' ? mark.points.filter((point) => point.every(Number.isFinite)) : [];
}

/** The heights of what lies within a horizontal range: with error bars, and with the places where a line leaves it. */
export function heightsWithin(marks: readonly Mark[], [low, high]: Range): number[] {
  const isInside = ([x]: XY): boolean => x >= low && x <= high;
  return marks
    .flatMap((mark): number[] => {
      if (mark.kind === 'marker') {
        const { at, error = [0, 0], bounds } = mark;
        return isInside(at) ? [at[1], ...(bounds?.y ?? [at[1] - error[1], at[1] + error[1]])] : [];
      }
      if (mark.kind === 'caption') return [];
      return (mark.kind === 'line' ? [mark.points] : mark.rings).flatMap((points) =>
        points.flatMap(([x, y], i) => {
          const [nextX, nextY] = points.at(i + 1) ?? [x, y];
          const crossed = [low, high].filter((end) => (x - end) * (nextX - end) < 0);
          const crossings = crossed.map((end) => y + ((nextY - y) * (end - x)) / (nextX - x));
          return isInside([x, y]) ? [y, ...crossings] : crossings;
        }),
      );
    })
    .filter(Number.isFinite);
}
