import { shortNumber } from '../../../core/figures/chart/ticks.ts';
import type { Target } from '../../../core/figures/chart/viewport.ts';
import type { StudyResult } from '../../../core/studies/result.ts';

const MOST_TARGETS = 2000;

/** Moments of a simulation to point at, in the plane of two of its series. */
export function timeTargets(result: StudyResult | undefined, [x, y]: readonly [string, string]): Target[] {
  const series = result?.series;
  if (!series) return [];
  const stride = Math.ceil(series.t.length / MOST_TARGETS);
  const moments = [...series.t.keys()].filter((k) => k % stride === 0 && Number.isFinite(series[x][k] + series[y][k]));
  return moments.map((k) => ({
    at: [series[x][k], series[y][k]],
    title: `t = ${shortNumber(series.t[k], 5)}`,
    rows: [x, y].filter((name) => name !== 't').map((name) => ({ name, value: series[name][k] })),
  }));
}
