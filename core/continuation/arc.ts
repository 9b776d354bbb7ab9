import { addTo, last, plus, scaled, weightedDot, weightedNorm } from '../linalg/vector.ts';
import { curveMetric, type Cursor } from './cursor.ts';
import type { Family } from './family.ts';

/** The cubic through two neighbouring points of a curve with their tangents, from θ = 0 to 1. */
export class Arc {
  readonly family: Family;
  readonly from: Cursor;
  readonly to: Cursor;
  readonly length: number;
  private readonly metric: Float64Array;
  private readonly chord: Float64Array;
  private readonly slopes: readonly Float64Array[];

  /** Both cursors lie on the family's grid. */
  constructor(family: Family, from: Cursor, to: Cursor) {
    this.family = family;
    this.from = from;
    this.to = to;
    this.metric = curveMetric(family, to.scales);
    this.chord = plus(to.y, -1, from.y);
    this.length = weightedNorm(this.metric, this.chord);
    this.slopes = [from, to].map(({ tangent }) => scaled(this.length / weightedNorm(this.metric, tangent), tangent));
  }

  at(theta: number): Float64Array {
    if (theta === 1) return this.to.y;
    const y = plus(this.from.y, theta ** 2 * (3 - 2 * theta), this.chord);
    addTo(y, theta * (1 - theta) ** 2, this.slopes[0]);
    return addTo(y, -(theta ** 2) * (1 - theta), this.slopes[1]);
  }

  /** Where the parameter turns back, if it does. */
  turningPoint(): number | null {
    const [first, second, chord] = [...this.slopes, this.chord].map(last);
    if (first * second >= 0) return null;
    const slope = (t: number): number =>
      6 * t * (1 - t) * chord + (1 - t) * (1 - 3 * t) * first + t * (3 * t - 2) * second;
    return bisect(slope, 0, 1, 30);
  }

  /** The θ abreast of `y`, and how far from the arc `y` lies, in lengths of the arc. */
  place(y: Float64Array): { theta: number; offset: number } {
    const theta = weightedDot(this.metric, this.chord, plus(y, -1, this.from.y)) / this.length ** 2;
    const nearest = this.at(Math.max(0, Math.min(1, theta)));
    return { theta, offset: weightedNorm(this.metric, plus(y, -1, nearest)) / this.length };
  }

  /** The cosine of the angle between a direction and the arc. */
  alignment(direction: Float64Array): number {
    return weightedDot(this.metric, this.chord, direction) / this.length / weightedNorm(this.metric, direction);
  }
}

/** A zero of `f`, which changes its sign between `low` and `high`. */
export function bisect(f: (t: number) => number, low: number, high: number, halvings: number): number {
  const side = Math.sign(f(low));
  for (let i = 0; i < halvings; i++) {
    const middle = (low + high) / 2;
    if (Math.sign(f(middle)) === side) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}
