import type { Model } from '../language/model.ts';
import type { Resolution } from '../language/study-file.ts';
import { variablesIn } from '../language/symbolic/transform.ts';
import { BoxMesh } from '../mesh/box-mesh.ts';
import { breaksOf, COINCIDENT, type AxisPlan, type BoxPlan, type Knot } from '../mesh/box-plan.ts';
import { GRADING_RATIO } from '../mesh/corners.ts';
import { jumpsBetween } from './jumps.ts';
import { moversOf, sharesOf } from './movers.ts';
import { valueAt } from './quantity.ts';

/** By dimension: the elements across the shortest side, the most along any side, and their order. */
const FIRST_GRIDS = [
  { across: 6, most: 6, order: 8 },
  { across: 4, most: 32, order: 5 },
  { across: 2, most: 8, order: 4 },
];
const KINK_SAMPLES = 1000;
const MOST_KINKS = 40;

interface Side {
  readonly low: number;
  readonly length: number;
}

/** Equal elements for a fixed grid; otherwise a coarse mesh that knows where the solution is not smooth. */
export function dividedBox(model: Model, p: Float64Array, resolution: Resolution, isFixed: boolean): BoxMesh {
  const sides = model.axes.map(({ low, high }) => ({
    low: valueAt(low, p),
    length: valueAt(high, p) - valueAt(low, p),
  }));
  const first = FIRST_GRIDS[sides.length - 1];
  const shortest = Math.min(...sides.map(({ length }) => length));
  const outline = outlineOf(model, p);
  const rough = isFixed ? [] : [...reentrantEdges(outline), ...facesAtJumps(model, p, sides)];
  const axes = outline.axes.map(({ name, breaks: knots }, axis): AxisPlan => {
    const natural = Math.min(first.most, 2 * Math.round((first.across / 2) * (sides[axis].length / shortest) ** 0.7));
    const isPeriodic = model.domain.periodic.includes(axis);
    const count = Math.max(resolution.elements?.[axis] ?? natural, isPeriodic ? 2 : 1);
    const foci = rough.flatMap((edge) =>
      edge.axis !== axis ? [] : isPeriodic && edge.at % 1 === 0 ? [0, 1] : [edge.at],
    );
    const kinks = isFixed ? [] : kinksAlong(model, p, sides, axis);
    const isClear = (x: number): boolean =>
      knots.includes(x) || kinks.every((kink) => Math.abs(kink - x) > 0.3 / count);
    const even = divided(knots, count, (end) => foci.includes(end));
    const breaks = gradedInto(breaksOf([...even.filter(isClear), ...kinks]), foci);
    return { name, breaks, orders: breaks.slice(1).map(() => resolution.order ?? first.order) };
  });
  return new BoxMesh({ ...outline, axes });
}

/** The plan with no more breaks than the removed boxes need. A plain box has no other keys than its axes. */
function outlineOf(model: Model, p: Float64Array): BoxPlan {
  const { form, periodic } = model.domain;
  const ends = model.axes.map((_, axis) => sharesOf(model, axis).map((pair) => pair.map((end) => valueAt(end, p))));
  const axes = model.axes.map(({ name }, axis) => {
    const breaks = breaksOf(ends[axis].flat());
    return { name, breaks, orders: breaks.slice(1).map(() => 1) };
  });
  const removed = (form.kind === 'box' ? form.removed : []).map(({ boundary }, k) => ({
    boundary,
    ranges: ends.map((along) => along[k]),
  }));
  // Moved a little, an end that merely happens to lie on another would leave it.
  const nearby = p.map((value, k) => value + 1e-4 * (value || 1) * Math.sin(k + 1));
  const knots = moversOf(model).map(({ value, axis: along }): Knot => {
    const [axis, at] = [along ?? 0, valueAt(value, p)];
    if (at < -COINCIDENT || at > 1 + COINCIDENT) return { axis, at, reach: [at, at] };
    const { breaks } = axes[axis];
    const i = breaks.findIndex((x) => Math.abs(x - at) <= 2 * COINCIDENT);
    const isApart = (e: Parameters<typeof valueAt>[0]): boolean =>
      Math.abs(valueAt(e, p) - at) > COINCIDENT || Math.abs(valueAt(e, nearby) - valueAt(value, nearby)) <= COINCIDENT;
    const isFree = i > 0 && i < breaks.length - 1 && sharesOf(model, axis).flat().every(isApart);
    return { axis, at, reach: isFree ? [breaks[i - 1], breaks[i + 1]] : null };
  });
  return { axes, ...(periodic.length > 0 && { periodic }), ...(removed.length > 0 && { removed, knots }) };
}

/** About `count` equal elements with breaks at the knots. Between two ends that are both graded there are two at least. */
function divided(knots: readonly number[], count: number, isGraded: (end: number) => boolean): number[] {
  return knots.slice(1).flatMap((high, k) => {
    const low = knots[k];
    const own = Math.max(isGraded(low) && isGraded(high) ? 2 : 1, Math.round(count * (high - low) + 1e-9));
    return Array.from({ length: own }, (_, i) => low + ((high - low) * i) / own);
  });
}

/** Two breaks on either side that close in on each focus. Refinement adds more as the accuracy asks for them. */
function gradedInto(breaks: readonly number[], foci: readonly number[]): number[] {
  const added = breaks.flatMap((end, i) =>
    foci.some((focus) => Math.abs(focus - end) <= COINCIDENT)
      ? [breaks[i - 1] ?? end, breaks[i + 1] ?? end].flatMap((neighbour) =>
          [1, 2].map((level) => end + (neighbour - end) * GRADING_RATIO ** level),
        )
      : [],
  );
  return breaksOf([...breaks, ...added]);
}

interface Plane {
  readonly axis: number;
  readonly at: number;
}

/** The planes that meet where three of the four cells around a corner or an edge are left. */
function reentrantEdges(plan: BoxPlan): Plane[] {
  if (!plan.removed) return [];
  const halved = new BoxMesh(plan).refine(
    new Map(plan.axes.flatMap(({ orders }) => orders).map((_, layer) => [layer, { cuts: [0.5], orders: [1, 1] }])),
  );
  const origin = plan.axes.map(() => 0);
  const around = new Map<string, Plane[][]>();
  halved.elements.forEach(({ corners }, element) => {
    corners.forEach((vertex, corner) => {
      const position = halved.position(
        element,
        origin.map((_, d) => 2 * ((corner >> d) & 1) - 1),
      );
      for (const a of origin.keys()) {
        for (let b = 0; b < a; b++) {
          const key = [vertex, a, b, corner & ~(1 << a) & ~(1 << b)].join();
          around.set(key, [...(around.get(key) ?? []), [a, b].map((axis) => ({ axis, at: position[axis] }))]);
        }
      }
    });
  });
  return [...around.values()].flatMap((cells) => (cells.length === 3 ? cells[0] : []));
}

/** The faces that meet another where the two prescribe different values. */
function facesAtJumps(model: Model, p: Float64Array, sides: readonly Side[]): Plane[] {
  const faces = model.axes.flatMap(({ name }, axis) =>
    [0, 1].map((at) => ({ boundary: name + (at ? 'max' : 'min'), axis, at })),
  );
  const on = (...planes: Plane[]): number[] =>
    sides.map(({ low, length }, axis) => low + length * (planes.find((plane) => plane.axis === axis)?.at ?? 0.4));
  return faces.filter((a) =>
    faces.some((b) => a.axis !== b.axis && jumpsBetween(model, p, [a.boundary, b.boundary], on(a, b), [on(a), on(b)])),
  );
}

/** The zeros, in mesh coordinates, of the kinks that depend on this axis alone. */
function kinksAlong(model: Model, p: Float64Array, sides: readonly Side[], axis: number): number[] {
  const zeros: number[] = [];
  for (const kink of model.domain.map[axis] ? [] : model.kinks) {
    if (variablesIn([kink]).some((v) => v.kind === 'coordinate' && v.axis !== axis)) continue;
    const coordinates = (x: number): number[] => sides.map(({ low, length }) => low + length * x);
    const isPositive = (x: number): boolean => valueAt(kink, p, coordinates(x)) > 0;
    for (let i = 0; i < KINK_SAMPLES; i++) {
      let [low, high] = [i / KINK_SAMPLES, (i + 1) / KINK_SAMPLES];
      const side = isPositive(low);
      if (side === isPositive(high)) continue;
      while (high - low > 2 * Number.EPSILON) {
        const middle = (low + high) / 2;
        if (isPositive(middle) === side) low = middle;
        else high = middle;
      }
      const zero = Number(low.toFixed(14));
      if ([0, 1, ...zeros].every((known) => Math.abs(known - zero) > 1e-9)) zeros.push(zero);
    }
  }
  return zeros.slice(0, MOST_KINKS);
}
