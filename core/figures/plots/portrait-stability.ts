import type { StudyResult } from '../../studies/result.ts';
import type { StateKey } from '../../studies/saved.ts';
import { partOf } from '../../studies/views/locate-state.ts';

export type Stability = 'stable' | 'unstable' | 'critical' | 'unknown';

const byCount = (unstable: number | undefined): Stability =>
  unstable === undefined ? 'unknown' : unstable > 0 ? 'unstable' : 'stable';

/** As far as the run has found out. */
export function stabilityOf(result: StudyResult | null, key: StateKey): Stability {
  const { part, label } = result ? partOf(result, key) : { part: undefined, label: '' };
  if (!part) return 'unknown';
  const steps = part.branches?.at(0)?.steps ?? [];
  const point = part.points?.find((own) => own.label === label || (label === '' && part.kind === 'locate'));
  if (point && point.type !== 'mark') return 'critical';
  if (point?.position !== undefined) {
    const ids = [Math.floor(point.position), Math.ceil(point.position)];
    const [before, after] = ids.map((id) => byCount(steps.find((step) => step.id === id)?.unstable));
    return before === after ? before : 'unknown';
  }
  if (label !== '') return byCount(steps.find((step) => `#${step.id}` === label)?.unstable);
  // The eigenvalues near a target may miss the unstable ones, so only a search of the whole range shows stability.
  if (part.eigenvalues?.some(({ re, error }) => re > error)) return 'unstable';
  return part.searched && part.eigenvalues?.every(({ re, error }) => re < -error) ? 'stable' : 'unknown';
}
