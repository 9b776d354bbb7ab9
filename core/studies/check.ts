import type { Assignment, StudyFile } from '../language/study-file.ts';
import { outsideRange } from './branch/branch.ts';
import { combinations, parametersWith } from './parameters.ts';

/** Why the studies cannot run with these parameter values, as far as that shows without solving; null if they can. */
export function checkStudies(
  { model, studies }: StudyFile,
  set: readonly Assignment[] = [],
  names?: readonly string[],
): string | null {
  for (const study of studies) {
    if (study.kind !== 'branch' || study.from || (names && !names.includes(study.name))) continue;
    const { parameter } = study.vary;
    for (const swept of combinations(study.sweep.filter((axis) => axis.parameter === parameter))) {
      const p = parametersWith(model, null, [...set, ...study.set, ...swept]);
      const reason = outsideRange(study, model.parameters[parameter].name, p[parameter]);
      if (reason) return `Study "${study.name}": ${reason}`;
    }
  }
  return null;
}
