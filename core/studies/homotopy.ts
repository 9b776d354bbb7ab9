import { carryCursor } from '../continuation/cursor.ts';
import { curveProblem, levelCut } from '../continuation/curve-problem.ts';
import type { Family } from '../continuation/family.ts';
import { newton } from '../continuation/newton.ts';
import { moveTo, steadyProblem, type Posed } from '../continuation/problem.ts';
import { advance, cursorThrough } from '../continuation/stepper.ts';
import { join, last } from '../linalg/vector.ts';
import { STEP } from './accuracy/control.ts';
import { refined, roughness, stateFunction } from './accuracy/refine.ts';
import type { Task } from './task.ts';

const MOST_STEPS = 150;
const LONGEST_STEP = 1;
const TOLERANCE = 1e-4;
/** The states on the way need only be good enough not to lead astray. */
const TOLERATED_TAIL = 0.03;

/** Follows a family from its solution `x` at s = 0 to s = 1, and returns a close guess of the state there. */
export function* followHomotopy(start: Family, x: Float64Array, adapts: boolean): Task<Posed | null> {
  let family = start;
  let cursor = cursorThrough(family, join(x, [0]), levelCut(0), null);
  for (let count = 0, length = 0.25; count < MOST_STEPS; count++) {
    const stepped = advance(family, cursor, length, { tolerance: TOLERANCE, turn: 0.4, range: [-1, 1] });
    if (!stepped.converged || last(stepped.cursor.y) === -1) return null;
    cursor = stepped.cursor;
    length = Math.min(LONGEST_STEP, stepped.nextLength);
    yield {
      fraction: null,
      message: `finding a steady state, ${Math.round(100 * Math.max(0, last(cursor.y)))} % of the way`,
    };

    const solution = { problem: curveProblem(family, stepped.cut, cursor.scales), z: cursor.y };
    const shortfall = adapts ? roughness(family.system, stateFunction(solution), TOLERATED_TAIL) : null;
    if (shortfall && shortfall.excess > 1) {
      const finer = refined(solution, [], [shortfall], STEP.budget);
      if (!finer) return null;
      const { problem, z } = moveTo(solution, finer);
      const solved = newton(problem, z, { tolerance: TOLERANCE, factorisations: 6, damped: true });
      if (!solved.converged) return null;
      cursor = { ...carryCursor(cursor, family.system, finer), y: solved.z };
      family = family.on(finer);
    }
    if (stepped.isAtEdge) {
      const { x: state, p } = family.point(cursor.y.with(-1, 1));
      return { problem: steadyProblem(family.system, p), z: state.slice() };
    }
  }
  return null;
}
