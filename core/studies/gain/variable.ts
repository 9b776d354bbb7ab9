import type { GainStudy } from '../../language/study-file.ts';
import { modulus } from '../../linalg/complex.ts';
import type { Gains, Interval, Sample } from '../../spectra/gain/gains.ts';
import { peakRate, Growth } from '../../spectra/gain/growth.ts';
import { Response } from '../../spectra/gain/response.ts';
import type { Mode } from '../../spectra/mode.ts';
import type { Operator } from '../../spectra/pseudo/operator.ts';
import type { StoredShape } from '../views/types.ts';

/** What a gain is a function of. This is all in which `growth` and `resolvent` differ. */
export interface GainVariable {
  readonly name: 'time' | 'frequency';
  /** The names of the input and the output. */
  readonly shapes: readonly [StoredShape, StoredShape];
  /** The key that states the range. */
  readonly key: string;
  /** The sample that needs no computing. */
  readonly origin: Sample | null;
  readonly whenUnstable: string;
  /** From the rightmost modes. */
  defaultRange(operator: Operator, modes: readonly Mode[]): Interval;
  /** The first places to sample, ascending, with about `count` evenly spaced. */
  seeds(operator: Operator, range: Interval, count: number): number[];
  gainsOf(operator: Operator, range: Interval): Gains;
}

/** Between the short times, which find the peak of a fast process. */
const [RUNG, MOST_RUNGS] = [3, 30];

const rounded = (value: number): number => Number(value.toPrecision(2));

const evenly = ([low, high]: Interval, count: number): number[] =>
  Array.from({ length: count + 1 }, (_, k) => (k === count ? high : low + ((high - low) * k) / count));

const TIME: GainVariable = {
  name: 'time',
  shapes: ['optimal', 'evolved'],
  key: 'until',
  origin: { at: 0, gain: 1, slope: NaN },
  whenUnstable: 'so the gain grows without bound in time',
  defaultRange({ linearisation }: Operator, modes: readonly Mode[]): Interval {
    const { slowest } = linearisation.timeScales();
    // A neutral mode has no time of its own, and a wave is followed for some ten periods at most.
    const rates = modes.map(({ value }) => Math.max(Math.abs(value.re), 0.05 * Math.abs(value.im)));
    return [0, rounded(4 / (rates.find((rate) => rate > 1e-3 * slowest) ?? slowest))];
  },
  seeds(operator: Operator, range: Interval, count: number): number[] {
    const times = evenly(range, count).slice(1);
    const shortest = 0.5 / peakRate(operator);
    for (let rung = 0; rung < MOST_RUNGS && times[0] > shortest; rung++) times.unshift(times[0] / RUNG);
    return times;
  },
  gainsOf: (operator, [, until]) => new Growth(operator, until),
};

const FREQUENCY: GainVariable = {
  name: 'frequency',
  shapes: ['forcing', 'response'],
  key: 'frequencies',
  origin: null,
  whenUnstable: 'so under a forcing it would not settle on this response',
  defaultRange(operator: Operator, modes: readonly Mode[]): Interval {
    const reach = Math.max(...modes.map(({ value }) => Math.abs(value.im)), modulus(modes[0].value));
    const high = rounded(1.5 * (reach || operator.rate));
    return [operator.isReal ? 0 : -high, high];
  },
  seeds: (_, range, count) => evenly(range, count),
  gainsOf: (operator, range) => new Response(operator, range),
};

export const variableOf = ({ kind }: GainStudy): GainVariable => (kind === 'growth' ? TIME : FREQUENCY);
