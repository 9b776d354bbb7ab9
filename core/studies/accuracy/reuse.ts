/** A steady state and its errors serve for every value of a parameter that only disturbances depend on. */
import { CriticalProblem } from '../../continuation/critical-problem.ts';
import { hasSameStates } from '../../continuation/family.ts';
import { pointOf, steadyProblem, type Posed } from '../../continuation/problem.ts';
import type { System } from '../../discretise/system.ts';
import { join, last } from '../../linalg/vector.ts';
import type { Estimate } from './estimate.ts';

const KEPT_STATES = 16;

/** The same steady state at other values of such parameters. */
export const restated = (state: Posed, p: Float64Array): Posed => ({
  problem: steadyProblem(state.problem.system, p, state.problem.scales),
  z: pointOf(state).x,
});

/** The steady states that the runs of one sweep have found, each on the last grid that it was refined to. */
export class KnownStates {
  private states: Posed[] = [];

  at(p: Float64Array): Posed | null {
    const known = this.states.find((state) => hasSameStates(state.problem.system, pointOf(state).p, p));
    return known ? restated(known, p) : null;
  }

  keep(state: Posed): void {
    const { system, free } = state.problem;
    if (free || system.unseen.length === 0) return;
    const others = this.states.filter((own) => !hasSameStates(system, pointOf(own).p, pointOf(state).p));
    this.states = [state, ...others].slice(0, KEPT_STATES);
  }
}

const latest = new WeakMap<System, Map<string, Estimate>>();

/** What `make` gives, unless the last estimate of this `kind` on the same grid was of the same state. */
export function reusedEstimate(solution: Posed, kind: string, make: () => Estimate): Estimate {
  const { problem, z } = solution;
  const { system, free } = problem;
  const isReusable = free ? system.unseen.includes(free.parameter) : system.unseen.length > 0;
  if (!isReusable || problem instanceof CriticalProblem) return make();
  const kinds = latest.get(system) ?? new Map<string, Estimate>();
  latest.set(system, kinds);
  const key = `${kind} ${free?.parameter}`;
  const known = kinds.get(key);
  const [at, before] = [solution, known?.solution ?? solution].map(pointOf);
  if (!known || !hasSameStates(system, before.p, at.p) || before.x.some((entry, i) => entry !== at.x[i])) {
    const made = make();
    kinds.set(key, made);
    return made;
  }
  const moved = (richer: Posed): Posed => {
    const own = join(pointOf(richer).x, z.subarray(system.size));
    return { problem: problem.on(richer.problem.system, own), z: own };
  };
  // The free parameter is the first value.
  const values = known.values.map((own, k) => (free && k === 0 ? { ...own, value: last(z) } : own));
  return { ...known, solution, values, richer: known.richer && moved(known.richer) };
}
