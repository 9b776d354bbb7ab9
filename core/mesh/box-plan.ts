/** The division of one side of the unit box. */
export interface AxisPlan {
  readonly name: string;
  /** From 0 to 1, ascending. */
  readonly breaks: readonly number[];
  /** One for each interval. */
  readonly orders: readonly number[];
}

/** A break that a parameter moves, and with it all between its two neighbours in `reach`. */
export interface Knot {
  readonly axis: number;
  readonly at: number;
  /** Null where it cannot move, since it lies on another. */
  readonly reach: readonly [number, number] | null;
}

/** Project files hold these, so add to them, but change nothing. */
export interface BoxPlan {
  readonly axes: readonly AxisPlan[];
  /** Each needs two intervals at the least. */
  readonly periodic?: readonly number[];
  /** With a range along each axis, whose ends are breaks or lie outside. */
  readonly removed?: readonly { readonly boundary: string; readonly ranges: readonly (readonly number[])[] }[];
  readonly knots?: readonly Knot[];
}

/** Places closer than this share of the side are one. */
export const COINCIDENT = 1e-10;

/** 0, the distinct places between, and 1. */
export function breaksOf(places: readonly number[]): number[] {
  const inner = places.filter((x) => x > COINCIDENT && x < 1 - COINCIDENT).sort((a, b) => a - b);
  return [0, ...inner.filter((x, i) => i === 0 || x - inner[i - 1] > COINCIDENT), 1];
}

export function intervalOf(breaks: readonly number[], x: number): number {
  let [low, high] = [0, breaks.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (x < breaks[middle]) high = middle;
    else low = middle;
  }
  return low;
}

export function sameDivision(a: AxisPlan, b: AxisPlan, reversed: boolean): boolean {
  const breaks = reversed ? b.breaks.map((x) => 1 - x).reverse() : b.breaks;
  const orders = reversed ? b.orders.toReversed() : b.orders;
  return (
    a.orders.length === orders.length &&
    a.orders.every((order, i) => order === orders[i] && Math.abs(a.breaks[i] - breaks[i]) < 1e-14)
  );
}
