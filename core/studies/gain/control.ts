import { pointOf, type Posed } from '../../continuation/problem.ts';
import { carry } from '../../discretise/scales.ts';
import type { System } from '../../discretise/system.ts';
import type { GainStudy } from '../../language/study-file.ts';
import type { Gains, Interval, Optimal } from '../../spectra/gain/gains.ts';
import { summitFrom, type Ascent, type Summit } from '../../spectra/gain/summit.ts';
import type { Lead } from '../../spectra/gain/survey.ts';
import { Operator, relayed, type Work } from '../../spectra/pseudo/operator.ts';
import { modeScaling, NEAR_ZERO, SAFETY, type Estimate, type Estimated } from '../accuracy/estimate.ts';
import { blend } from '../spectrum.ts';
import { brief, type Run, type Task } from '../task.ts';
import { surveyDemand, tailsAt } from './curve.ts';
import { variableOf, type GainVariable } from './variable.ts';

/** What is followed from grid to grid: the peak, if there is one, and one more place on the curve. */
export interface Watched {
  readonly lead: Lead | null;
  readonly probe: number;
}

interface Found {
  readonly system: System;
  readonly peak: Summit | null;
  readonly probe: Optimal;
}

/** The share by which the curve may be off, away from its peak. */
const CURVE_ACCURACY = 0.05;
const [EXACT, EXACT_ENOUGH] = [1e-10, 1e-7];
/** From one grid to the next, a peak in time comes no more than this much earlier. */
const EARLIER = 8;

const told = <T>(message: string, work: Work<T>): Task<T> => relayed(work, () => ({ fraction: null, message }));

/** The peak of one run on each of its grids, with its errors. */
export class GainControl {
  private readonly run: Run;
  private readonly study: GainStudy;
  private readonly variable: GainVariable;
  private readonly range: Interval;
  private readonly tolerance: number;
  private watched: Watched = { lead: null, probe: 0 };
  private latest: { solution: Posed; system: System; peak: Summit | null; probe?: Optimal } | null = null;

  constructor(run: Run, study: GainStudy, range: Interval) {
    this.run = run;
    this.study = study;
    this.variable = variableOf(study);
    this.range = range;
    this.tolerance = run.accuracy.adapts ? Math.max(EXACT, 0.01 * run.accuracy.target) : EXACT;
  }

  /** On the last grid. */
  get peak(): Summit | null {
    return this.latest?.peak ?? null;
  }

  gainsAt(solution: Posed): Gains {
    const operator = new Operator(solution.problem.system, pointOf(solution), this.study.norm);
    return this.variable.gainsOf(operator, this.range);
  }

  /** The highest of the peaks that the leads point to. It is `peak` itself unless another is clearly higher. */
  *highest(solution: Posed, gains: Gains, leads: readonly Lead[]): Task<Summit | null> {
    const known = this.latest?.solution === solution ? this.latest.peak : null;
    const { origin } = this.variable;
    let best = known;
    // Of the two equal peaks of a real problem, the one at a positive frequency is reported.
    const mirrored = ({ at, width }: Lead): Lead => ({
      at: gains.operator.isReal && at < 0 && -at <= this.range[1] ? -at : at,
      width,
    });
    const climb = (lead: Lead): Task<Summit> =>
      told('finding the peak', this.climb(gains, lead, { tolerance: this.tolerance }));
    for (const lead of leads.map(mirrored)) {
      if (lead.at === origin?.at || (known && Math.abs(lead.at - known.at) < 0.2 * known.width)) continue;
      let summit = yield* climb(lead);
      if (mirrored(summit).at > summit.at + summit.uncertainty) summit = yield* climb(mirrored(summit));
      if (!best || summit.gain > best.gain * (1 + summit.error + best.error + this.tolerance)) best = summit;
    }
    return best && origin && best.gain <= origin.gain * (1 + best.error + this.tolerance) ? null : best;
  }

  /** `peak` is that of the solution, where it is known. */
  watch(watched: Watched, known?: { solution: Posed; peak: Summit | null }): void {
    this.watched = watched;
    this.latest = known ? { ...known, system: known.solution.problem.system } : null;
  }

  /** Each error comes from the change in the richer space, and from the iterations on both grids. */
  *extend(estimate: Estimate): Task<Estimate> {
    const { solution, richer } = estimate;
    const { system } = solution.problem;
    const found = yield* this.found(solution, { tolerance: this.tolerance });
    this.latest = { ...found, solution };
    const tolerance = this.run.accuracy.adapts ? this.tolerance : EXACT_ENOUGH;
    const better = richer && (yield* this.found(richer, { tolerance, predicts: true }));
    const sources = (optimal: Optimal) => (): number[] => blend(tailsAt(system, optimal), estimate.state.indicators());
    const gainOf = (name: string, own: Optimal, other: Optimal | null | undefined): Estimated => ({
      name,
      value: own.gain,
      error: other ? SAFETY * Math.abs(other.gain - own.gain) + own.gain * (own.error + other.error) : own.gain,
      size: own.gain,
      indicators: sources(own),
    });
    const { peak, probe } = found;
    const values: Estimated[] = [];
    if (peak) {
      const other = better?.peak;
      const own = peak.uncertainty + (other?.uncertainty ?? 0);
      // No finer grid mends the iterations' share of the error, which is large on a flat peak.
      const size = Math.max(Math.abs(peak.at), NEAR_ZERO * peak.width, (3 * own) / this.run.accuracy.target);
      const error = other ? SAFETY * Math.abs(other.at - peak.at) + own : size;
      const place = { name: this.variable.name, value: peak.at, error, size, indicators: sources(peak) };
      values.push(gainOf('gain', peak, other), place);
    }
    const size = probe.gain * Math.max(1, CURVE_ACCURACY / this.run.accuracy.target);
    const [own, other] = [probe, better?.probe].map((sample) => sample && { ...sample, error: 0 });
    values.push({ ...gainOf(`gain at ${brief(probe.at)}`, own as Optimal, other), size });
    const shapes = [peak, probe].flatMap((optimal) => (optimal ? [optimal.input, optimal.output] : []));
    return { ...estimate, values: [...estimate.values, ...values], modes: shapes.map(modeScaling(system, shapes)) };
  }

  /** From the shapes on the last grid. */
  private *found(solution: Posed, effort: Omit<Ascent, 'range'>): Task<Found> {
    const { latest, watched } = this;
    const { system } = solution.problem;
    const isKnown = latest?.solution === solution;
    if (isKnown && latest.probe) return { ...latest, probe: latest.probe };
    const startFrom = (optimal?: Optimal | null): Float64Array | undefined =>
      latest && optimal ? carry(optimal.input, 0, latest.system, system) : undefined;
    const message = `finding the peak on ${system.size} unknowns`;
    using gains = this.gainsAt(solution);
    const lead = latest?.peak ?? watched.lead;
    const peak = isKnown
      ? latest.peak
      : lead && (yield* told(message, this.climb(gains, lead, { ...effort, start: startFrom(latest?.peak) })));
    const demand = { ...surveyDemand(system), start: startFrom(latest?.probe) };
    return { system, peak, probe: yield* told(message, gains.at(watched.probe, demand)) };
  }

  private climb(gains: Gains, lead: Lead, effort: Omit<Ascent, 'range'>): Work<Summit> {
    const [low, high] = this.range;
    return summitFrom(gains, lead, { ...effort, range: [this.variable.origin ? lead.at / EARLIER : low, high] });
  }
}
