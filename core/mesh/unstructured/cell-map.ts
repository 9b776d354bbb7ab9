import { cofactor, determinant } from '../metric.ts';
import { forEachIndex } from '../multi-index.ts';
import { cornersOf, faceCorners, isTriangle, range, sweepsOf, type Patchwork } from './patchwork.ts';

/** A side along `direction` that is an arc, with half its turn and half its chord. */
interface Bulge {
  readonly direction: number;
  readonly sign: number;
  readonly angle: number;
  /** How much of its height over the middle of the chord a quadratic side has already, in half chords. */
  readonly held: number;
  readonly x: number;
  readonly y: number;
}

const VALUES = new Float64Array(9);
const SLOPES = new Float64Array(9);

/**
 * The multilinear or quadratic map of [−1, 1]^dimension through a cell's points. A side that is an arc adds its distance
 * from the polynomial side, fading linearly toward the opposite side. The map is linear in the points.
 */
export class CellMap {
  readonly dimension: number;
  /** Whether it is multilinear. */
  readonly straight: boolean;
  private readonly count: number;
  private readonly origin: readonly number[];
  /** From the origin, so that a tiny cell keeps its digits. */
  private readonly offsets: number[] = [];
  private readonly bulges: Bulge[] = [];

  constructor(dimension: number, points: Float64Array, cell: readonly number[], sweep: ReturnType<typeof sweepsOf>) {
    this.dimension = dimension;
    this.count = cell.length % 2 === 0 ? 2 : 3;
    this.origin = range(dimension).map((axis) => points[cell[0] * dimension + axis]);
    for (const point of cell) this.origin.forEach((x, axis) => this.offsets.push(points[point * dimension + axis] - x));
    for (let face = 0; face < 4 && dimension === 2; face++) {
      const [from, to] = faceCorners(cornersOf(cell), face >> 1, face & 1);
      const angle = sweep(from, to) / 2;
      if (angle === 0) continue;
      const [x, y] = [0, 1].map((axis) => (points[2 * to + axis] - points[2 * from + axis]) / 2);
      this.bulges.push({
        direction: 1 - (face >> 1),
        sign: face & 1 ? 1 : -1,
        angle,
        held: this.count === 3 ? Math.tan(angle / 2) : 0,
        x,
        y,
      });
    }
    this.straight = this.count === 2 && this.bulges.length === 0;
  }

  position(xi: readonly number[]): number[] {
    const position = this.combine(xi, -1, this.origin.slice(), 0);
    for (const bulge of this.bulges) addBulge(bulge, xi, -1, position, 0);
    return position;
  }

  /** ∂X_axis/∂ξ_direction, at [direction * dimension + axis]. */
  metric(xi: readonly number[]): number[] {
    const { dimension } = this;
    const metric = dimension === 2 ? [0, 0, 0, 0] : [0, 0, 0, 0, 0, 0, 0, 0, 0];
    for (let d = 0; d < dimension; d++) {
      this.combine(xi, d, metric, d * dimension);
      for (const bulge of this.bulges) addBulge(bulge, xi, d, metric, d * dimension);
    }
    return metric;
  }

  /** Adds the polynomial part, or its derivative along `derivative`, to `sums` from `start` on. */
  private combine(xi: readonly number[], derivative: number, sums: number[], start: number): number[] {
    const { dimension, count, offsets } = this;
    if (derivative <= 0) for (let d = 0; d < dimension; d++) tabulate(count, xi[d], 3 * d);
    const first = derivative === 0 ? SLOPES : VALUES;
    const second = derivative === 1 ? SLOPES : VALUES;
    const third = derivative === 2 ? SLOPES : VALUES;
    for (let k = 0, at = 0; k < (dimension === 3 ? count : 1); k++) {
      for (let j = 0; j < count; j++) {
        const outer = second[3 + j] * (dimension === 3 ? third[6 + k] : 1);
        for (let i = 0; i < count; i++) {
          for (let axis = 0; axis < dimension; axis++) sums[start + axis] += outer * first[i] * offsets[at++];
        }
      }
    }
    return sums;
  }
}

function tabulate(count: number, x: number, at: number): void {
  const linear = count === 2;
  VALUES[at] = linear ? (1 - x) / 2 : (x * (x - 1)) / 2;
  VALUES[at + 1] = linear ? (1 + x) / 2 : 1 - x * x;
  VALUES[at + 2] = (x * (x + 1)) / 2;
  SLOPES[at] = linear ? -0.5 : x - 0.5;
  SLOPES[at + 1] = linear ? 0.5 : -2 * x;
  SLOPES[at + 2] = x + 0.5;
}

/** In half chords, the arc lies at sin(αu)/sin α along its chord, and (cos αu − cos α)/sin α to the right of it. */
function addBulge(bulge: Bulge, xi: readonly number[], derivative: number, sums: number[], start: number): void {
  const { direction, sign, angle, held, x, y } = bulge;
  const u = xi[direction];
  const sine = Math.sin(angle);
  const fade = derivative === 1 - direction ? sign / 2 : (1 + sign * xi[1 - direction]) / 2;
  const along = derivative === direction ? (angle * Math.cos(angle * u)) / sine - 1 : Math.sin(angle * u) / sine - u;
  const right =
    derivative === direction
      ? (-angle * Math.sin(angle * u)) / sine + 2 * held * u
      : (2 * Math.sin((angle * (1 + u)) / 2) * Math.sin((angle * (1 - u)) / 2)) / sine - held * (1 - u * u);
  sums[start] += fade * (along * x + right * y);
  sums[start + 1] += fade * (along * y - right * x);
}

export function mapsOf(patchwork: Patchwork, points: Float64Array = patchwork.points): CellMap[] {
  const sweep = sweepsOf(patchwork);
  return patchwork.cells.map((cell) => new CellMap(patchwork.dimension, points, cell, sweep));
}

export const rowOf = (metric: readonly number[], direction: number): number[] =>
  metric.length === 4 ? metric.slice(2 * direction, 2 * direction + 2) : metric.slice(3 * direction, 3 * direction + 3);

/** The normal of the faces across `direction`, whose product with that direction's row is the Jacobian. */
export const normalOf = (metric: readonly number[], direction: number): number[] =>
  (metric.length === 4 ? [0, 1] : [0, 1, 2]).map((axis) => cofactor(metric, direction, axis));

/** Visits `count` equally spaced places along each direction. */
export function forEachSample(dimension: number, count: number, visit: (xi: number[]) => void): void {
  forEachIndex(new Array<number>(dimension).fill(count), (index) => visit(index.map((i) => (2 * i) / (count - 1) - 1)));
}

/** The extremes of the Jacobian divided by the lengths of the metric's rows: ±1 at right angles, 0 where a cell is flat. */
export function squareness(map: CellMap, cell: readonly number[]): { least: number; most: number } {
  const { dimension, straight } = map;
  let [least, most] = [Infinity, -Infinity];
  forEachSample(dimension, dimension === 2 ? (straight ? 2 : 5) : straight ? 3 : 4, (xi) => {
    if (isTriangle(cell)) xi[1] = Math.min(xi[1], 0.999);
    const metric = map.metric(xi);
    const sine = xi.reduce((value, _, d) => value / Math.hypot(...rowOf(metric, d)), determinant(metric)) || 0;
    [least, most] = [Math.min(least, sine), Math.max(most, sine)];
  });
  return { least, most };
}
