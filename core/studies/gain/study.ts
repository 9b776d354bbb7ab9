import { pointOf, type Posed } from '../../continuation/problem.ts';
import type { GainStudy } from '../../language/study-file.ts';
import type { Interval, Optimal } from '../../spectra/gain/gains.ts';
import type { Summit } from '../../spectra/gain/summit.ts';
import { leadsOf } from '../../spectra/gain/survey.ts';
import { isUnstable, type Mode } from '../../spectra/mode.ts';
import { finish, Operator } from '../../spectra/pseudo/operator.ts';
import { rightmostModes } from '../../spectra/rightmost.ts';
import { FULL, STEP, type Assessed } from '../accuracy/control.ts';
import type { Plain, Snapshot } from '../saved.ts';
import { snapshotOf } from '../snapshot.ts';
import { findSteadyState } from '../steady-state.ts';
import { reportState } from '../steady.ts';
import { brief, StudyFailure, type Run, type Task } from '../task.ts';
import { GainControl, type Watched } from './control.ts';
import { Curve, surveyDemand, type Surveyed } from './curve.ts';
import { variableOf } from './variable.ts';

/** Project files hold this: add to it, but change nothing. */
interface Checkpoint {
  readonly solution: Snapshot;
  readonly range: Interval;
  /** While the curve is being sampled on this solution's grid. */
  readonly samples?: readonly Surveyed[];
  /** While the grid is being refined. */
  readonly watched?: Watched;
}

/** The curve is sampled again on each grid that a peak has led to, until it shows no higher one. */
const MOST_ROUNDS = 4;
const UNCHANGED = 0.01;
const MOST_LEADS = 8;
const MODES_FOR_RANGE = 6;

/** Runs `growth` and `resolvent`. */
export function* runGain(run: Run, study: GainStudy): Task<void> {
  const { accuracy, draft, result } = run;
  if (!run.system.evolves) {
    throw new StudyFailure('No equation has a time derivative, so there is no gain. Write dt(…) where time enters.');
  }
  const variable = variableOf(study);
  const resumed = run.resume?.checkpoint as unknown as Checkpoint | undefined;
  let solution = resumed
    ? run.restorer.solution(resumed.solution)
    : (yield* accuracy.converge(yield* findSteadyState(run), STEP)).solution;
  const range = resumed?.range ?? study.range ?? defaultRange(solution, study);
  const control = new GainControl(run, study, range);
  let curve = new Curve(run, variable, range, resumed?.samples);
  let watched = resumed?.watched;
  draft.refresh = (): Plain => {
    if (curve.samples.length > 1 && result.gain === undefined) result.curve = curve.report(null);
    const stage = watched ? { watched } : { samples: curve.samples };
    return { solution: snapshotOf(solution), range, ...stage } as unknown as Plain;
  };

  function* refine(): Task<Assessed> {
    const assessed = yield* accuracy.converge(solution, {
      ...FULL,
      *extend(estimate) {
        const extended = yield* control.extend(estimate);
        const { peak } = control;
        solution = estimate.solution;
        watched &&= { ...watched, lead: peak && { at: peak.at, width: peak.width } };
        draft.revision++;
        return extended;
      },
    });
    watched = undefined;
    return assessed;
  }

  if (watched) control.watch(watched);
  let assessed = watched ? yield* refine() : null;
  let peak: Summit | null;
  for (let round = 1; ; round++) {
    {
      using gains = control.gainsAt(solution);
      yield* curve.complete(gains);
      const leads = leadsOf(curve.samples).slice(0, MOST_LEADS);
      peak = curve.neutral === null ? yield* control.highest(solution, gains, leads) : null;
    }
    if (assessed && peak === control.peak) break;
    const surveyed = solution;
    if (solution.problem.system.grid) {
      watched = { lead: peak && { at: peak.at, width: peak.width }, probe: curve.roughest() };
      control.watch(watched, { solution, peak });
      assessed = yield* refine();
    } else {
      assessed = yield* accuracy.converge(solution, FULL);
    }
    if (solution === surveyed) break;
    peak = control.peak;
    // A resonance may move with the grid, but a curve in time stays as it is.
    if (study.kind === 'growth' && (!peak || peak.gain > 1) && hasHardlyChanged(assessed)) break;
    if (round === MOST_ROUNDS) {
      accuracy.warn('Each finer grid has shown another peak, so the one reported may not be the highest.');
      break;
    }
    curve = new Curve(run, variable, range);
  }

  reportState(run, assessed);
  result.curve = curve.report(peak);
  if (curve.neutral === null) reportPeak(run, study, range, peak, assessed);
  else reportNeutral(run, curve.neutral);
  const shown = peak ?? (curve.neutral === null ? null : optimalAt(control, solution, curve.neutral));
  const shapes = shown ? { [variable.shapes[0]]: shown.input, [variable.shapes[1]]: shown.output } : {};
  draft.states.set('', { ...snapshotOf(solution), shapes });
  const unstable = rightmostAt(solution, 0).find(isUnstable);
  if (unstable) {
    const rate = brief(Number(unstable.value.re.toPrecision(3)));
    accuracy.warn(`The state is unstable, with the growth rate ${rate}, ${variable.whenUnstable}.`);
  }
}

/** Whether the gains on the first grid were already those of the last. */
function hasHardlyChanged({ convergence: [first], values, errors }: Assessed): boolean {
  return Object.keys(values)
    .filter((name) => /^gain( |$)/.test(name))
    .every((name) => Math.abs(first.values[name] - values[name]) + errors[name] <= UNCHANGED * values[name]);
}

function rightmostAt(solution: Posed, count: number): Mode[] {
  const { system } = solution.problem;
  return rightmostModes(system, system.disturbances(pointOf(solution)).pencil, { count, tolerance: 1e-6 }).modes;
}

function defaultRange(solution: Posed, study: GainStudy): Interval {
  const modes = rightmostAt(solution, MODES_FOR_RANGE).slice(0, MODES_FOR_RANGE);
  const variable = variableOf(study);
  if (modes.length === 0) throw new StudyFailure(`No eigenvalue suggests a range. State \`${variable.key}\`.`);
  return variable.defaultRange(new Operator(solution.problem.system, pointOf(solution), null), modes);
}

function optimalAt(control: GainControl, solution: Posed, at: number): Optimal {
  using gains = control.gainsAt(solution);
  return finish(gains.at(at, surveyDemand(solution.problem.system)));
}

function reportNeutral({ result, accuracy }: Run, frequency: number): void {
  Object.assign(result, { gain: Infinity, frequency });
  accuracy.warn(
    `An eigenvalue lies on the imaginary axis at the frequency ${brief(frequency)}, so the gain there is infinite.`,
  );
}

function reportPeak(run: Run, study: GainStudy, range: Interval, peak: Summit | null, { errors }: Assessed): void {
  const { result, accuracy, system } = run;
  const { name, key } = variableOf(study);
  if (!peak) {
    Object.assign(result, { gain: 1, time: 0, errors: { ...result.errors, gain: 0, time: 0 } });
    accuracy.warn('No disturbance gains energy, so the peak is the gain of 1 at the start, and none is optimal.');
    return;
  }
  const own = system.grid
    ? { gain: errors.gain, [name]: errors[name] }
    : { gain: peak.gain * (peak.error + 1e-13), [name]: peak.uncertainty };
  Object.assign(result, { gain: peak.gain, [name]: peak.at, errors: { ...result.errors, ...own } });
  // The gain of a real problem is even in the frequency, so 0 is a true peak.
  if (range.includes(peak.at) && Math.abs(peak.slope) * peak.width > 3 * peak.inputError + 1e-9) {
    accuracy.warn(
      `The gain is largest at an end of the range, at the ${name} ${brief(peak.at)}, and rises beyond it. ` +
        `Widen the range with \`${key}\`.`,
    );
  }
}
