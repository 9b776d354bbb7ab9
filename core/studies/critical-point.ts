import { poseCritical, type CriticalGuess, type CriticalPosed } from '../continuation/critical-guess.ts';
import { CriticalProblem } from '../continuation/critical-problem.ts';
import { shapeOf, type WaveKind } from '../continuation/critical-setting.ts';
import type { Family } from '../continuation/family.ts';
import { pointOf, type Posed } from '../continuation/problem.ts';
import { carry, sizesOf } from '../discretise/scales.ts';
import type { System } from '../discretise/system.ts';
import type { Model } from '../language/model.ts';
import { complex, distance } from '../linalg/complex.ts';
import { eigen } from '../linalg/small/eigen.ts';
import { dot, join, largest, last, scaled } from '../linalg/vector.ts';
import { overlapIn } from '../spectra/mode.ts';
import { measuresOf, type AccuracyControl, type Assessed } from './accuracy/control.ts';
import { estimate } from './accuracy/estimate.ts';
import type { PointResult, PointType } from './result.ts';
import { gridSummary, normOf, parameterValues } from './task.ts';

export const NAMES = { fold: 'fold', branch: 'branch point', hopf: 'Hopf point' } as const;
export const PREFIXES: Readonly<Record<PointType, string>> = { fold: 'LP', branch: 'BP', hopf: 'H', mark: 'M' };

const LARGEST_GRID_FORCE = 0.1;
/** A wave whose frequency is below this share of the rates nearby stands still. */
const STATIONARY = 1e-3;

/** Solves for a critical point on the family's grid. A pair that has collapsed to a real eigenvalue is no Hopf point,
 * and a wave that travels makes no branch point. */
export function solveCritical(accuracy: AccuracyControl, family: Family, guess: CriticalGuess): CriticalPosed | null {
  const posed = poseCritical(family, guess);
  const z = accuracy.solve(posed)?.z;
  if (!z) return null;
  const frequency = dot(posed.problem.meanRow(1), z);
  const isOfKind =
    guess.kind === 'hopf' ? frequency / guess.frequency > 1e-4 : Math.abs(frequency) <= STATIONARY * guess.rate;
  return isOfKind ? { problem: posed.problem, z } : null;
}

/** The critical vectors, complex, on the grid of `system`. */
export function criticalVectors({ problem, z }: Posed, system: System): Float64Array[] {
  const modes = problem instanceof CriticalProblem ? problem.modes(z) : [];
  const asComplex = (v: Float64Array): Float64Array =>
    v.length === problem.system.size ? join(v, new Float64Array(v.length)) : v;
  return modes.map((v) => carry(asComplex(v), 0, problem.system, system));
}

/** The cosine of the least angle between the first of `a` and any of `b`. */
export function likeness(system: System, a: readonly Float64Array[], b: readonly Float64Array[]): number {
  const overlap = overlapIn(system, join(...[a[0], ...b].map((v) => scaled(1 / Math.max(...sizesOf(system, v)), v))));
  return Math.hypot(...b.map((v) => overlap(a[0], v)));
}

/** The force μ that it takes to make a branch point, relative to the size of the state and to the rates nearby. */
function imperfection({ problem, z }: CriticalPosed): number {
  const mode = Math.max(...sizesOf(problem.system, problem.modes(z)[0]));
  return (largest(problem.unfolding(z)) * mode) / (problem.setting.rate * Math.max(...problem.scales));
}

/** Whether the branches only come close. On an adaptive grid, a force that the richer space does not confirm is the grid's. */
export function isImperfect({ adapts, tolerance }: AccuracyControl, solution: CriticalPosed): boolean {
  const force = imperfection(solution);
  if (force <= Math.max(1e-9, tolerance)) return false;
  const richer = adapts ? (estimate(solution, () => [], false).richer as CriticalPosed | null) : null;
  return !richer || force > LARGEST_GRID_FORCE || Math.abs(imperfection(richer) - force) < 0.2 * force;
}

/** [x; p]. */
export const curvePoint = ({ problem, z }: Posed): Float64Array => join(z.subarray(0, problem.system.size), [last(z)]);

/** How far apart the eigenvalues of a multiple point are, relative to the rates nearby. */
export function splitting({ problem, z }: CriticalPosed): number {
  const { multiplicity: m, rate } = problem.setting;
  const entries = (part: number): number[] =>
    Array.from({ length: m * m }, (_, k) => z[problem.indexOf(k % m, Math.floor(k / m)) + part]);
  const { values } = eigen(m, shapeOf(problem.setting).isComplex ? join(entries(0), entries(1)) : join(entries(0)));
  const mean = complex(0, dot(problem.meanRow(1), z));
  return Math.max(...values.map((value) => distance(value, mean))) / rate;
}

export const waveOf = ({ problem }: Posed): WaveKind | undefined =>
  problem instanceof CriticalProblem ? problem.setting.wave : undefined;

const signedFrequency = ({ problem, z }: CriticalPosed): number => dot(problem.meanRow(1), z);

export function pointResult(
  model: Model,
  type: PointType,
  label: string,
  assessed: Assessed,
  multiplicity: number,
): PointResult {
  const { solution, values, errors, convergence } = assessed;
  return {
    label,
    type,
    parameters: parameterValues(model, pointOf(solution).p),
    ...(type === 'hopf' && { frequency: values.frequency }),
    ...(waveOf(solution) && {
      eigenvalue: { re: 0, im: type === 'hopf' ? signedFrequency(solution as CriticalPosed) : 0 },
    }),
    ...(multiplicity > 1 && { multiplicity }),
    measures: measuresOf(model, values),
    errors,
    norm: normOf(solution),
    ...gridSummary(solution.problem.system),
    ...(solution.problem.system.grid && { convergence }),
  };
}
