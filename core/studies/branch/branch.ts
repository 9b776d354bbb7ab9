import { levelCut } from '../../continuation/curve-problem.ts';
import { cursorAt } from '../../continuation/cursor.ts';
import { CriticalProblem } from '../../continuation/critical-problem.ts';
import { parameterFamily } from '../../continuation/family.ts';
import { placeAt, type Place } from '../../continuation/place.ts';
import { pointOf, type Posed } from '../../continuation/problem.ts';
import { cursorThrough } from '../../continuation/stepper.ts';
import type { BranchStudy } from '../../language/study-file.ts';
import { join, last, scaled } from '../../linalg/vector.ts';
import type { BranchEnd } from '../result.ts';
import { reportReach } from '../spectrum.ts';
import { findSteadyState } from '../steady-state.ts';
import { brief, StudyFailure, type Run, type Task } from '../task.ts';
import { checkpointOf, restoreHalves } from './checkpoint.ts';
import { holdsAt, markAt } from './conditions.ts';
import { halfFrom, type Half } from './half.ts';
import { dropRepeats, mergeCoincident } from './reconcile.ts';
import { reportBranch } from './report.ts';
import type { SpecialPoint } from './special-points.ts';
import { Stations, type Station } from './station.ts';
import { Tracer } from './tracer.ts';

const DEFAULT_STEPS = 2000;

export function outsideRange({ vary }: BranchStudy, name: string, value: number): string | null {
  if (value >= vary.low && value <= vary.high) return null;
  return `The branch starts at ${name} = ${brief(value)}, outside its range [${vary.low}, ${vary.high}]. Widen the range, or \`set\` a value in it.`;
}

export function* runBranch(run: Run, study: BranchStudy): Task<void> {
  const { name } = run.model.parameters[study.vary.parameter];
  const refusal = outsideRange(study, name, run.p[study.vary.parameter]);
  if (refusal) throw new StudyFailure(refusal);
  const start = yield* firstStation(run, study, yield* findSteadyState(run));
  reportReach(run, start.survey);
  const halves = run.resume ? restoreHalves(run, study.vary.parameter, run.resume) : [];
  run.draft.refresh = () => checkpointOf(halves, reportBranch(run, study, halves));
  for (const [h, first] of [start, reversed(start)].entries()) {
    if (h > 0 && halves[0].end === 'closed') break;
    const half = (halves[h] ??= halfFrom(run.model, study.marks, first));
    run.draft.revision++;
    if (half.end === 'stopped') {
      if (h === 0 && half.steps.length === 1) half.points = yield* marksAtStart(run, study, half, start);
      const budget = (study.maxSteps ?? DEFAULT_STEPS) - (h > 0 ? halves[0].steps.length - 1 : 0);
      const tracer = new Tracer(run, study, half, first);
      let end = (yield* tracer.resume()) ? endAtStart(study, first) : 'unresolved';
      while (!end) end = half.steps.length > budget ? 'steps' : yield* tracer.step();
      half.end = end;
      if (end === 'steps' && study.maxSteps === null) {
        run.accuracy.warn(
          `The branch was cut off after ${DEFAULT_STEPS} steps. Raise \`maxSteps\`, or see whether the parameter moves a jump through the grid.`,
        );
      }
    }
    dropRepeats(half);
    yield* mergeCoincident(run.accuracy, half, name);
  }
  const failure = halves.flatMap(({ message }) => message ?? []).join(' ');
  if (failure) throw new StudyFailure(failure);
}

/** The start of a branch, heading up. */
export function* firstStation(run: Run, { vary, stability }: BranchStudy, state: Posed): Task<Station> {
  const { x, p } = pointOf(state);
  const family = parameterFamily(state.problem.system, p, vary.parameter, vary.high - vary.low);
  const y = join(x, [p[vary.parameter]]);
  let place: Place;
  if (state.problem instanceof CriticalProblem && state.problem.setting.kind === 'fold') {
    // At a fold the branch leaves along the critical mode.
    const cursor = cursorAt(family, y, join(state.problem.modes(state.z)[0], [0]), state.problem.scales);
    place = placeAt(family, cursor);
  } else place = { family, cursor: cursorThrough(family, y, levelCut(last(y)), null), cut: levelCut(last(y)) };
  const station = yield* new Stations(run.accuracy, stability).settle(place);
  if (station) return station;
  throw new StudyFailure(
    'The first state of the branch could not be resolved. Start from easier parameter values, or allow more memory.',
  );
}

export const reversed = (station: Station): Station => ({
  ...station,
  heading: -station.heading,
  cursor: { ...station.cursor, tangent: scaled(-1, station.cursor.tangent) },
});

function endAtStart({ vary, stops }: BranchStudy, start: Station): BranchEnd | null {
  if (last(start.cursor.y) === (start.heading > 0 ? vary.high : vary.low)) return 'range';
  return stops.some((stop) => holdsAt(start, stop)) ? 'stop' : null;
}

function* marksAtStart(run: Run, { marks }: BranchStudy, half: Half, start: Station): Task<SpecialPoint[]> {
  const points: SpecialPoint[] = [];
  for (const { text } of marks.filter((_, m) => half.steps[0].marks[m] === 0)) {
    const point = yield* markAt(run.accuracy, start, text, 0);
    if (point) points.push(point);
  }
  return points;
}
