import { levelCut, planeCut } from '../../continuation/curve-problem.ts';
import { cursorAt } from '../../continuation/cursor.ts';
import { CriticalProblem } from '../../continuation/critical-problem.ts';
import { parameterFamily } from '../../continuation/family.ts';
import { pointOf, steadyProblem, type Posed } from '../../continuation/problem.ts';
import { cursorThrough } from '../../continuation/stepper.ts';
import type { BranchStudy } from '../../language/study-file.ts';
import { join, last, scaled } from '../../linalg/vector.ts';
import { measuresOf } from '../accuracy/control.ts';
import { pointResult, PREFIXES } from '../critical-point.ts';
import type { BranchEnd, PointResult, StepResult } from '../result.ts';
import { findSteadyState } from '../steady-state.ts';
import { brief, parameterValues, StudyFailure, type Run, type Task } from '../task.ts';
import { holdsAt, markAt } from './conditions.ts';
import type { Half } from './half.ts';
import { alignWithSteps, dropRepeats, mergeCoincident } from './reconcile.ts';
import { Stations, type Place, type Station } from './station.ts';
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
  const halves: Half[] = [];
  try {
    let budget = study.maxSteps ?? DEFAULT_STEPS;
    for (const first of [start, reversed(start)]) {
      if (halves[0]?.end === 'closed') break;
      const half: Half = { steps: [], points: [], end: 'stopped' };
      halves.push(half);
      const tracer = new Tracer(run, study, half, first);
      if (first === start) yield* marksAtStart(run, study, half);
      let end = endAtStart(study, first);
      while (!end) end = half.steps.length > budget ? 'steps' : yield* tracer.step();
      half.end = end;
      budget -= half.steps.length - 1;
      dropRepeats(half);
      yield* mergeCoincident(run.accuracy, half, name);
    }
  } finally {
    report(run, study, halves);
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
    place = { family, cursor, cut: planeCut(family, y, cursor.tangent, cursor.scales) };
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

function* marksAtStart(run: Run, { marks }: BranchStudy, half: Half): Task<void> {
  const [start] = half.steps;
  for (const { text } of marks.filter((_, m) => start.marks[m] === 0)) {
    const point = yield* markAt(run.accuracy, start, text, 0);
    if (point) half.points.push(point);
  }
}

function report({ model, result, solutions }: Run, { vary }: BranchStudy, halves: readonly Half[]): void {
  const { name } = model.parameters[vary.parameter];
  const points: PointResult[] = [];
  const [up, down = []] = halves.map((half) => {
    const { points: ordered, counts } = alignWithSteps(half);
    for (const { type, assessed, multiplicity, mark } of ordered) {
      const [value, error] = [assessed.values[name], assessed.errors[name]];
      if (value + error < vary.low || value - error > vary.high) continue;
      const label = PREFIXES[type] + (1 + points.filter((point) => point.type === type).length);
      points.push({ ...pointResult(model, type, label, assessed, multiplicity), branch: 1, ...(mark && { mark }) });
      solutions.set(label, assessed.solution);
    }
    return half.steps.map(({ assessed }, k): StepResult => ({
      parameters: parameterValues(model, pointOf(assessed.solution).p),
      measures: measuresOf(model, assessed.values),
      errors: assessed.errors,
      ...(counts[k] !== null && { unstable: counts[k] }),
    }));
  });
  const ends = { up: halves[0].end, ...(halves[1] && { down: halves[1].end }) };
  result.points = points;
  result.branches = [
    {
      id: 1,
      end: ends.up === 'range' ? (ends.down ?? 'range') : ends.up,
      ends,
      steps: [...down.slice(1).reverse(), ...up],
    },
  ];
  const { steps } = halves.find((half) => half.steps.length > 1) ?? halves[0];
  const { family, cursor } = steps[steps.length - 1];
  const { x, p } = family.point(cursor.y);
  solutions.set('', { problem: steadyProblem(family.system, p, cursor.scales), z: x });
}
