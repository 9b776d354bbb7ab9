// Polylines, made short enough to send at every keystroke.
import type { Lines } from './outline-types.ts';

export type Point = readonly number[];
export type Line = readonly Point[];

/** A point is dropped if it is this near to the chord, as a share of that. */
const FLATNESS = 1e-3;

export const packed = (lines: readonly Line[]): Lines =>
  Float64Array.from(lines.flatMap((line) => [...line.flat(), NaN]));

export const between = (from: Point, to: Point): number[] => to.map((x, axis) => x - from[axis]);

/** Only the two ends of a line that is straight. `sizes` are the domain's, by axis, as a thin one is shown stretched. */
export function straightened(line: Line, sizes: Point): Line {
  if (line.length < 3) return line;
  const offsetOf = (point: Point): number[] => between(line[0], point).map((x, axis) => x / sizes[axis]);
  const chord = offsetOf(line[line.length - 1]);
  const square = chord.reduce((sum, x) => sum + x * x, 0);
  const isStraight = line.every((point) => {
    const offset = offsetOf(point);
    const along = offset.reduce((sum, x, axis) => sum + x * chord[axis], 0) / square;
    return offset.reduce((sum, x, axis) => sum + (x - along * chord[axis]) ** 2, 0) <= FLATNESS ** 2 * square;
  });
  return isStraight ? [line[0], line[line.length - 1]] : line;
}

/** The same for points that differ by rounding. The offset keeps round numbers off the borders between keys. */
const placeKey = (point: Point, sizes: Point): string =>
  point.map((x, axis) => Math.floor((1e9 * x) / sizes[axis] + Math.SQRT1_2)).join();

/** Joins each line to the one that starts where it ends. */
export function chained(lines: readonly Line[], sizes: Point): Line[] {
  const startOf = (line: Line): string => placeKey(line[0], sizes);
  const endOf = (line: Line): string => placeKey(line[line.length - 1], sizes);
  const starting = Map.groupBy(lines, startOf);
  const ends = new Set(lines.map(endOf));
  const unused = new Set(lines);
  // Open chains must be begun at their heads; what is left then is closed.
  return [...lines.filter((line) => !ends.has(startOf(line))), ...lines].flatMap((head) => {
    if (!unused.has(head)) return [];
    const chain = [head[0]];
    for (let line: Line | undefined = head; line; line = starting.get(endOf(line))?.find((next) => unused.has(next))) {
      unused.delete(line);
      chain.push(...line.slice(1));
    }
    return [chain];
  });
}

/** The edges that belong to only one of the facets. */
export function rimOf(facets: readonly (readonly Line[])[], sizes: Point): Line[] {
  const keyOf = (edge: Line): string =>
    [edge[0], edge[edge.length - 1]]
      .map((end) => placeKey(end, sizes))
      .sort()
      .join(' ');
  return [...Map.groupBy(facets.flat(), keyOf).values()].flatMap((same) => (same.length === 1 ? same : []));
}
