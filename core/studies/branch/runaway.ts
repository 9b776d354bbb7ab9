/** The parameter, in units of its range, and the largest value of the state, at one step. */
export interface Extent {
  readonly parameter: number;
  readonly size: number;
}

/** The parameter has stalled when it moves by less than this while the state grows by half. */
const STALL = 0.005;

export function hasStalled(extents: readonly Extent[]): boolean {
  const { size } = extents[extents.length - 1];
  const first = extents.findLastIndex((extent) => extent.size <= size / 1.5);
  const parameters = extents.slice(first).map(({ parameter }) => parameter);
  return first >= 0 && Math.max(...parameters) - Math.min(...parameters) < STALL;
}

/**
 * How many times its earlier size the state may reach while the parameter stalls. Before any special point it may
 * just be leaving an imperfect bifurcation, and a user who gives a `stop` has said how far to go.
 */
export function toleratedGrowth(hasPassedPoint: boolean, hasStops: boolean): number {
  if (!hasPassedPoint) return 1e6;
  return hasStops ? 1e3 : 10;
}
