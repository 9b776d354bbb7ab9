import { FULL, type AccuracyControl } from '../accuracy/control.ts';
import { waveOf } from '../critical-point.ts';
import type { Task } from '../task.ts';
import type { Half } from './half.ts';
import type { SpecialPoint } from './special-points.ts';

/** Before two points are called one, both are located this much more sharply. */
const SHARPENING = 30;
const AT_STEP = 0.02;

/** Merges crossings that agree within their errors: a mesh may split what the continuous problem does not. */
export function* mergeCoincident(accuracy: AccuracyControl, half: Half, name: string): Task<void> {
  const agree = (a: SpecialPoint, b: SpecialPoint): boolean =>
    a.type === b.type &&
    a.type !== 'mark' &&
    a.sense === b.sense &&
    // A fixed grid's errors refer to the continuous problem, but its points are its own.
    (accuracy.adapts || !a.assessed.solution.problem.system.grid) &&
    Math.abs(a.position - b.position) < 2 &&
    [name, ...(a.type === 'hopf' ? ['frequency'] : [])].every(
      (key) =>
        Math.abs(a.assessed.values[key] - b.assessed.values[key]) <= a.assessed.errors[key] + b.assessed.errors[key],
    );
  const { points } = half;
  const sharpened = new Set<SpecialPoint>();
  for (let i = 0; i < points.length; i++) {
    for (let j = i + 1; j < points.length; j++) {
      for (const k of accuracy.adapts && agree(points[i], points[j])
        ? [i, j].filter((own) => !sharpened.has(points[own]))
        : []) {
        const assessed = yield* accuracy.converge(points[k].assessed.solution, { ...FULL, looseness: 1 / SHARPENING });
        if (assessed.isResolved) points[k] = { ...points[k], assessed };
        sharpened.add(points[k]);
      }
      if (!agree(points[i], points[j])) continue;
      const [kept, other] = [points[i], points[j]];
      const error = Math.max(
        kept.assessed.errors[name],
        other.assessed.errors[name] + Math.abs(kept.assessed.values[name] - other.assessed.values[name]),
      );
      const assessed = { ...kept.assessed, errors: { ...kept.assessed.errors, [name]: error } };
      points[i] = { ...kept, assessed, multiplicity: kept.multiplicity + other.multiplicity };
      sharpened.add(points[i]);
      points.splice(j--, 1);
    }
  }
}

/**
 * Points are located on finer grids than the steps, and may so pass a step. Returns the points in their order along
 * the half, and the counts of unstable eigenvalues that go with them.
 */
export function alignWithSteps(
  { steps, points }: Half,
  name: string,
): { placed: { point: SpecialPoint; position: number }[]; counts: (number | null)[] } {
  const counts = steps.map(({ unstable }) => unstable);
  const parameters = steps.map(({ result }) => result.parameters[name]);
  const placed = points.map((point) => {
    let index = Math.floor(point.position);
    const heading = steps[index].heading;
    const isStraight = (k: number): boolean => steps[k]?.heading === heading;
    if (point.type === 'fold' || !isStraight(index + 1)) return { point, position: point.position };
    const change =
      point.sense *
      point.multiplicity *
      (point.type === 'hopf' && waveOf(point.assessed.solution) !== 'complex' ? 2 : 1);
    const shift = (k: number, by: number): void =>
      void (counts[k] = counts[k] === null ? null : Math.max(0, counts[k] + by));
    const beyond = (k: number): number => heading * (parameters[k] - point.assessed.values[name]);
    while (index > 0 && isStraight(index - 1) && beyond(index) > 0) shift(index--, change);
    while (isStraight(index + 2) && beyond(index + 1) < 0) shift(++index, -change);
    return { point, position: index + beyond(index) / (beyond(index) - beyond(index + 1)) };
  });
  return { placed: placed.sort((a, b) => a.position - b.position), counts };
}

/** A closed branch meets whatever lies at its start a second time. */
export function dropRepeats(half: Half): void {
  const end = half.steps.length - 1;
  const atStart = half.points.filter(({ position }) => position < AT_STEP);
  const isRepeat = ({ type, mark, position }: SpecialPoint): boolean =>
    position > end - AT_STEP && atStart.some((other) => other.type === type && other.mark === mark);
  if (half.end === 'closed') half.points = half.points.filter((point) => !isRepeat(point));
}
