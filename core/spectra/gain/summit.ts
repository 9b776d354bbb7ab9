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
  /** Whether a short last step may be predicted and not taken, as will do for an error estimate. */
  readonly predicts?: boolean;
}

const MOST_SAMPLES = 30;
const LANCZOS_STEPS = 60;
/** A step of some share of the width needs a slope that is this much more accurate. */
const SHARPER = 1e-3;
/** The share of the width up to which a step is short. */
const SHORT = 0.02;

/** The secant method on the slope of 1/gain, which is a parabola near a resonance. It keeps a bracket once it has one. */
export function* summitFrom(gains: Gains, lead: Lead, ascent: Ascent): Work<Summit> {
  const { range, tolerance, start } = ascent;
  const within = (at: number): number => Math.max(range[0], Math.min(range[1], at));
  const limited = (step: number, most: number): number => Math.sign(step) * Math.min(Math.abs(step), most) || 0;
  let [below, above] = [-Infinity, Infinity];
  let { width } = lead;
  let demanded = start ? tolerance : Math.max(tolerance, SHARPER);
  let sample = yield* gains.at(within(lead.at), { tolerance: demanded, steps: LANCZOS_STEPS, start });
  let step = limited((sample.slope * width ** 2) / 2, width);
  for (let count = 1; ; count++) {
    const { at, slope, gain } = sample;
    const noise = 3 * sample.inputError * width;
    if (Math.abs(step) > noise) [below, above] = slope > 0 ? [at, above] : [below, at];
    const isAtEnd = at === range[slope > 0 ? 1 : 0] && Math.abs(step) > noise;
    const enough = Math.max(5 * tolerance * Math.min(width, Math.abs(at) || width), noise / 3);
    const isClose = isAtEnd || Math.abs(step) <= enough || at + step === at;
    if ((isClose && demanded === tolerance) || count === MOST_SAMPLES) {
      if (isAtEnd) return { ...sample, width, uncertainty: 0 };
      const error = sample.error + Math.abs(slope * step);
      return { ...sample, error, width, uncertainty: 2 * Math.abs(step) + noise + Number.EPSILON * Math.abs(at) };
    }
    if (ascent.predicts && Math.abs(step) < SHORT * width && at + step === within(at + step)) {
      return { ...sample, at: at + step, gain: gain * (1 + (slope * step) / 2), width, uncertainty: noise };
    }
    const target = at + step > below && at + step < above ? at + step : (below + above) / 2;
    demanded = isClose ? tolerance : Math.max(tolerance, SHARPER * Math.min(1, Math.abs(step) / width) ** 2);
    sample = yield* gains.at(within(target), { tolerance: demanded, steps: LANCZOS_STEPS, start: sample.input });
    const moved = sample.at - at;
    // Over a step at the level of noise, the curvature is noise too.
    const isTelling = Math.abs(moved) > 3 * noise;
    const curvature = isTelling ? ((slope * sample.gain) / gain - sample.slope) / moved : 2 / width ** 2;
    if (curvature > 0) width = Math.sqrt(2 / curvature);
    step = curvature > 0 ? sample.slope / curvature : Math.sign(sample.slope) * Infinity;
    step = limited(step, isTelling ? 4 * Math.abs(moved) : width);
  }
}
