import type { StudyResult } from '../../core/studies/result.ts';
import type { StateKey } from '../../core/studies/saved.ts';
import { isCritical, partsOf, statesOf, type Located, type Part } from '../../core/figures/chart/states.ts';

export type Stride = 'step' | 'point' | 'end';

/** Where a key press leads along the branch, or null if nothing lies that way. */
export function walk({ branch, state }: Located, direction: 1 | -1, stride: Stride): StateKey | null {
  const states = direction > 0 ? branch : branch.toReversed();
  const ahead = states.slice(states.indexOf(state) + 1);
  const next = stride === 'point' ? ahead.find(({ kind }) => kind === 'point') : ahead.at(stride === 'end' ? -1 : 0);
  return next?.key ?? null;
}

/** The state computed last. A branch goes up first, and then down. */
export function newestKey(result: StudyResult): StateKey {
  const part = partsOf(result).findLast((each) => statesOf(each).length > 0);
  if (part === undefined) return '';
  const steps = statesOf(part).filter(({ kind }) => kind === 'step');
  return steps.length === 0 ? mainKeyOf(part) : steps.at(steps[0].position! < 0 ? 0 : -1)!.key;
}

/** The state that says most of a part: its first special point, or else its first mark, or else its end. */
export function mainKeyOf(part: Part): StateKey {
  const states = statesOf(part);
  const points = part.result.points ?? [];
  const point = points.find(({ type }) => type !== 'mark') ?? points.at(0);
  return point ? part.prefix + point.label : (states.at(-1)?.key ?? part.prefix);
}

/** Of a sweep, that of its first run with a special point. */
export function mainKey(result: StudyResult): StateKey {
  const parts = partsOf(result);
  const part = parts.find((each) => statesOf(each).some(isCritical)) ?? parts.at(0);
  return part ? mainKeyOf(part) : '';
}
