import { levelCut } from '../continuation/curve-problem.ts';
import type { Family } from '../continuation/family.ts';
import { newton } from '../continuation/newton.ts';
import { placeAt, placeOn, posedAt, type Place } from '../continuation/place.ts';
import { moveTo, steadyProblem, type Posed } from '../continuation/problem.ts';
import { advance, cursorThrough } from '../continuation/stepper.ts';
import type { System } from '../discretise/system.ts';
import { join, last } from '../linalg/vector.ts';
import { STEP } from './accuracy/control.ts';
import { estimate } from './accuracy/estimate.ts';
import { refined, roughness, stateFunction, type Shortfall } from './accuracy/refine.ts';
import type { Task } from './task.ts';

const MOST_STEPS = 150;
const LONGEST_STEP = 1;
const TOLERANCE = 1e-4;
/** The states on the way need only be good enough not to lead astray. */
const TOLERATED_TAIL = 0.01;
const TOLERATED_ERROR = 0.01;

/** Follows a family from its solution `x` at s = 0 to s = 1, and returns a close guess of the state there. */
export function* followHomotopy(start: Family, x: Float64Array, adapts: boolean): Task<Posed | null> {
  let family = start;
  let cursor = cursorThrough(family, join(x, [0]), levelCut(0), null);
  for (let count = 0, length = 0.25; count < MOST_STEPS; count++) {
    const stepped = advance(family, cursor, length, { tolerance: TOLERANCE, turn: 0.4, range: [-1, 1] });
    if (!stepped.converged || last(stepped.cursor.y) === -1) return null;
    const percent = Math.round(100 * Math.max(0, last(stepped.cursor.y)));
    yield { fraction: null, message: `finding a steady state, ${percent} % of the way` };

    // A coarse grid has folds of its own. Where the way gets hard, it pays to ask a richer one, and to step back.
    const isHard = stepped.nextLength < 0.7 * length && !stepped.isAtEdge;
    const solution = posedAt(placeAt(family, stepped.cursor));
    const doubt =
      adapts && (isHard || last(cursor.tangent) * last(stepped.cursor.tangent) < 0) ? errorOf(solution) : null;
    const shortfall = doubt ?? (adapts ? roughness(family.system, stateFunction(solution), TOLERATED_TAIL) : null);
    if (!doubt) [cursor, length] = [stepped.cursor, Math.min(LONGEST_STEP, stepped.nextLength)];
    if (shortfall && shortfall.excess > 1) {
      const finer = refined(solution, [], [shortfall], STEP.budget);
      const moved = finer && regrid(placeAt(family, cursor), finer);
      if (!moved) return null;
      ({ family, cursor } = moved);
    }
    const fresh = adapts && family.system.grid?.remeshed(family.point(cursor.y).p);
    const renewed = fresh && regrid(placeAt(family, cursor), fresh);
    if (renewed) ({ family, cursor } = renewed);
    if (stepped.isAtEdge && !doubt) {
      const { x: state, p } = family.point(cursor.y.with(-1, 1));
      return { problem: steadyProblem(family.system, p), z: state.slice() };
    }
  }
  return null;
}

/** Null if the error is tolerable. */
function errorOf(solution: Posed): Shortfall | null {
  const { state, richer } = estimate(solution, () => [], false);
  const excess = Math.max((state.error / TOLERATED_ERROR) ** 2, richer ? 0 : 4);
  return excess > 1 ? { excess, indicators: state.indicators() } : null;
}

function regrid(place: Place, system: System): Place | null {
  const { problem, z } = moveTo(posedAt(place), system);
  const solved = newton(problem, z, { tolerance: TOLERANCE, factorisations: 6, damped: true });
  return solved.converged ? placeOn(place, system, solved.z) : null;
}
