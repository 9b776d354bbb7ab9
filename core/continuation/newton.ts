import type { Factors } from '../linalg/solver.ts';
import { addTo, isFiniteVector, plus, scaled, weightedDot, weightedNorm } from '../linalg/vector.ts';
import { isRoundingError } from './rounding.ts';

/** G(z) = 0. */
export interface Equations {
  residual(z: Float64Array): Float64Array;
  /** The Jacobian of G, or something close to it. */
  factor(z: Float64Array): Factors;
  /**
   * The weights in which a change of unknowns as large as `typical` is relative. No field is taken to be smaller than
   * the share `floor` of the largest.
   */
  metric(typical: Float64Array, floor: number): Float64Array;
}

export interface NewtonOptions {
  /** On the relative size of the last correction. */
  readonly tolerance: number;
  readonly factorisations: number;
  /** Whether to shorten a step that does not bring the solution nearer, or else to give up. */
  readonly damped: boolean;
}

export interface Converged {
  readonly converged: true;
  readonly z: Float64Array;
  /** The second correction over the first: how nonlinear the way from the guess was. */
  readonly contraction: number;
}

export interface Diverged {
  readonly converged: false;
  readonly reason: 'undefined' | 'singular' | 'stalled';
  /** The iterate that failed, for the diagnosis. It is no solution. */
  readonly at: Float64Array;
}

const FIELD_FLOOR = 1e-6;
/** The contraction after a smaller first correction may be that of noise. */
const MEANINGFUL_CORRECTION = 1e-4;
const SHORTEST_STEP = 1e-3;
/** Old factors are kept while each correction is at most this share of the one before. */
const USEFUL_CONTRACTION = 0.6;
const MOST_UPDATES = 24;

/**
 * Deuflhard's damped Newton method. A step is judged by the size of the next correction, not of the residual, so the
 * scaling of the equations does not matter. After a full step, Broyden's updates reuse the factors.
 */
export function newton(equations: Equations, guess: Float64Array, options: NewtonOptions): Converged | Diverged {
  let z = guess;
  let residual = equations.residual(z);
  if (!isFiniteVector(residual)) return { converged: false, reason: 'undefined', at: z };
  let contraction: number | null = null;
  const converged = (solution: Float64Array): Converged => ({
    converged: true,
    z: solution,
    contraction: contraction ?? 0,
  });

  for (let count = 0, damping = 1; count < options.factorisations; count++) {
    using factors = equations.factor(z);
    const step = scaled(-1, factors.solve(residual));
    if (!isFiniteVector(step)) return { converged: false, reason: 'singular', at: z };
    const typical = envelope(z, step, guess);
    const metric = equations.metric(typical, FIELD_FLOOR);
    const size = weightedNorm(metric, step);
    if (size <= options.tolerance) return converged(plus(z, 1, step));

    let next: Float64Array;
    for (damping = Math.min(1, 4 * damping); ;) {
      const trial = plus(z, damping, step);
      const trialResidual = equations.residual(trial);
      next = scaled(-1, factors.solve(trialResidual));
      const ratio = isFiniteVector(trialResidual) ? weightedNorm(metric, next) / size : NaN;
      if (ratio > USEFUL_CONTRACTION && isRoundingError(equations, factors, trial, next, metric))
        return converged(trial);
      contraction ??= size > MEANINGFUL_CORRECTION ? ratio : 0;
      if (ratio <= 1 - damping / 4) {
        [z, residual] = [trial, trialResidual];
        break;
      }
      if (!options.damped || damping <= SHORTEST_STEP) {
        return { converged: false, reason: isFiniteVector(trialResidual) ? 'stalled' : 'undefined', at: trial };
      }
      // The departure from a linear problem estimates the best step.
      const best = (0.5 * size * damping ** 2) / weightedNorm(metric, plus(next, damping - 1, step));
      damping = Math.min(damping / 2, Math.max(damping / 10, best || damping / 4));
    }
    if (damping < 1) continue;

    for (const steps = [step]; steps.length <= MOST_UPDATES;) {
      const update = broydenStep(steps, next.slice(), metric);
      const length = weightedNorm(metric, update);
      if (!(length <= USEFUL_CONTRACTION * weightedNorm(metric, steps[steps.length - 1]))) {
        if (isRoundingError(equations, factors, z, next, metric)) return converged(z);
        break;
      }
      const trial = plus(z, 1, update);
      if (
        length <= options.tolerance &&
        weightedNorm(equations.metric(envelope(z, update, guess), FIELD_FLOOR), update) <= options.tolerance
      ) {
        return converged(trial);
      }
      const trialResidual = equations.residual(trial);
      if (!isFiniteVector(trialResidual)) break;
      [z, residual] = [trial, trialResidual];
      steps.push(update);
      next = scaled(-1, factors.solve(residual));
    }
  }
  return { converged: false, reason: 'stalled', at: z };
}

/** The guess sets a least size, without which a solution that is zero would never be reached. */
function envelope(z: Float64Array, step: Float64Array, guess: Float64Array): Float64Array {
  const sizes = new Float64Array(z.length);
  for (let i = 0; i < z.length; i++)
    sizes[i] = Math.max(Math.abs(z[i]), Math.abs(z[i] + step[i]), 1e-4 * Math.abs(guess[i]));
  return sizes;
}

/** Broyden's good update as a product of rank-one factors, applied to the correction from the old factors. */
function broydenStep(steps: readonly Float64Array[], correction: Float64Array, metric: Float64Array): Float64Array {
  const share = (s: Float64Array): number => weightedDot(metric, s, correction) / weightedDot(metric, s, s);
  for (let j = 0; j + 1 < steps.length; j++) addTo(correction, share(steps[j]), steps[j + 1]);
  return scaled(1 / (1 - share(steps[steps.length - 1])), correction);
}
