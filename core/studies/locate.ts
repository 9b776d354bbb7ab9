import type { CriticalPosed } from '../continuation/critical-guess.ts';
import { CriticalProblem } from '../continuation/critical-problem.ts';
import type { WaveKind } from '../continuation/critical-setting.ts';
import { oscillates, waveKindOf } from '../continuation/crossings.ts';
import { parameterFamily, type Family } from '../continuation/family.ts';
import { isNeutral } from '../continuation/foresight.ts';
import { pointOf, type Posed } from '../continuation/problem.ts';
import type { System } from '../discretise/system.ts';
import { freeRate } from '../discretise/undetermined.ts';
import { asPencil } from '../discretise/units.ts';
import type { BranchStudy, LocateStudy } from '../language/study-file.ts';
import { complex, modulus } from '../linalg/complex.ts';
import { join, last } from '../linalg/vector.ts';
import { firstWithCopies, type Mode } from '../spectra/mode.ts';
import { nearestModes } from '../spectra/nearest.ts';
import { rightmostModes } from '../spectra/rightmost.ts';
import { FULL, STEP, type AccuracyControl, type Assessed } from './accuracy/control.ts';
import { modeScaling } from './accuracy/estimate.ts';
import { roughness } from './accuracy/refine.ts';
import { firstStation, reversed } from './branch/branch.ts';
import { halfFrom, type Half } from './branch/half.ts';
import { Tracer } from './branch/tracer.ts';
import {
  criticalVectors,
  curvePoint,
  isImperfect,
  NAMES,
  pointResult,
  PREFIXES,
  solveCritical,
} from './critical-point.ts';
import { lowestPoint } from './minimise/lowest.ts';
import { snapshotOf } from './snapshot.ts';
import { findSteadyState } from './steady-state.ts';
import { brief, StudyFailure, type Run, type Task } from './task.ts';

interface Found {
  readonly assessed: Assessed;
  readonly multiplicity: number;
}

/** An eigenvalue in all its copies. */
interface Candidate {
  readonly modes: Mode[];
  readonly wave?: WaveKind;
  readonly slowest: number;
}

const CANDIDATES = 4;
/** A mode whose highest degrees hold more than this may be the grid's own. */
const DOUBTFUL_TAIL = 0.05;
/** The branch is searched over these multiples of the parameter's size on either side, one after another. */
const WINDOWS = [1, 30, 1e3, 1e6];
const MOST_STEPS = 300;

export function* runLocate(run: Run, study: LocateStudy): Task<void> {
  const { model, accuracy, result, draft } = run;
  const { type, vary } = study;
  if (type === 'hopf' && !run.system.evolves) {
    throw new StudyFailure(
      'No equation has a time derivative, so there is no Hopf point. Write dt(…) where time enters.',
    );
  }
  const { solution: state } = yield* accuracy.converge(yield* findSteadyState(run), STEP);
  yield { fraction: null, message: `locating a ${NAMES[type]}` };
  const found =
    study.minimise.length > 0
      ? yield* lowestPoint(run, study, state)
      : ((yield* byNewton(run, study, state)) ?? (yield* alongBranch(run, study, state)));
  if (!found) {
    const { name } = model.parameters[vary];
    throw new StudyFailure(
      `No ${NAMES[type]} was found from ${name} = ${brief(run.p[vary])}, neither by Newton's method nor along the branch. ` +
        'Start nearer to it, or run a `branch` study to see what points there are.',
    );
  }
  const label = `${PREFIXES[type]}1`;
  result.points = [pointResult(model, type, label, found.assessed, found.multiplicity)];
  for (const key of [label, '']) draft.states.set(key, snapshotOf(found.assessed.solution));
}

/** Goes straight for a point at which one of the likeliest modes is critical. */
function* byNewton(run: Run, study: LocateStudy, state: Posed): Task<Found | null> {
  for (const candidate of likeliestModes(run, study, state)) {
    const found = yield* fromMode(run, study, state, candidate);
    if (found) return found;
  }
  return null;
}

function* fromMode(
  { accuracy, origin }: Run,
  study: LocateStudy,
  state: Posed,
  { modes, wave, slowest }: Candidate,
): Task<Found | null> {
  const { system } = state.problem;
  const { x, p } = pointOf(state);
  const [{ value }] = modes;
  // Without damping every pair is neutral, so only the branch can tell where one turns unstable.
  if (study.type === 'hopf' && isNeutral(modes[0]) && !origin) return null;
  const family = parameterFamily(system, p, study.vary, Math.abs(p[study.vary]) || 1);
  const solution = solveCritical(accuracy, family, {
    kind: study.type,
    wave,
    y: join(x, [p[study.vary]]),
    vectors: modes.map(({ vector }) => vector),
    frequency: value.im,
    scales: state.problem.scales,
    rate: Math.abs(value.re) + 1e-3 * slowest,
  });
  if (!solution || isImperfect(accuracy, solution)) return null;
  if (study.type === 'fold' && isBranchPoint(accuracy, family, solution)) return null;
  const assessed = yield* accuracy.converge(solution, FULL);
  return assessed.isResolved ? { assessed, multiplicity: modes.length } : null;
}

/** The equations of a fold hold at a branch point too. */
function isBranchPoint(accuracy: AccuracyControl, family: Family, fold: CriticalPosed): boolean {
  const vectors = criticalVectors(fold, family.system);
  const guess = { ...fold.problem.setting, y: curvePoint(fold), vectors, frequency: 0 };
  const point = solveCritical(accuracy, family, { ...guess, kind: 'branch' });
  return point !== null && Math.abs(last(point.z) - last(fold.z)) < 1e-4 * family.span && !isImperfect(accuracy, point);
}

/**
 * The eigenvalue of the right type that is nearest to the hint or to the axis. A fold is the state's own. With no hint,
 * others follow if the grid does not resolve that one: where it is coarse, as far down a wake, false modes lie near the axis.
 */
function likeliestModes({ origin }: Run, { type, frequency }: LocateStudy, state: Posed): Candidate[] {
  const { system } = state.problem;
  const at = pointOf(state);
  const pencil = type === 'fold' ? asPencil(system, system.linearise(at)) : system.disturbances(at).pencil;
  const isBlind = type === 'hopf' && frequency === null;
  const hint = type === 'hopf' ? (frequency ?? 0) : 0;
  const count = pencil.eigensystem ? system.size : CANDIDATES * (system.undetermined ? 2 : 1);
  const all = isBlind
    ? rightmostModes(system, pencil, { count: 0, tolerance: 1e-7 }).modes
    : (pencil.complex && hint > 0 ? [hint, -hint] : [hint]).flatMap((im) =>
        nearestModes(system, pencil, { target: complex(0, im), count, tolerance: 1e-5, copies: true }).filter(
          ({ value }) => value.im * im >= 0,
        ),
      );
  const remoteness = ({ value }: Mode): number => Math.hypot(value.re, isBlind ? 0 : Math.abs(value.im) - hint);
  const travels = (mode: Mode): boolean => oscillates(mode, pencil.complex ? Math.abs(mode.value.re) : 0);
  // A conserved quantity has the eigenvalue zero everywhere, which makes no point.
  const free = freeRate(system, at, pencil);
  const isFree = ({ value, uncertainty }: Mode): boolean => free > 0 && modulus(value) <= free + 10 * uncertainty;
  const suitable = all
    .filter(
      (mode) => !isFree(mode) || (origin?.problem instanceof CriticalProblem && origin.problem.setting.kind === type),
    )
    .filter((mode) => (type === 'hopf' ? travels(mode) && (pencil.complex || mode.value.im > 0) : !travels(mode)))
    .sort((a, b) => remoteness(a) - remoteness(b));
  const nearest = firstWithCopies(suitable).slice(0, type === 'fold' ? 1 : undefined);
  const others =
    isBlind && nearest.length > 0 && isRough(system, nearest[0])
      ? leastDamped(suitable.filter((mode) => !nearest.includes(mode)))
      : [];
  const wave = waveKindOf({ isWave: type !== 'fold' && system.isWave(at.p), complex: pencil.complex });
  const { slowest } = pencil.timeScales();
  return [nearest, ...others.slice(0, CANDIDATES - 1)]
    .filter((modes) => modes.length > 0)
    .map((modes) => ({ modes, wave, slowest }));
}

const isRough = (system: System, { vector }: Mode): boolean =>
  roughness(system, modeScaling(system, [vector])(vector), DOUBTFUL_TAIL).excess > 1;

/** Each eigenvalue in all its copies, those first that change least in a period. */
function leastDamped(modes: readonly Mode[]): Mode[][] {
  const damping = ({ value }: Mode): number => Math.abs(value.re / value.im);
  const first = firstWithCopies(modes.toSorted((a, b) => damping(a) - damping(b)));
  return first.length > 0 ? [first, ...leastDamped(modes.filter((mode) => !first.includes(mode)))] : [];
}

/** Follows the branch both ways in turn until it passes a point of the type. */
function* alongBranch(run: Run, study: LocateStudy, state: Posed): Task<Found | null> {
  const value = pointOf(state).p[study.vary];
  const fits = ({ type, assessed }: Half['points'][number]): boolean =>
    type === study.type &&
    (study.frequency === null ||
      type !== 'hopf' ||
      Math.abs(Math.log(assessed.values.frequency / study.frequency)) < 0.5);
  for (const window of WINDOWS) {
    const width = window * (Math.abs(value) || 1);
    const vary = {
      parameter: study.vary,
      low: value > 0 && window === 1 ? 1e-2 * value : value - width,
      high: value + width,
    };
    const search: BranchStudy = {
      ...study,
      kind: 'branch',
      vary,
      marks: [],
      stops: [],
      maxSteps: null,
      stability: study.type === 'hopf',
    };
    const start = yield* firstStation(run, search, state);
    let open = [start, reversed(start)].map((first) => {
      const half = halfFrom(run.model, [], first);
      return { half, tracer: new Tracer(run, search, half, first) };
    });
    for (let count = 0; count < MOST_STEPS && open.length > 0; count++) {
      for (const own of open) {
        if (yield* own.tracer.step()) open = open.filter((other) => other !== own);
        const point = own.half.points.find(fits);
        if (point) return point;
      }
    }
  }
  return null;
}
