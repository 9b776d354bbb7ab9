import type { Model } from '../language/model.ts';
import type { Assignment, StudyBase } from '../language/study-file.ts';

/** The inherited values, or else the file's, with the assignments applied in order. */
export function parametersWith(
  model: Model,
  inherited: Float64Array | null,
  assignments: readonly Assignment[],
): Float64Array {
  const p = inherited?.slice() ?? Float64Array.from(model.parameters, ({ value }) => value);
  for (const { parameter, value } of assignments) p[parameter] = value;
  return p;
}

/** Every combination of a sweep, the last parameter fastest. */
export function combinations(sweep: StudyBase['sweep']): Assignment[][] {
  return sweep.reduce<Assignment[][]>(
    (earlier, { parameter, values }) => earlier.flatMap((set) => values.map((value) => [...set, { parameter, value }])),
    [[]],
  );
}
