import { complex, type Complex } from '../linalg/complex.ts';
import { randomStream, randomVector } from '../linalg/random.ts';
import { largest, plus, scaled, weightedNorm } from '../linalg/vector.ts';
import { metricOf } from './scales.ts';
import type { Pencil, Point, System, TimeScales } from './system.ts';

/** Whether the Jacobian is singular even at random parameters and states, near the first guess and far from it. */
export function isUndetermined(system: System, p: Float64Array): boolean {
  const random = randomStream(3);
  const jitter = (v: Float64Array, by: number, least: number): Float64Array =>
    v.map((entry) => (entry || least) * (1 + by * random()));
  const [near, far] = [0.1, 100].map((least) => ({ x: jitter(system.start(p), 0.1, least), p: jitter(p, 1e-3, 1e-3) }));
  const isSingular = (a: Point, b: Point): boolean =>
    refinement(system, a, random).change > 1e-3 && !(refinement(system, b, random).change < 1e-6);
  if (!system.blocks.some(({ passive }) => passive)) return isSingular(near, far);

  // A flow conserves momentum only where it has no divergence. Such states lie along the null vector of the state of rest.
  const { change, solved } = refinement(system, { x: new Float64Array(system.size), p: near.p }, random);
  if (change < 1e-6) return false;
  const along = (size: number, at: Point): Point => ({ ...at, x: scaled(size / largest(solved), solved) });
  return isSingular(near, far) || (change > 1e-3 && isSingular(along(0.1, near), along(100, far)));
}

/** The share by which iterative refinement changes a solution. With a singular matrix it never settles. */
function refinement(system: System, at: Point, random: () => number): { change: number; solved: Float64Array } {
  const linearisation = system.linearise(at);
  using factors = linearisation.factor();
  const load = linearisation.mass.apply(randomVector(system.size, random));
  const solved = factors.solve(load);
  const correction = factors.solve(plus(load, -1, linearisation.jacobian.apply(solved)));
  const metric = metricOf(
    system,
    system.blocks.map(() => 1),
  );
  return { change: weightedNorm(metric, correction) / weightedNorm(metric, solved), solved };
}

/** The eigenvalue of a free quantity is zero but for rounding, or for what a grid fails to conserve. This bounds it. */
export const freeRate = (system: System, { p }: Point, pencil: Pencil): number =>
  system.undetermined && !system.isWave(p) ? (system.grid ? 1e-5 : 1e-9) * pencil.timeScales().slowest : 0;

/**
 * What to take off a Jacobian that is always singular. If lᵀF = 0 for every state, then a Newton step with J − σM has
 * lᵀM δ = 0, and so conserves what the equations do. A smaller σ would let rounding errors move the state instead.
 */
export const conservingShift = ({ slowest }: TimeScales): Complex => complex(1e-3 * slowest);
