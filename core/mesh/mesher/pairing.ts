import type { XY } from '../shape.ts';
import { angleBetween, following, minus, rotated } from './edges.ts';

/** Two triangles are joined only if no angle is then further than this from a right angle. */
const LARGEST_SKEW = (62 / 180) * Math.PI;
/** How many pairs may be broken up to find a partner for one more triangle. */
const LONGEST_CHAIN = 4;

interface Option {
  readonly own: number;
  readonly other: number;
  readonly quadrilateral: number[];
  readonly skew: number;
}

/** Joins as many triangles as it can into good quadrilaterals, the squarest first. All run anticlockwise. */
export function paired(
  points: readonly XY[],
  triangles: readonly number[][],
  sweepOf: (from: number, to: number) => number,
): number[][] {
  const leaving = (from: number, to: number): XY => rotated(minus(points[to], points[from]), -sweepOf(from, to) / 2);
  const skewOf = (polygon: number[]): number =>
    Math.max(
      ...polygon.map((corner, i) => {
        const angle = angleBetween(leaving(corner, following(polygon, i)), leaving(corner, following(polygon, i, -1)));
        return Math.abs(angle - Math.PI / 2);
      }),
    );
  const sides = new Map<number, { triangle: number; apex: number }>();
  triangles.forEach((corners, triangle) =>
    corners.forEach((from, i) =>
      sides.set(from * points.length + following(corners, i), { triangle, apex: following(corners, i, 2) }),
    ),
  );
  const options = triangles.map((corners, own) =>
    corners
      .flatMap((from, i): Option[] => {
        const to = following(corners, i);
        const beyond = sides.get(to * points.length + from);
        if (!beyond) return [];
        const quadrilateral = [from, beyond.apex, to, following(corners, i, 2)];
        return [{ own, other: beyond.triangle, quadrilateral, skew: skewOf(quadrilateral) }];
      })
      .filter(({ skew }) => skew < LARGEST_SKEW)
      .sort((a, b) => a.skew - b.skew),
  );

  const chosen = new Map<number, Option>();
  const join = (option: Option): unknown => chosen.set(option.own, option).set(option.other, option);
  for (const option of options.flat().sort((a, b) => a.skew - b.skew)) {
    if (!chosen.has(option.own) && !chosen.has(option.other)) join(option);
  }
  /** Looks for an augmenting path from the last triangle of `chain`. */
  const findPartner = (chain: readonly number[]): boolean =>
    options[chain[chain.length - 1]].some((option) => {
      if (chain.includes(option.other)) return false;
      const taken = chosen.get(option.other);
      const displaced = taken && taken.own + taken.other - option.other;
      if (
        displaced !== undefined &&
        (chain.length > 2 * LONGEST_CHAIN || !findPartner([...chain, option.other, displaced]))
      )
        return false;
      join(option);
      return true;
    });
  triangles.forEach((_, triangle) => chosen.has(triangle) || findPartner([triangle]));
  return triangles.flatMap((corners, triangle) => {
    const option = chosen.get(triangle);
    return !option ? [corners] : option.own === triangle ? [option.quadrilateral] : [];
  });
}
