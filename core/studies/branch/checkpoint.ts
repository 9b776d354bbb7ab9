import { join } from '../../linalg/vector.ts';
import type { BranchEnd, PointResult, StepResult } from '../result.ts';
import type { Saved, Snapshot } from '../saved.ts';
import type { StoredSolution } from '../snapshot.ts';
import type { Run } from '../task.ts';
import type { Half, Step, StepNotes } from './half.ts';
import { stepId } from './report.ts';
import type { SpecialPoint } from './special-points.ts';

/** What a branch needs to go on, besides its result and states. Project files hold it. */
type Checkpoint = {
  readonly halves: readonly {
    readonly end: BranchEnd;
    readonly message?: string;
    readonly length: number;
    readonly steps: readonly StepNotes[];
    readonly points: readonly { readonly label: string; readonly position: number; readonly sense: number }[];
    /** At the last step. */
    readonly tangent?: Float64Array;
    readonly scales?: readonly number[];
  }[];
};

export function checkpointOf(halves: readonly Half[], labels: ReadonlyMap<SpecialPoint, string>): Checkpoint {
  return {
    halves: halves.map(({ end, message, length, steps, points }) => {
      const cursor = end === 'stopped' ? steps[steps.length - 1].cursor : undefined;
      return {
        end,
        length,
        ...(message !== undefined && { message }),
        ...(cursor && { tangent: cursor.tangent, scales: cursor.scales }),
        steps: steps.map(({ heading, extent, unstable, marks }) => ({ heading, extent, unstable, marks })),
        points: points.flatMap((point) => {
          const label = labels.get(point);
          return label === undefined ? [] : [{ label, position: point.position, sense: point.sense }];
        }),
      };
    }),
  };
}

export function restoreHalves(run: Run, parameter: number, { result, states, checkpoint }: Saved): Half[] {
  const results = new Map(result.branches?.[0].steps.map((step) => [step.id, step]));
  return (checkpoint as Checkpoint).halves.map(({ tangent, scales, ...half }, h) => ({
    ...half,
    steps: half.steps.map((notes, k): Step => {
      const { id: _id, unstable: _unstable, ...own } = results.get(stepId(h, k)) as StepResult;
      const snapshot = states.get(`#${stepId(h, k)}`) as StoredSolution | undefined;
      const isLast = k === half.steps.length - 1 && snapshot && tangent && scales;
      return {
        ...notes,
        result: own,
        snapshot,
        ...(isLast && { cursor: { y: join(snapshot.z, [snapshot.p[parameter]]), tangent, scales } }),
      };
    }),
    points: half.points.map(({ label, position, sense }) => {
      const point = result.points?.find((own) => own.label === label) as PointResult;
      return { ...restorePoint(run, point, states.get(label) as Snapshot), position, sense };
    }),
  }));
}

function restorePoint(
  { restorer }: Run,
  point: PointResult,
  snapshot: Snapshot,
): Omit<SpecialPoint, 'position' | 'sense'> {
  const { type, multiplicity = 1, mark, parameters, measures, frequency, errors, convergence = [] } = point;
  const solution = restorer.solution(snapshot);
  const values = { ...parameters, ...measures, ...(frequency !== undefined && { frequency }) };
  const assessed = {
    solution,
    values,
    errors,
    convergence,
    isResolved: true,
    isConfirmed: true,
    stepGrid: solution.problem.system,
  };
  return { type, multiplicity, mark, assessed };
}
