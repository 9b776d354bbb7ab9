import { complex, type Complex } from '../linalg/complex.ts';
import { randomStream, randomVector } from '../linalg/random.ts';
import { plus, weightedNorm } from '../linalg/vector.ts';
import { metricOf } from './scales.ts';
import type { Point, System, TimeScales } from './system.ts';

/** Whether the Jacobian is singular even at random parameters and states, near the first guess and far from it. */
export function isUndetermined(system: System, p: Float64Array): boolean {
  const random = randomStream(3);
  const jitter = (v: Float64Array, by: number, least: number): Float64Array =>
    v.map((entry) => (entry || least) * (1 + by * random()));
  const [near, far] = [0.1, 100].map((least) => ({ x: jitter(system.start(p), 0.1, least), p: jitter(p, 1e-3, 1e-3) }));
  return refinement(system, near, random) > 1e-3 && !(refinement(system, far, random) < 1e-6);
}

/** The share by which iterative refinement changes a solution. With a singular matrix it never settles. */
function refinement(system: System, at: Point, random: () => number): number {
  const linearisation = system.linearise(at);
  using factors = linearisation.factor();
  const load = linearisation.mass.apply(randomVector(system.size, random));
  const solved = factors.solve(load);
  const correction = factors.solve(plus(load, -1, linearisation.jacobian.apply(solved)));
  const metric = metricOf(
    system,
    system.blocks.map(() => 1),
  );
  return weightedNorm(metric, correction) / weightedNorm(metric, solved);
}

/**
 * What to take off a Jacobian that is always singular. If lᵀF = 0 for every state, then a Newton step with J − σM has
 * lᵀM δ = 0, and so conserves what the equations do. A smaller σ would let rounding errors move the state instead.
 */
export const conservingShift = ({ slowest }: TimeScales): Complex => complex(1e-3 * slowest);
