import { sizesOf } from '../discretise/scales.ts';
import {
  isFiniteVector,
  join,
  largest,
  last,
  plus,
  scaled,
  unitVector,
  weightedDot,
  weightedNorm,
} from '../linalg/vector.ts';
import { curveMetric, cursorAt, withScales, type Cursor } from './cursor.ts';
import { curveProblem, levelCut, planeCut, type Cut } from './curve-problem.ts';
import type { Family } from './family.ts';
import { newton, type Diverged } from './newton.ts';

export interface StepOptions {
  readonly tolerance: number;
  /** The angle by which the tangent should turn in one step; twice that is refused. */
  readonly turn: number;
  /** A step that would leave this range of s ends on its edge. */
  readonly range: readonly [number, number];
}

export interface Stepped {
  readonly converged: true;
  readonly cursor: Cursor;
  /** What holds the new point in its place. */
  readonly cut: Cut;
  readonly isAtEdge: boolean;
  /** The length of the step that was taken, and the one to try next. */
  readonly length: number;
  readonly nextLength: number;
}

export const SHORTEST_STEP = 1e-8;
/** Scales follow a shrinking field at this share of its pace, so that it can pass through zero. */
const SCALE_DECAY = 0.4;
/** In step lengths; any further is another branch. */
const SHARPEST_DEVIATION = 30;
const TRIAL_STEP = 0.01;
const LEAST_FIRST_SCALE = 1e-3;
const CORRECTOR = { factorisations: 3, damped: false };
/** The first contraction of Newton's method that a step should come to; it grows as the square of the step. */
const AIMED_CONTRACTION = 0.2;

/** The cursor at a solution `y`, heading the way that `cut` increases. */
export function cursorThrough(
  family: Family,
  y: Float64Array,
  cut: Cut,
  scales: readonly number[] | null,
  sign: number = 1,
): Cursor {
  if (family.isStill) {
    const sense = sign * Math.sign(last(cut.gradient(family, y)));
    return cursorAt(family, y, scaled(sense, unitVector(y.length, y.length - 1)), scales);
  }
  using factors = curveProblem(
    family,
    cut,
    family.system.blocks.map(() => 0),
  ).factor(y);
  const cursor = cursorAt(family, y, scaled(sign, factors.solve(unitVector(y.length, y.length - 1))), scales);
  if (scales) return cursor;

  // First scales come from the slope, which close to a fold holds for no distance. They shrink until it does.
  const sizes = sizesOf(family.system, y.subarray(0, -1));
  const least = cursor.scales.map((scale, block) => Math.min(scale, sizes[block] || LEAST_FIRST_SCALE));
  for (let own = cursor; ;) {
    const defect = join(family.residual(plus(y, TRIAL_STEP, own.tangent)), [0]);
    const smaller = own.scales.map((scale, block) => Math.max(least[block], scale / 10));
    const isLinear = weightedNorm(curveMetric(family, own.scales), factors.solve(defect)) <= TRIAL_STEP;
    if (isLinear || !smaller.some((scale, block) => scale < own.scales[block])) return own;
    own = withScales(family, own, smaller);
  }
}

/** One pseudo-arclength step, of `length` or as much less as it takes to stay on the same curve. */
export function advance(family: Family, from: Cursor, length: number, options: StepOptions): Stepped | Diverged {
  let failure: Diverged = { converged: false, reason: 'singular', at: from.y };
  if (!isFiniteVector(from.tangent)) return failure;
  for (let h = length; h >= SHORTEST_STEP;) {
    const outcome = attempt(family, from, h, options);
    if (outcome.converged) return outcome;
    failure = outcome;
    h = Math.min(h, distanceToEdge(from, options.range).distance) * (h === length ? 0.5 : 0.3);
  }
  return roundCorner(family, from, options) ?? failure;
}

/** Where the curve turns by more than a right angle, no plane ahead meets it. It leaves along the far side's tangent. */
function roundCorner(family: Family, from: Cursor, options: StepOptions): Stepped | null {
  const h = 100 * SHORTEST_STEP;
  const plane = planeCut(family, from.y, from.tangent, from.scales);
  const beyond = cursorThrough(family, plus(from.y, h, from.tangent), plane, from.scales, -1);
  const metric = curveMetric(family, from.scales);
  const turnsBack = (tangent: Float64Array): boolean => !(weightedDot(metric, from.tangent, tangent) > -0.9999);
  if (turnsBack(beyond.tangent)) return null;
  const outcome = attempt(family, { ...from, tangent: beyond.tangent }, 5 * h, options);
  return outcome.converged && !turnsBack(outcome.cursor.tangent) ? outcome : null;
}

function distanceToEdge(
  { y, tangent }: Cursor,
  [low, high]: readonly [number, number],
): { edge: number; distance: number } {
  const edge = last(tangent) > 0 ? high : low;
  return { edge, distance: Math.abs((edge - last(y)) / last(tangent)) || Infinity };
}

function attempt(family: Family, from: Cursor, h: number, options: StepOptions): Stepped | Diverged {
  const { range, tolerance, turn } = options;
  const ahead = distanceToEdge(from, range);
  // A sliver before the edge is taken along.
  let edge = ahead.distance < 1.1 * h ? ahead.edge : null;
  const length = edge === null ? h : ahead.distance;
  let guess = plus(from.y, length, from.tangent);
  const plane = planeCut(family, guess, from.tangent, from.scales);
  const correct = (): ReturnType<typeof newton> => {
    if (family.isStill) return { converged: true, z: guess, contraction: 0 };
    const problem = curveProblem(family, edge === null ? plane : levelCut(edge), from.scales);
    return newton(problem, edge === null ? guess : guess.with(-1, edge), { ...CORRECTOR, tolerance });
  };
  let solved = correct();
  if (!solved.converged) return solved;
  const { contraction } = solved;
  const deviation = weightedNorm(curveMetric(family, from.scales), plus(solved.z, -1, guess)) / length;
  if (edge === null && (last(solved.z) < range[0] || last(solved.z) > range[1])) {
    edge = last(solved.z) < range[0] ? range[0] : range[1];
    guess = plus(from.y, (edge - last(from.y)) / (last(solved.z) - last(from.y)), plus(solved.z, -1, from.y));
    solved = correct();
    if (!solved.converged) return solved;
  }
  const y = edge === null ? solved.z : solved.z.with(-1, edge);
  const refused: Diverged = { converged: false, reason: 'stalled', at: y };
  // A kink, as `abs` makes, turns the curve at once however short the step.
  const mayTurn = h < 1e3 * SHORTEST_STEP;
  if (!(deviation <= (mayTurn ? SHARPEST_DEVIATION : turn))) return refused;

  const cursor = cursorThrough(
    family,
    y,
    plane,
    from.scales.map((scale) => scale * Math.exp(-SCALE_DECAY * length)),
  );
  const metric = curveMetric(family, from.scales);
  const angle = Math.acos(
    Math.min(1, weightedDot(metric, from.tangent, cursor.tangent) / weightedNorm(metric, cursor.tangent)),
  );
  if (!(angle <= 2 * turn) && !(mayTurn && Number.isFinite(angle))) return refused;

  const growth = Math.min(
    2,
    turn / Math.max(angle, 2 * deviation),
    Math.sqrt(AIMED_CONTRACTION / contraction),
    peakLimit(family, from, cursor),
  );
  return {
    converged: true,
    cursor,
    cut: edge === null ? planeCut(family, y, cursor.tangent, cursor.scales) : levelCut(edge),
    isAtEdge: edge !== null,
    length,
    nextLength: length * Math.max(0.5, growth),
  };
}

/** A narrow peak can grow fast while the norm of the field hardly moves. */
function peakLimit({ system }: Family, from: Cursor, to: Cursor): number {
  const limits = system.blocks.map(({ start, end, passive }, block) => {
    const [before, after] = [from, to].map(({ y }) => y.subarray(start, end));
    if (passive || from.scales[block] === 0) return Infinity;
    return (0.25 * Math.max(largest(after), 3 * to.scales[block])) / largest(plus(after, -1, before));
  });
  return Math.min(...limits);
}
