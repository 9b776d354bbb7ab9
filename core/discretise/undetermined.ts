import { complex, type Complex } from '../linalg/complex.ts';
import { randomStream, randomVector } from '../linalg/random.ts';
import { plus, weightedNorm } from '../linalg/vector.ts';
import { metricOf } from './scales.ts';
import type { System, TimeScales } from './system.ts';

/** Whether the Jacobian is singular even at a state and parameters chosen at random. Refinement then never settles. */
export function isUndetermined(system: System, p: Float64Array): boolean {
  const random = randomStream(3);
  const jitter = (v: Float64Array, by: number): Float64Array => v.map((entry) => (entry || by) * (1 + by * random()));
  const linearisation = system.linearise({ x: jitter(system.start(p), 0.1), p: jitter(p, 1e-3) });
  using factors = linearisation.factor();
  const load = linearisation.mass.apply(randomVector(system.size, random));
  const solved = factors.solve(load);
  const correction = factors.solve(plus(load, -1, linearisation.jacobian.apply(solved)));
  const metric = metricOf(
    system,
    system.blocks.map(() => 1),
  );
  return weightedNorm(metric, correction) > 1e-3 * weightedNorm(metric, solved);
}

/**
 * What to take off a Jacobian that is always singular. If lᵀF = 0 for every state, then a Newton step with J − σM has
 * lᵀM δ = 0, and so conserves what the equations do. A smaller σ would let rounding errors move the state instead.
 */
export const conservingShift = ({ slowest }: TimeScales): Complex => complex(1e-3 * slowest);
