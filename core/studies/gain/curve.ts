import type { System } from '../../discretise/system.ts';
import { complex, distance } from '../../linalg/complex.ts';
import type { Gains, Interval, Optimal, Sample } from '../../spectra/gain/gains.ts';
import type { Demand } from '../../spectra/gain/optimum.ts';
import { nextPlace, withFirstSlope } from '../../spectra/gain/survey.ts';
import { relayed } from '../../spectra/pseudo/operator.ts';
import { modeScaling, tailsOf } from '../accuracy/estimate.ts';
import type { GainCurve } from '../result.ts';
import { brief, type Run, type Task } from '../task.ts';
import type { GainVariable } from './variable.ts';

/** With how much of its shapes lies in the highest degrees. */
export type Surveyed = Sample & { readonly roughness?: number };

/** Up to this many unknowns, samples cost next to nothing. */
const SMALL = 60;
const EFFORTS = {
  small: { seeds: 32, samples: 3000, demand: { tolerance: 1e-5, steps: 30 } },
  large: { seeds: 8, samples: 400, demand: { tolerance: 1e-2, steps: 16 } },
};
/** A curve in time ends where nothing is left. */
const DIED_OUT = 1e-12;
/** Beside a neutral eigenvalue, samples stay this share of the range apart. */
const BESIDE_NEUTRAL = 0.005;
/** The curve is checked where it has this share of its peak. */
const NOTABLE = 0.05;

const effortFor = ({ size, grid }: System): (typeof EFFORTS)['small'] =>
  EFFORTS[size <= SMALL && !grid ? 'small' : 'large'];

export const surveyDemand = (system: System): Demand => effortFor(system).demand;

export function tailsAt(system: System, { input, output }: Optimal): number[] {
  return tailsOf(system, [input, output].map(modeScaling(system, [input, output])));
}

/** The gain over the whole range, on one grid. */
export class Curve {
  /** Ascending. */
  samples: readonly Surveyed[];
  /** The frequency of an eigenvalue on the imaginary axis, at which the gain is infinite. */
  neutral: number | null = null;
  private readonly run: Run;
  private readonly variable: GainVariable;
  private readonly range: Interval;

  constructor(run: Run, variable: GainVariable, range: Interval, known: readonly Surveyed[] = []) {
    this.run = run;
    this.variable = variable;
    this.range = range;
    this.samples = known.length > 0 || !variable.origin ? known : [variable.origin];
  }

  /** Takes the samples that are still missing. */
  *complete(gains: Gains): Task<void> {
    const { run, variable, range } = this;
    const { operator } = gains;
    const effort = effortFor(operator.system);
    const { slowest } = operator.linearisation.timeScales();
    for (const at of variable.seeds(operator, range, effort.seeds)) {
      const last = this.samples.at(-1);
      if (variable.origin && last && last.gain < DIED_OUT) break;
      if (!last || at > last.at) yield* this.add(gains, at);
    }
    for (;;) {
      const isNeutral = ({ at, pole }: Sample): boolean =>
        !!pole && distance(pole, complex(0, at)) <= 10 * run.accuracy.tolerance * Math.max(Math.abs(at), slowest);
      this.neutral = this.samples.find(isNeutral)?.at ?? null;
      const at = nextPlace(this.samples, this.neutral === null ? 0 : BESIDE_NEUTRAL * (range[1] - range[0]));
      if (at === null) return;
      if (this.samples.length >= effort.samples) break;
      yield* this.add(gains, at);
    }
    run.accuracy.warn(
      `The gain has more detail than ${effort.samples} samples show, so a higher peak may lie between them. ` +
        `Narrow the range with \`${variable.key}\`.`,
    );
  }

  /** Where the grid is least likely to do, of the places that matter. */
  roughest(): number {
    const computed = this.samples.filter(({ at, roughness }) => roughness !== undefined && at !== this.neutral);
    const top = Math.max(...computed.map(({ gain }) => gain));
    const notable = computed.filter(({ gain }) => gain >= NOTABLE * top);
    return notable.reduce((worst, own) => ((own.roughness ?? 0) > (worst.roughness ?? 0) ? own : worst)).at;
  }

  /** A sample from a coarser grid may lie just above the peak, and is then left out. */
  report(peak: Sample | null): GainCurve {
    const others = this.samples.filter(
      ({ at, gain }) => at !== this.neutral && (!peak || (at !== peak.at && gain < peak.gain)),
    );
    const all = withFirstSlope([...others, ...(peak ? [peak] : [])].sort((a, b) => a.at - b.at));
    return {
      [this.variable.name]: all.map(({ at }) => at),
      gain: all.map(({ gain }) => gain),
      slope: all.map(({ slope }) => slope),
    };
  }

  private *add(gains: Gains, at: number): Task<void> {
    const { system } = gains.operator;
    const message = `the gain at the ${this.variable.name} ${brief(at)}`;
    const optimal = yield* relayed(gains.at(at, surveyDemand(system)), () => ({ fraction: null, message }));
    const { gain, slope, pole } = optimal;
    const roughness = tailsAt(system, optimal).reduce((sum, tail) => sum + tail, 0);
    const sample = { at, gain: Math.max(gain, Number.MIN_VALUE), slope: slope || 0, roughness, ...(pole && { pole }) };
    this.samples = [...this.samples, sample].sort((a, b) => a.at - b.at);
    this.run.draft.revision++;
  }
}
