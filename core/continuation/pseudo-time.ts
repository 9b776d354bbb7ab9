import type { Point, System } from '../discretise/system.ts';
import { complex } from '../linalg/complex.ts';
import { addTo, plus, scaled, weightedNorm } from '../linalg/vector.ts';
import { steadyProblem } from './problem.ts';

const MOST_STEPS = 300;
/** A step this many times longer than the slowest process is Newton's step in all but name. */
const LONGEST = 1e5;

/**
 * Linearly implicit Euler steps, (J − M/Δt) δ = −F, that lengthen as they become linear. They follow the dynamics toward
 * a stable state, and keep whatever those conserve. Returns the state once the longest step no longer moves it.
 */
export function relax(system: System, from: Point, tolerance: number, sense: 1 | -1): Float64Array | null {
  const problem = steadyProblem(system, from.p);
  let { x } = from;
  const { oscillation, growth, slowest } = system.linearise(from).timeScales();
  let inverseStep = Math.max(oscillation, 2 * growth, slowest);
  const reference = x.map((entry) => 1e-4 * Math.abs(entry));
  for (let count = 0; count < MOST_STEPS && Number.isFinite(inverseStep); count++) {
    const linearisation = system.linearise({ x, p: from.p });
    const least = linearisation.timeScales().slowest / LONGEST;
    inverseStep = Math.max(inverseStep, least);
    using factors = linearisation.factor(complex(sense * inverseStep));
    const step = scaled(-1, factors.solve(problem.residual(x)));
    const next = plus(x, 1, step);
    const metric = problem.metric(
      next.map((entry, i) => Math.max(Math.abs(entry), Math.abs(x[i]), reference[i])),
      1e-3,
    );
    const size = weightedNorm(metric, step);
    if (size <= tolerance && inverseStep === least) return next;
    const defect = addTo(problem.residual(next), -sense * inverseStep, linearisation.mass.apply(step));
    const nonlinearity = size <= tolerance ? 0 : weightedNorm(metric, factors.solve(defect)) / size;
    if (nonlinearity <= 0.7) {
      x = next;
      inverseStep *= Math.max(0.2, Math.min(1.5, nonlinearity / 0.25));
    } else inverseStep *= 4;
  }
  return null;
}
