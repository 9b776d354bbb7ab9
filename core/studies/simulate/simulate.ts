import type { Motion } from '../../discretise/motion/motion.ts';
import { LIMITS } from '../../language/limits.ts';
import type { SimulateStudy } from '../../language/study-file.ts';
import type { Values } from '../result.ts';
import { transientSnapshot } from '../snapshot.ts';
import { brief, parameterValues, StudyFailure, type Run, type Task } from '../task.ts';
import { whyEnded, whyNoStart } from './breakdown.ts';
import { settledPeriod } from './cycle.ts';
import { initialState } from './origin.ts';
import { Recorder } from './recorder.ts';
import { firstState, LOOSER, slackOf, Twins, type TwinsState } from './twins.ts';

const DEFAULT_ACCURACY = 1e-7;
const TOLERANCE = { loosest: 1e-7, tightest: 1e-14 };
const STEPS_PER_COMPARISON = 16;
/** The path may by chance be no better than its twin. */
const SAFETY = 3;

/** Project files hold these. */
type Checkpoint = { readonly twins: TwinsState; readonly steps: number; readonly isCoarse: boolean };

/** The state at one time, beside the twin's. */
interface Reading {
  readonly state: TwinsState;
  readonly other: Float64Array | null;
  readonly lostAt: number | null;
}

/** The accuracy asked of the final state, and the relative tolerance of each step in the first attempt to reach it. */
export function simulationTolerances({ resolution }: SimulateStudy): { accuracy: number; tolerance: number } {
  const accuracy = resolution.accuracy ?? DEFAULT_ACCURACY;
  return { accuracy, tolerance: Math.max(TOLERANCE.tightest, Math.min(TOLERANCE.loosest, accuracy / LOOSER)) };
}

/** The largest error of a variable, relative to its value or, where that is small, to its size on the way. */
function relativeError({ state, other }: Reading, study: SimulateStudy): number {
  const { x, peaks } = state.positions[0];
  const slack = slackOf(state.positions, study);
  const errors = x.map((value, i) => {
    const excess = SAFETY * Math.abs(value - (other?.[i] ?? Infinity)) - slack[i];
    return excess > 0 ? excess / Math.max(Math.abs(value), peaks[i] / 10) : 0;
  });
  return errors.reduce((most, error) => Math.max(most, error), 0);
}

function report({ model, p, result, draft }: Run, recorder: Recorder, { state, other, lostAt }: Reading): void {
  const { t, x, floors, noise } = state.positions[0];
  const values = recorder.measure(t, x);
  const change = (moved: Float64Array): Float64Array =>
    recorder.measure(t, moved).map((value, k) => Math.abs(value - values[k]));
  const difference = other ? change(other) : values.map(Math.abs);
  // What no comparison shows: the tolerance itself, and rounding. It is tried with two patterns of signs.
  const blur = x.map((value, i) => state.tolerance * Math.max(Math.abs(value), floors[i]) + noise[i]);
  const blurs = [1, -1].map((sign) => change(x.map((value, i) => value + sign ** i * blur[i])));
  const reach = lostAt === null ? null : recorder.reachSince(lostAt, values);
  const errors = values.map((value, k) => {
    const least = Math.max(blurs[0][k] || 0, blurs[1][k] || 0, 4 * Number.EPSILON * Math.abs(value));
    return reach ? Math.max(reach[k], difference[k], least) : SAFETY * difference[k] + least;
  });
  const named = (own: Float64Array): Values => Object.fromEntries(model.measures.map(({ name }, k) => [name, own[k]]));
  if (result.time !== t) draft.states.set('', transientSnapshot(x, p, t));
  Object.assign(result, { time: t, measures: named(values), errors: named(errors) });
}

/** Integrates to the end once. What it has is saved whenever asked, also after it has failed. */
function* integrate(run: Run, study: SimulateStudy, newMotion: () => Motion, from: Checkpoint): Task<Reading> {
  const { model, result, draft } = run;
  const { begin, until } = study;
  const recorder = new Recorder(model, run.p, study, from.steps > 0 ? run.resume?.result.series : undefined);
  recorder.isCoarse ||= from.isCoarse;
  using twins = new Twins(newMotion, study, from.twins);
  const read = (): Reading => ({ other: twins.compare(), state: twins.state, lostAt: twins.lostAt });
  let { steps } = from;
  let reading = read();
  if (steps === 0) recorder.add(twins.path.position.t, twins.path.position.x);
  const saveSeries = (): Checkpoint => {
    result.series = recorder.series();
    return { twins: reading.state, steps, isCoarse: recorder.isCoarse };
  };
  draft.refresh = () => {
    report(run, recorder, reading);
    return saveSeries();
  };

  while (twins.path.position.t < until) {
    const segment = twins.step();
    if (typeof segment === 'string') {
      const { position } = twins.path;
      draft.revision++;
      throw new StudyFailure(whyEnded(segment, model, position, position.t - begin));
    }
    recorder.record(segment);
    if (++steps % STEPS_PER_COMPARISON > 0 && segment.end < until) continue;
    const next = read();
    // Where the twin has blown up a moment earlier, the last state that both reached says more.
    if (next.other || segment.end === until || steps % STEPS_PER_COMPARISON ** 3 === 0) reading = next;
    else continue;
    draft.revision++;
    if (steps > 2 * LIMITS.timeSteps) {
      throw new StudyFailure(
        `After ${steps} steps the simulation has reached only t = ${brief(segment.end)}. End it sooner.`,
      );
    }
    yield { fraction: (segment.end - begin) / (until - begin), message: `t = ${brief(segment.end)}` };
  }
  draft.refresh();
  draft.refresh = saveSeries;
  return reading;
}

export function* runSimulate(run: Run, study: SimulateStudy): Task<void> {
  const { model, system, p, result } = run;
  const newMotion = system.motion?.bind(system, p);
  if (!newMotion) throw new StudyFailure('Only ODEs and DAEs can be simulated.');
  const { accuracy, tolerance } = simulationTolerances(study);
  const x = initialState(run, study);
  const fresh = (own: number): Checkpoint => {
    const twins = firstState(newMotion, study, x, own);
    if (typeof twins !== 'string') return { twins, steps: 0, isCoarse: false };
    throw new StudyFailure(whyNoStart(twins, system.whereUndefined({ x, p, time: study.begin })));
  };
  let from = (run.resume?.checkpoint as Checkpoint | undefined) ?? fresh(tolerance);
  Object.assign(result, { parameters: parameterValues(model, p) }, study.plot.length > 0 && { plot: study.plot });

  let reading = yield* integrate(run, study, newMotion, from);
  // Errors are about in proportion to the tolerance. Paths that have parted at the usual one are beyond help.
  for (let before = Infinity; from.twins.tolerance > TOLERANCE.tightest;) {
    const error = relativeError(reading, study);
    if (error <= accuracy || error > before / 2) break;
    if (reading.lostAt !== null && from.twins.tolerance <= DEFAULT_ACCURACY / LOOSER) break;
    const factor = Math.min(0.1, Math.max(1e-4, accuracy / error / 3));
    before = error;
    from = fresh(Math.max(TOLERANCE.tightest, factor * from.twins.tolerance));
    delete result.time;
    reading = yield* integrate(run, study, newMotion, from);
  }

  const period = reading.lostAt === null ? yield* settledPeriod(newMotion, study, reading.state) : null;
  if (period) Object.assign(result, { period: period.value, errors: { ...result.errors, period: period.error } });
  result.warnings.push(...warningsOf(reading, study, (run.draft.refresh() as Checkpoint).isCoarse));
}

function warningsOf(reading: Reading, study: SimulateStudy, isCoarse: boolean): string[] {
  const { accuracy } = simulationTolerances(study);
  const [error, { lostAt }] = [relativeError(reading, study), reading];
  const warnings: string[] = [];
  if (lostAt !== null) {
    warnings.push(
      `Small errors grow until two integrations part, at about t = ${Number(lostAt.toPrecision(3))}, as they do in chaos. ` +
        'From then on the series shows typical behaviour only, and the final values are uncertain by their whole range.',
    );
  } else if (error > accuracy) {
    warnings.push(
      `The final state has a relative error of up to ${error.toExponential(1)}, and shorter steps do not bring it down ` +
        `to ${accuracy.toExponential(0)}. Small errors grow along this path, as they do in chaos, or rounding sets the limit.`,
    );
  }
  if (isCoarse) {
    warnings.push(
      'The series has been thinned to its size limit, and lacks detail. Keep a part of it with `transient`.',
    );
  }
  return warnings;
}
