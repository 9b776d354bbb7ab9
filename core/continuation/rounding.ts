import { randomStream } from '../linalg/random.ts';
import type { Solver } from '../linalg/solver.ts';
import { weightedNorm } from '../linalg/vector.ts';
import type { Equations } from './newton.ts';

/** Beside the largest field, a correction below the first is always rounding error, and one above the second never. */
const SURELY = 1e-14;
const POSSIBLY = 1e-6;
const PROBE = 1e-8;

/**
 * Whether a correction is no larger than rounding errors in the residual would make it. How large those are, row by
 * row, shows in how the residual answers a small relative change of each unknown.
 */
export function isRoundingError(
  equations: Equations,
  factors: Solver,
  z: Float64Array,
  correction: Float64Array,
  metric: Float64Array,
): boolean {
  const overall = weightedNorm(equations.metric(z, 1), correction);
  if (!(overall <= POSSIBLY)) return false;
  if (overall <= SURELY) return true;
  const random = randomStream(11);
  const residual = equations.residual(z);
  const answer = equations.residual(z.map((entry) => entry * (1 + PROBE * random())));
  const errors = answer.map((entry, i) => ((entry - residual[i]) / PROBE) * Number.EPSILON * random());
  return weightedNorm(metric, correction) <= 300 * weightedNorm(metric, factors.solve(errors));
}
