import { pointOf, type Posed } from '../continuation/problem.ts';
import { carry } from '../discretise/scales.ts';
import type { SpectrumStudy } from '../language/study-file.ts';
import { distance, modulus } from '../linalg/complex.ts';
import { matchModes } from '../spectra/matching.ts';
import { nearestFirst, rightmostFirst, type Mode } from '../spectra/mode.ts';
import { nearestModes } from '../spectra/nearest.ts';
import { relayed } from '../spectra/pseudo/operator.ts';
import { allOf, rightmostModes, type Rightmost, type RightmostRequest } from '../spectra/rightmost.ts';
import { FULL, STEP } from './accuracy/control.ts';
import {
  estimate,
  modeScaling,
  NEAR_ZERO,
  SAFETY,
  tailsOf,
  type Estimate,
  type Estimated,
} from './accuracy/estimate.ts';
import { sensitivitiesOf } from './sensitivity.ts';
import { findSteadyState } from './steady-state.ts';
import { reportState } from './steady.ts';
import { brief, StudyFailure, type Run, type Task } from './task.ts';
import type { SpectrumView } from './views/types.ts';

/** The richer space may rank the last ones differently. */
const SPARE = 4;

type Target = Pick<SpectrumStudy, 'near'>;

const nameOf = (rank: number): string => `eigenvalue ${rank + 1}`;

export function* runSpectrum(run: Run, study: SpectrumStudy): Task<void> {
  const { accuracy, result } = run;
  if (!run.system.evolves) {
    throw new StudyFailure(
      'No equation has a time derivative, so there is no spectrum. Write dt(…) where time enters.',
    );
  }
  const rough = yield* accuracy.converge(yield* findSteadyState(run), STEP);
  yield { fraction: null, message: 'finding eigenvalues' };
  let found: Rightmost = { modes: [], reach: Infinity, isThorough: true, complex: false };
  const extend = (plain: Estimate): Estimate => {
    const request = {
      count: study.count,
      tolerance: accuracy.tolerance,
      nearby: found.modes.length > 0 ? found.modes : undefined,
    };
    const extended = withSpectrum(plain, study, request);
    found = extended.found;
    return extended.estimate;
  };
  const assessed = yield* accuracy.converge(rough.solution, { ...FULL, extend });
  reportState(run, assessed);
  result.eigenvalues = found.modes.map(({ value }, rank) => ({ ...value, error: assessed.errors[nameOf(rank)] }));
  reportReach(run, found);
  if (run.system.grid && found.modes.length < study.count) {
    accuracy.warn(
      `Only ${found.modes.length} of the ${study.count} eigenvalues were found. Ask for others with \`near\`.`,
    );
  }
  run.draft.revision++;
  const message = 'finding adjoint modes';
  const work = sensitivitiesOf(run.model, assessed.solution, found.modes);
  const sensitivities = yield* relayed(work, (fraction) => ({ fraction, message }));
  result.eigenvalues = result.eigenvalues.map((own, rank) => ({ ...own, ...sensitivities[rank] }));
}

/** The rightmost eigenvalues with their errors, on the solution's own grid. */
export function spectrumAt(solution: Posed, count: number): SpectrumView {
  const plain = estimate(solution, () => [], false);
  const all = solution.problem.system.grid ? count : Math.max(count, Math.min(solution.problem.system.size, 200));
  const { found, estimate: extended } = withSpectrum(plain, { near: null }, { count: all, tolerance: 1e-6 });
  const eigenvalues = found.modes.map(({ value }, rank) => ({ ...value, error: extended.values[rank].error }));
  const final = eigenvalues.at(-1);
  // The count may part a pair, whose upper member comes first.
  if (final && final.im > 0 && !found.complex) eigenvalues.push({ ...final, im: -final.im });
  return {
    eigenvalues,
    ...(Number.isFinite(found.reach) && { searched: { frequency: found.reach } }),
  };
}

function withSpectrum(
  plain: Estimate,
  target: Target,
  request: RightmostRequest,
): { estimate: Estimate; found: Rightmost } {
  const found = search(plain.solution, target, request);
  const richer = plain.richer
    ? search(plain.richer, target, { ...request, count: request.count + SPARE, nearby: found.modes }).modes
    : [];
  return { found, estimate: withEigenvalues(plain, found, richer, target) };
}

export function reportReach({ result, accuracy }: Run, { reach, isThorough }: Rightmost): void {
  if (reach < (result.searched?.frequency ?? Infinity)) result.searched = { frequency: Number(brief(reach)) };
  if (isThorough) return;
  accuracy.warn(
    "The search for the rightmost eigenvalues could not rule out others at the problem's own frequencies; `searched` says " +
      'how far it is sure. A spectrum with `near` looks further up.',
  );
}

function search(solution: Posed, { near }: Target, request: RightmostRequest): Rightmost {
  const { count, tolerance } = request;
  const { system } = solution.problem;
  const { pencil } = system.disturbances(pointOf(solution));
  if (near) return allOf(pencil, nearestModes(system, pencil, { target: near, count, tolerance, copies: true }));
  const found = rightmostModes(system, pencil, request);
  return { ...found, modes: found.modes.slice(0, count) };
}

/** Each eigenvalue's error comes from its partner in the richer space. One without a partner may be spurious. */
function withEigenvalues(
  estimate: Estimate,
  { modes, complex }: Rightmost,
  richer: readonly Mode[],
  study: Target,
): Estimate {
  const { system } = estimate.solution.problem;
  const rich = estimate.richer?.problem.system ?? system;
  const lowered = richer.map((mode) => ({ ...mode, vector: carry(mode.vector, 0, rich, system) }));
  const partners = new Map(matchModes(system, modes, lowered, complex));
  const { slowest } = system.disturbances(pointOf(estimate.solution)).pencil.timeScales();
  const scale = modeScaling(
    system,
    modes.map(({ vector }) => vector),
  );
  const order = study.near ? nearestFirst(study.near) : rightmostFirst;
  const sizeOf = ({ value }: Mode): number => Math.max(modulus(value), NEAR_ZERO * slowest);
  const changeOf = (mode: Mode): number => {
    const partner = partners.get(mode);
    if (partner) return distance(mode.value, partner.value) + partner.uncertainty;
    return Math.min(sizeOf(mode), ...lowered.map(({ value }) => distance(mode.value, value)));
  };
  // A mode that only the richer space has shifts the ranks from its own on.
  const newcomers = lowered.slice(0, modes.length).filter((mode) => ![...partners.values()].includes(mode));
  const values = modes.map((mode, rank): Estimated => {
    const displacing = newcomers.filter((other) => order(other, mode) < 0);
    const gap = (other: Mode): number =>
      study.near
        ? distance(mode.value, study.near) - distance(other.value, study.near)
        : other.value.re - mode.value.re;
    const involved = [mode, ...displacing].map(({ vector }) => scale(vector));
    return {
      name: nameOf(rank),
      value: mode.value.re,
      error: SAFETY * Math.max(changeOf(mode), ...displacing.map(gap)) + mode.uncertainty + 1e-13 * sizeOf(mode),
      size: sizeOf(mode),
      indicators: () => blend(tailsOf(system, involved), estimate.state.indicators()),
    };
  });
  return {
    ...estimate,
    values: [...estimate.values, ...values],
    modes: modes.map(({ vector }) => scale(vector)),
  };
}

/** Both are squares of relative errors, but the state's is the error itself and the mode's an overestimate. */
export function blend(modeTails: readonly number[], stateErrors: ArrayLike<number>): number[] {
  return modeTails.map((tail, layer) => tail + 10 * stateErrors[layer]);
}
