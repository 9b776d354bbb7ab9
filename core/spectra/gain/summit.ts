import type { Work } from '../pseudo/operator.ts';
import type { Gains, Interval, Optimal } from './gains.ts';
import type { Lead } from './survey.ts';

/** A local peak of the gain, or an end of the range toward which it rises. */
export interface Summit extends Optimal, Lead {
  /** How far the peak of the discrete problem may be from `at`. */
  readonly uncertainty: number;
}

export interface Ascent {
  readonly range: Interval;
  /** Relative, on the gain and on its place. */
  readonly tolerance: number;
  readonly start?: Float64Array;
}

const MOST_SAMPLES = 30;
const LANCZOS_STEPS = 60;

/** The secant method on the slope of 1/gain, which is a parabola near a resonance. It keeps a bracket once it has one. */
export function* summitFrom(gains: Gains, lead: Lead, { range, tolerance, start }: Ascent): Work<Summit> {
  const sampleAt = (at: number, near?: Float64Array): Work<Optimal> =>
    gains.at(at, { tolerance, steps: LANCZOS_STEPS, start: near });
  const within = (at: number): number => Math.max(range[0], Math.min(range[1], at));
  let [below, above] = [-Infinity, Infinity];
  let { width } = lead;
  let sample = yield* sampleAt(within(lead.at), start);
  let step = (sample.slope * width ** 2) / 2;
  step = Math.sign(step) * Math.min(Math.abs(step), width);
  for (let count = 1; ; count++) {
    const { at, slope, gain } = sample;
    if (slope > 0) below = at;
    else above = at;
    const noise = 3 * sample.inputError * width;
    if (at === range[slope > 0 ? 1 : 0] && Math.abs(step) > noise) return { ...sample, width, uncertainty: 0 };
    const isClose = Math.abs(step) <= Math.max(tolerance * Math.min(width, Math.abs(at) || width), noise / 3);
    if (isClose || at + step === at || count === MOST_SAMPLES) {
      const error = sample.error + Math.abs(slope * step);
      return { ...sample, error, width, uncertainty: 2 * Math.abs(step) + noise + Number.EPSILON * Math.abs(at) };
    }
    const target = at + step > below && at + step < above ? at + step : (below + above) / 2;
    sample = yield* sampleAt(within(target), sample.input);
    const moved = sample.at - at;
    const curvature = ((slope * sample.gain) / gain - sample.slope) / moved;
    step = curvature > 0 ? sample.slope / curvature : Math.sign(sample.slope) * Infinity;
    // Over a step at the level of noise, the curvature is noise too.
    if (curvature > 0 && Math.abs(moved) > 10 * noise) width = Math.sqrt(2 / curvature);
    step = Math.sign(step) * Math.min(Math.abs(step), 4 * Math.abs(moved)) || 0;
  }
}
