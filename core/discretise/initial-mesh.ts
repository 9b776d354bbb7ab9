import type { Model, ValueCondition } from '../language/model.ts';
import type { Resolution } from '../language/study-file.ts';
import { variablesIn } from '../language/symbolic/transform.ts';
import { BoxMesh, type AxisPlan } from '../mesh/box-mesh.ts';
import { GRADING_RATIO } from '../mesh/refinement.ts';
import { extentsOf, type Extent } from './box.ts';
import { valueAt } from './quantity.ts';

/** By dimension: the elements across the shortest side, the most along any side, and their order. */
const FIRST_GRIDS = [
  { across: 6, most: 6, order: 8 },
  { across: 4, most: 32, order: 5 },
  { across: 2, most: 8, order: 4 },
];
const KINK_SAMPLES = 1000;
const MOST_KINKS = 40;

export const isFixed = ({ order, elements }: Resolution): boolean => order !== undefined || elements !== undefined;

/** Equal elements where the resolution is fixed; otherwise a coarse mesh that knows where the data are not smooth. */
export function initialMesh(model: Model, p: Float64Array, resolution: Resolution): BoxMesh {
  const extents = extentsOf(model, p);
  const first = FIRST_GRIDS[extents.length - 1];
  const shortest = Math.min(...extents.map(({ length }) => length));
  const jumps = facesAtJumps(model, p, extents);
  const axes = extents.map(({ name, length }, axis): AxisPlan => {
    const natural = Math.min(first.most, 2 * Math.round((first.across / 2) * (length / shortest) ** 0.7));
    const count = resolution.elements?.[axis] ?? natural;
    let breaks = Array.from({ length: count + 1 }, (_, i) => i / count);
    if (!isFixed(resolution)) {
      const kinks = kinksAlong(model, p, extents, axis);
      const isClear = (x: number): boolean =>
        x === 0 || x === 1 || kinks.every((kink) => Math.abs(kink - x) > 0.3 / count);
      breaks = [...breaks.filter(isClear), ...kinks].sort((a, b) => a - b);
      if (jumps.has(`${name}min`)) breaks.splice(1, 0, ...graded(0, breaks[1]).reverse());
      if (jumps.has(`${name}max`)) breaks.splice(-1, 0, ...graded(1, breaks[breaks.length - 2]));
    }
    return { name, breaks, orders: breaks.slice(1).map(() => resolution.order ?? first.order) };
  });
  return new BoxMesh({ axes });
}

/** Two breaks that close in on `end`. Refinement adds more as the accuracy asks for them. */
function graded(end: number, neighbour: number): number[] {
  return [1, 2].map((level) => end + (neighbour - end) * GRADING_RATIO ** level);
}

/** The faces that meet another where the two prescribe different values. */
function facesAtJumps(model: Model, p: Float64Array, extents: readonly Extent[]): Set<string> {
  const placeOf = ({ boundary }: ValueCondition): { axis: number; side: number } => ({
    axis: extents.findIndex(({ name }) => boundary.slice(0, -3) === name),
    side: boundary.endsWith('max') ? 1 : 0,
  });
  const faces = new Set<string>();
  for (const a of model.values) {
    for (const b of model.values) {
      const places = [placeOf(a), placeOf(b)];
      if (a.component !== b.component || places[0].axis === places[1].axis) continue;
      const on = (fixed: typeof places): number[] =>
        extents.map(({ low, length }, axis) => low + length * (fixed.find((f) => f.axis === axis)?.side ?? 0.4));
      const [first, second] = [a, b].map(({ residual }) => valueAt(residual, p, on(places)));
      const typical =
        Math.abs(first) + [a, b].reduce((sum, c, k) => sum + Math.abs(valueAt(c.residual, p, on([places[k]]))), 0);
      if (Math.abs(first - second) > 1e-8 * typical + 1e-14) faces.add(a.boundary);
    }
  }
  return faces;
}

/** The zeros, in mesh coordinates, of the kinks that depend on this axis alone. */
function kinksAlong(model: Model, p: Float64Array, extents: readonly Extent[], axis: number): number[] {
  const zeros: number[] = [];
  for (const kink of model.kinks) {
    if (variablesIn([kink]).some((v) => v.kind === 'coordinate' && v.axis !== axis)) continue;
    const coordinates = (x: number): number[] => extents.map(({ low, length }) => low + length * x);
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
