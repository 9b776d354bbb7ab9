import type { Cursor } from '../../continuation/cursor.ts';
import { pointOf } from '../../continuation/problem.ts';
import type { Model } from '../../language/model.ts';
import type { Condition } from '../../language/study-file.ts';
import { largest, last } from '../../linalg/vector.ts';
import { measuresOf } from '../accuracy/control.ts';
import type { BranchEnd, StepResult } from '../result.ts';
import type { Snapshot } from '../saved.ts';
import { snapshotOf } from '../snapshot.ts';
import { normOf, parameterValues } from '../task.ts';
import { paceOf } from './pace.ts';
import type { Extent } from './runaway.ts';
import type { SpecialPoint } from './special-points.ts';
import type { Station } from './station.ts';

/** What the tracer remembers of a step besides its result. */
export type StepNotes = {
  readonly heading: number;
  readonly extent: Extent;
  /** As the step's own grid gave it. */
  readonly unstable: number | null;
  /** The value of each mark's condition. */
  readonly marks: readonly number[];
};

/** A step as it is kept: plain data, which holds no grid alive. */
export interface Step extends StepNotes {
  readonly result: Omit<StepResult, 'id' | 'unstable'>;
  /** Both may be missing for a step from before a resumption. */
  readonly snapshot?: Snapshot;
  readonly cursor?: Cursor;
}

/** What has been traced in one direction from the start, which is step 0. */
export interface Half {
  readonly steps: Step[];
  points: SpecialPoint[];
  end: BranchEnd;
  /** Why, if it failed. */
  message?: string;
  /** Of the next step. */
  length: number;
}

const LISTED_EIGENVALUES = 24;

export function stepAt(model: Model, marks: readonly Condition[], station: Station): Step {
  const { family, cursor, survey, assessed, heading } = station;
  const at = pointOf(assessed.solution);
  const active = family.system.blocks.filter(({ passive }) => !passive);
  const size = Math.max(...active.map(({ start, end }) => largest(at.x.subarray(start, end))));
  const observation = family.system.observe(at);
  const eigenvalues = survey.modes.slice(0, LISTED_EIGENVALUES).map(({ value }) => ({ re: value.re, im: value.im }));
  return {
    heading,
    extent: { parameter: last(cursor.y) / family.span, size },
    unstable: survey.unstable,
    marks: marks.map(({ value }) => observation.value(value)),
    result: {
      parameters: parameterValues(model, at.p),
      measures: measuresOf(model, assessed.values),
      errors: assessed.errors,
      norm: normOf(assessed.solution),
      ...(survey.unstable !== null && { eigenvalues }),
    },
    snapshot: snapshotOf(assessed.solution),
    cursor,
  };
}

export function halfFrom(model: Model, marks: readonly Condition[], start: Station): Half {
  return { steps: [stepAt(model, marks, start)], points: [], end: 'stopped', length: paceOf(start).first };
}
