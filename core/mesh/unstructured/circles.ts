import { distance, pointOf, type Patchwork } from './patchwork.ts';

/** Nodes lie on one circle if they do so within this share of a side's length. Files give about sixteen digits. */
const ON_CIRCLE = 1e-7;
/** A side that turns by less is straight. */
const LEAST_SWEEP = 1e-5;
const SIDES = [
  [0, 1, 2],
  [6, 7, 8],
  [0, 3, 6],
  [2, 5, 8],
];

interface Arc {
  readonly from: number;
  readonly to: number;
  readonly sweep: number;
  readonly centre: readonly number[];
  readonly chord: number;
}

/**
 * The sides of second order that stand for arcs: those whose three nodes are evenly spaced on the same circle as
 * a neighbouring side's. Taking them as arcs removes an error of the geometry that no refinement would.
 */
export function arcsOf(patchwork: Patchwork): Patchwork['arcs'] {
  const byMiddle = new Map<number, Arc>();
  for (const cell of patchwork.cells.filter(({ length }) => length === 9)) {
    for (const side of SIDES) {
      const [from, middle, to] = side.map((node) => cell[node]);
      const [a, m, b] = [from, middle, to].map((point) => pointOf(patchwork, point));
      const [x, y, chord] = [b[0] - a[0], b[1] - a[1], distance(a, b)];
      // The sagitta is tan(sweep/4) half chords.
      const sweep = 4 * Math.atan((2 * ((m[0] - a[0]) * y - (m[1] - a[1]) * x)) / chord ** 2);
      if (!(Math.abs(sweep) > LEAST_SWEEP) || Math.abs(distance(a, m) - distance(m, b)) > ON_CIRCLE * chord) continue;
      const cotangent = 1 / Math.tan(sweep / 2);
      const centre = [a[0] + (x - cotangent * y) / 2, a[1] + (y + cotangent * x) / 2];
      byMiddle.set(middle, { from, to, sweep, centre, chord });
    }
  }
  const byEnd = Map.groupBy(
    [...byMiddle.values()].flatMap((arc) => [arc.from, arc.to].map((end) => ({ end, arc }))),
    ({ end }) => end,
  );
  // A node that is off by δ moves the centre by about δ/sweep².
  const goesOn = (own: Arc, end: number): boolean =>
    (byEnd.get(end) ?? []).some(
      ({ arc }) => arc !== own && distance(arc.centre, own.centre) * own.sweep ** 2 < ON_CIRCLE * own.chord,
    );
  return [...byMiddle.values()]
    .filter((arc) => goesOn(arc, arc.from) || goesOn(arc, arc.to))
    .map(({ from, to, sweep }) => [from, to, sweep]);
}
