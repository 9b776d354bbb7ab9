import { pointOf } from '../continuation/problem.ts';
import { FULL, measuresOf, type Assessed } from './accuracy/control.ts';
import { snapshotOf } from './snapshot.ts';
import { findSteadyState } from './steady-state.ts';
import { gridSummary, parameterValues, StudyFailure, type Run, type Task } from './task.ts';

export function* runSteady(run: Run): Task<void> {
  reportState(run, yield* run.accuracy.converge(yield* findSteadyState(run), FULL));
}

/** Reports the one state of a study. */
export function reportState(
  { model, result, draft }: Run,
  { solution, values, errors, isResolved, convergence }: Assessed,
): void {
  if (!isResolved) {
    throw new StudyFailure(
      `A steady state was found on a grid of ${solution.problem.system.size} unknowns, but could not be resolved: it is ` +
        'lost on finer grids, or they do not fit in the memory allowed. Start from easier parameter values, or allow more memory.',
    );
  }
  draft.states.set('', snapshotOf(solution));
  Object.assign(result, {
    parameters: parameterValues(model, pointOf(solution).p),
    measures: measuresOf(model, values),
    errors: measuresOf(model, errors),
    ...gridSummary(solution.problem.system),
    ...(solution.problem.system.grid && { convergence }),
  });
}
