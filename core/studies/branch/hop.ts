import { oscillates } from '../../continuation/crossings.ts';
import { curveProblem, levelCut, planeCut } from '../../continuation/curve-problem.ts';
import { cursorThrough, type Stepped } from '../../continuation/stepper.ts';
import { curveMetric } from '../../continuation/cursor.ts';
import { modulus } from '../../linalg/complex.ts';
import { last, plus, weightedNorm } from '../../linalg/vector.ts';
import type { AccuracyControl } from '../accuracy/control.ts';
import { curvePoint, isImperfect, solveCritical } from '../critical-point.ts';
import type { Station } from './station.ts';

/** The far side lies at least this share of a full step beyond the point. */
const LEAST_HOP = 0.5;

/**
 * A grid that breaks a symmetry, if only in its corner values, unfolds a pitchfork, and short steps follow the bend onto
 * the other branch. Where a branch point lies just ahead and its imperfection is the grid's, this steps over it.
 */
export function hopOver(
  accuracy: AccuracyControl,
  from: Station,
  longest: number,
  range: readonly [number, number],
): Stepped | null {
  const { family, cursor, survey, heading } = from;
  const [mode] = survey.modes.filter((own) => !oscillates(own)).sort((a, b) => modulus(a.value) - modulus(b.value));
  if (!mode || survey.isWave) return null;
  const { scales } = cursor;
  const guess = { y: cursor.y, vectors: [mode.vector], frequency: 0, scales, rate: modulus(mode.value) };
  const point = solveCritical(accuracy, family, { ...guess, kind: 'branch' });
  if (!point) return null;
  const centre = curvePoint(point);
  const ahead = heading * (last(centre) - last(cursor.y));
  const distance = weightedNorm(curveMetric(family, scales), plus(centre, -1, cursor.y));
  if (!(ahead > 0 && distance < 2 * longest) || isImperfect(accuracy, point)) return null;

  const beyond = Math.max(ahead, LEAST_HOP * longest * Math.abs(last(cursor.tangent)));
  const level = Math.max(range[0], Math.min(range[1], last(centre) + heading * beyond));
  const cut = levelCut(level);
  const y = accuracy
    .solve({ problem: curveProblem(family, cut, scales), z: centre.with(-1, level) })
    ?.z.with(-1, level);
  if (!y || heading * (level - last(centre)) <= 0) return null;
  const landed = cursorThrough(family, y, cut, scales, heading);
  const isAtEdge = range.includes(level);
  return {
    converged: true,
    cursor: landed,
    cut: isAtEdge ? cut : planeCut(family, y, landed.tangent, scales),
    isAtEdge,
    length: 2 * distance,
    nextLength: longest,
  };
}
