import { hasSameStates, parameterHomotopy, residualHomotopy } from '../continuation/family.ts';
import { newton } from '../continuation/newton.ts';
import { moveTo, pointOf, steadyProblem, type Posed } from '../continuation/problem.ts';
import { relax } from '../continuation/pseudo-time.ts';
import { createSystem } from '../discretise/create-system.ts';
import { isMoved } from '../discretise/remesh.ts';
import { carry, sizesOf } from '../discretise/scales.ts';
import type { Point, System } from '../discretise/system.ts';
import { norm } from '../linalg/vector.ts';
import { STEP } from './accuracy/control.ts';
import { refined, roughness, stateFunction } from './accuracy/refine.ts';
import { restated } from './accuracy/reuse.ts';
import { followHomotopy } from './homotopy.ts';
import { isTransient } from './snapshot.ts';
import { StudyFailure, type Run, type Task } from './task.ts';

/** A solution whose highest degrees hold this much belongs to the grid, not to the equations. */
const SPURIOUS_TAIL = 0.15;
const RESOLVED_GUESS = 0.02;

const isSame = (a: Float64Array, b: Float64Array): boolean => a.every((value, i) => value === b[i]);

/** The steady state at the run's parameter values, on a grid that is not yet refined to the accuracy asked. */
export function* findSteadyState(run: Run): Task<Posed> {
  const { origin, p } = run;
  yield { fraction: null, message: 'finding a steady state' };
  if (run.system.undetermined) {
    run.accuracy.warn(
      'The equations leave the steady state undetermined, as a conserved quantity or a free constant does. That keeps the ' +
        'value that it has in `start`. To choose it yourself, fix it with an equation of its own.',
    );
  }
  const found = run.accuracy.known.at(p) ?? (origin ? yield* fromOrigin(run, origin) : yield* fromFirstGuess(run));
  if (!found) {
    const { system } = run;
    const where = origin ? null : system.whereUndefined({ x: system.start(p), p });
    throw new StudyFailure(
      where
        ? `At the first guess, ${where} is not a finite number. Give a \`start\` at which it is defined, and check the parameters.`
        : "No steady state was found: Newton's method, a homotopy and pseudo-time stepping all diverged. There may be none " +
            'at these parameter values. ' +
            (system.undetermined
              ? 'A grid may not quite conserve what the equations do. Hold that with a `number` field: for a mean flow, add ' +
                '`F * ex` to the momentum equation and write `F: mean(u.x) = 0`.'
              : 'Give a closer `start`, or follow a `branch` from values that have one.'),
    );
  }
  const objection = found.problem.system.objection(pointOf(found));
  if (objection) throw new StudyFailure(objection);
  return found;
}

/** With unchanged parameters the origin keeps its own equations: at a fold, no others are regular. */
function* fromOrigin(run: Run, origin: Posed): Task<Posed | null> {
  const { system, p, accuracy } = run;
  const at = pointOf(origin);
  if (isTransient(origin)) return direct(run, system, { ...at, p }) ?? (yield* indirect(run, system, { ...at, p }));
  const moved = system === origin.problem.system ? origin : accuracy.solve(moveTo(origin, system));
  if (moved && isSame(at.p, p)) return moved;
  if (moved && hasSameStates(system, at.p, p)) return restated(moved, p);
  const start = moved ? pointOf(moved) : { x: carry(at.x, 0, origin.problem.system, system), p: at.p };
  const followed = moved && (yield* alongParameters(run, system, start));
  if (followed) return followed;
  // A shape may change in kind on the way, which no mesh can follow.
  const fresh =
    accuracy.adapts && isMoved(run.model, system, p) ? createSystem(run.model, p, {}, system.algebra) : system;
  const guess = { x: carry(start.x, 0, system, fresh), p };
  return direct(run, fresh, guess) ?? (yield* indirect(run, fresh, guess));
}

function* fromFirstGuess(run: Run): Task<Posed | null> {
  const { model, p } = run;
  const system = resolvingGuess(run);
  const guess = { x: system.start(p), p };
  if (system.whereUndefined(guess)) return null;
  const found = direct(run, system, guess);
  if (found) return found;
  // The file's own parameter values are commonly the easy ones.
  const defaults = Float64Array.from(model.parameters, ({ value }) => value);
  const easy = isSame(defaults, p) ? null : direct(run, system, { x: system.start(defaults), p: defaults });
  return (easy && (yield* alongParameters(run, system, pointOf(easy)))) ?? (yield* indirect(run, system, guess));
}

/** A grid fine enough for the first guess, so that a narrow pulse is not lost. Noise has no such grid. */
function resolvingGuess({ system: first, p, accuracy }: Run): System {
  let system = first;
  for (let round = 0; accuracy.adapts && round < 5; round++) {
    const guess = { problem: steadyProblem(system, p), z: system.start(p) };
    const shortfall = roughness(system, stateFunction(guess), RESOLVED_GUESS);
    if (!(shortfall.excess > 1)) return system;
    system = refined(guess, [], [shortfall], STEP.budget / 30) ?? system;
  }
  return first;
}

function direct({ accuracy }: Run, system: System, { x, p }: Point): Posed | null {
  const problem = steadyProblem(system, p);
  const solved = newton(problem, x, {
    tolerance: accuracy.tolerance,
    factorisations: system.grid ? 12 : 60,
    damped: true,
  });
  if (!solved.converged) return null;
  const solution = { problem, z: withExactZeros(system, { x: solved.z, p }, x) };
  const isSpurious = accuracy.adapts && roughness(system, stateFunction(solution), SPURIOUS_TAIL).excess > 1;
  // A thin layer is rough too, but a linear problem has no other solution to be mistaken for.
  return isSpurious && solved.contraction > 0.25 ? null : solution;
}

function* alongParameters(run: Run, system: System, from: Point): Task<Posed | null> {
  const guess = yield* followHomotopy(parameterHomotopy(system, from.p, run.p), from.x, run.accuracy.adapts);
  return guess && run.accuracy.solve({ problem: steadyProblem(guess.problem.system, run.p), z: guess.z });
}

function* indirect(run: Run, system: System, guess: Point): Task<Posed | null> {
  const { accuracy } = run;
  const end = yield* followHomotopy(residualHomotopy(system, guess), guess.x, accuracy.adapts);
  const solved = end && accuracy.solve(end);
  if (solved) return solved;
  yield { fraction: null, message: 'finding a steady state in pseudo-time' };
  return relaxed(run, system, guess);
}

function relaxed({ accuracy }: Run, system: System, guess: Point): Posed | null {
  // Without a time derivative, nothing tells which way time runs.
  const x = relax(system, guess, 1e-9, 1) ?? (system.evolves ? null : relax(system, guess, 1e-9, -1));
  if (!x) return null;
  const problem = steadyProblem(system, guess.p);
  const solved = accuracy.solve({ problem, z: x });
  return solved && { problem, z: withExactZeros(system, { x: solved.z, p: guess.p }, guess.x) };
}

/** Clears the fields that have shrunk to nothing, where zero solves the equations as well as their remains do. */
function withExactZeros(system: System, { x, p }: Point, guess: Float64Array): Float64Array {
  const reference = Math.max(...sizesOf(system, guess));
  const cleared = x.slice();
  const sizes = sizesOf(system, x);
  const isGone = sizes.map((size) => size < 1e-9 * reference);
  system.blocks.forEach(({ start, end, passive }, block) => {
    if (passive ? isGone.every(Boolean) : isGone[block]) cleared.fill(0, start, end);
  });
  return norm(system.residual({ x: cleared, p })) <= norm(system.residual({ x, p })) ? cleared : x;
}
