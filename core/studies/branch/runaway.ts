import type { Half } from './half.ts';

/** The parameter, in units of its range, and the largest value of the state, at one step. */
export type Extent = {
  readonly parameter: number;
  readonly size: number;
};

/** The parameter has stalled when it moves by less than this while the state grows by half. */
const STALL = 0.005;

/** Past a fold the parameter is slow as well, but gathers speed. */
export function hasStalled(extents: readonly Extent[]): boolean {
  const { size } = extents[extents.length - 1];
  const [earlier, recent] = [2.25, 1.5].map((factor) =>
    extents.findLastIndex((extent) => extent.size <= size / factor),
  );
  if (earlier < 0) return false;
  const windows = [extents.slice(earlier, recent + 1), extents.slice(recent)];
  const [before, now] = windows.map((window) => {
    const parameters = window.map(({ parameter }) => parameter);
    return Math.max(...parameters) - Math.min(...parameters);
  });
  // A parameter near zero may look stalled while its logarithm is still moving, and slowing down for a fold.
  const [logBefore, logNow] = windows.map((window) => {
    const [first, final] = [window[0], window[window.length - 1]];
    return Math.abs(Math.log(final.parameter / first.parameter) / Math.log(final.size / first.size));
  });
  const nearsFold = logNow > 0.02 && logNow < 0.97 * logBefore;
  return now < STALL && now <= before && !nearsFold;
}

/**
 * How many times its earlier size the state may reach while the parameter stalls. Before any special point it may
 * just be leaving an imperfect bifurcation, and a user who gives a `stop` has said how far to go.
 */
function toleratedGrowth(hasPassedPoint: boolean, dimension: number, hasStops: boolean): number {
  if (!hasPassedPoint) return 1e6;
  return (dimension > 1 ? 15 : 40) * (hasStops ? 4 : 1);
}

export function hasRunOff({ steps, points }: Half, dimension: number, hasStops: boolean): boolean {
  const point = points.findLast(({ type }) => type !== 'mark');
  const since = steps.slice(point ? Math.floor(point.position) + 1 : 0).map(({ extent }) => extent);
  const reference = since.find(({ size }) => size > 0)?.size ?? Infinity;
  return (
    since[since.length - 1].size / reference > toleratedGrowth(point !== undefined, dimension, hasStops) &&
    hasStalled(since)
  );
}
