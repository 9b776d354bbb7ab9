import { bisect, type Arc } from '../../continuation/arc.ts';
import { curveProblem, planeCut, quantityCut } from '../../continuation/curve-problem.ts';
import { posedAt, type Place } from '../../continuation/place.ts';
import { cursorThrough } from '../../continuation/stepper.ts';
import type { Expr } from '../../language/symbolic/expr.ts';
import type { Condition } from '../../language/study-file.ts';
import { FULL, type AccuracyControl } from '../accuracy/control.ts';
import type { Task } from '../task.ts';
import type { SpecialPoint } from './special-points.ts';

/** A branch ends this share of its last step beyond a stop, so that the stop holds there. */
const JUST_BEYOND = 1e-6;

function valueAlong(arc: Arc, quantity: Expr): (theta: number) => number {
  const { family } = arc;
  return (theta) => family.system.observe(family.point(arc.at(theta))).value(quantity);
}

export function holdsAt({ family, cursor }: Place, { value }: Condition): boolean {
  return family.system.observe(family.point(cursor.y)).value(value) > 0;
}

/** The point of the branch, between two values of θ, where a quantity has the value `level`. */
function placeWhere(
  accuracy: AccuracyControl,
  arc: Arc,
  quantity: Expr,
  level: number,
  [low, high]: readonly number[],
): Place | null {
  const { family, to } = arc;
  const along = valueAlong(arc, quantity);
  const theta = along(low) === level ? low : bisect((t) => along(t) - level, low, high, 8);
  const cut = quantityCut(quantity, level);
  const y = accuracy.solve({ problem: curveProblem(family, cut, to.scales), z: arc.at(theta) })?.z;
  if (!y || arc.place(y).offset > 0.3) return null;
  return { family, cut, cursor: cursorThrough(family, y, planeCut(family, y, to.tangent, to.scales), to.scales) };
}

/** Where the first of the stops that hold at the end of the arc begins to hold; null if none does. */
export function firstStop(accuracy: AccuracyControl, arc: Arc, end: Place, stops: readonly Condition[]): Place | null {
  const places = stops
    .filter((stop) => holdsAt(end, stop))
    .map(({ value }) => {
      const along = valueAlong(arc, value);
      return placeWhere(accuracy, arc, value, Math.min(along(1), JUST_BEYOND * (along(1) - along(0))), [0, 1]) ?? end;
    });
  return places.sort((a, b) => arc.place(a.cursor.y).theta - arc.place(b.cursor.y).theta)[0] ?? null;
}

/**
 * The marks within a step. `before` holds each mark's value at its start, as the last step saw it, and is brought up to
 * date: a change of grid must neither hide a mark nor repeat it.
 */
export function* findMarks(
  accuracy: AccuracyControl,
  arc: Arc,
  marks: readonly Condition[],
  before: number[],
  index: number,
): Task<SpecialPoint[]> {
  const turn = arc.turningPoint();
  const thetas = [0, 0.25, 0.5, 0.75, 1, ...(turn === null ? [] : [turn])].sort((a, b) => a - b);
  const points: SpecialPoint[] = [];
  for (const [m, { text, value }] of marks.entries()) {
    const values = [before[m], ...thetas.slice(1).map(valueAlong(arc, value))];
    before[m] = values[values.length - 1];
    for (let k = 1; k < thetas.length; k++) {
      if (values[k - 1] === 0 || !(values[k - 1] * values[k] <= 0)) continue;
      const place = placeWhere(accuracy, arc, value, 0, thetas.slice(k - 1));
      const point =
        place &&
        (yield* markAt(accuracy, place, text, index + Math.min(0.999, Math.max(0, arc.place(place.cursor.y).theta))));
      if (point) points.push(point);
      else accuracy.warn(`The branch passes the mark "${text}" at a place that could not be located.`);
    }
  }
  return points;
}

export function* markAt(
  accuracy: AccuracyControl,
  place: Place,
  mark: string,
  position: number,
): Task<SpecialPoint | null> {
  const assessed = yield* accuracy.converge(posedAt(place), FULL);
  return assessed.isResolved ? { type: 'mark', mark, assessed, position, multiplicity: 1, sense: 0 } : null;
}
