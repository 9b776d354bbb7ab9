import type { BranchStudy } from '../../language/study-file.ts';
import { pointResult, PREFIXES } from '../critical-point.ts';
import type { PointResult, StepResult } from '../result.ts';
import { snapshotOf, type StoredSolution } from '../snapshot.ts';
import type { Run } from '../task.ts';
import type { Half, Step } from './half.ts';
import { alignWithSteps } from './reconcile.ts';
import type { SpecialPoint } from './special-points.ts';

/** Of larger states, only those of every so many steps are stored, and those on either side of a turn. */
const SMALL_STATE = 64;
const STORED_EVERY = 4;

/** The upward half is the first. */
export const stepId = (half: number, index: number): number => (half === 0 ? index : -index || 0);

function isStored(steps: readonly Step[], k: number): boolean {
  const { snapshot, heading } = steps[k];
  if (((snapshot as StoredSolution | undefined)?.z.length ?? 0) <= SMALL_STATE || k % STORED_EVERY === 0) return true;
  return steps[k - 1].heading !== heading || steps[k + 1]?.heading !== heading;
}

/** Writes the halves into the run's result and states, and returns the label of each point that is in the range. */
export function reportBranch(
  { model, result, draft }: Run,
  { vary }: BranchStudy,
  halves: readonly Half[],
): Map<SpecialPoint, string> {
  const { name } = model.parameters[vary.parameter];
  const { states } = draft;
  const labels = new Map<SpecialPoint, string>();
  const points: PointResult[] = [];
  states.clear();
  const [up, down = []] = halves.map((half, h) => {
    const { placed, counts } = alignWithSteps(half, name);
    for (const { point, position } of placed) {
      const { type, assessed, multiplicity, mark } = point;
      const [value, error] = [assessed.values[name], assessed.errors[name]];
      if (value + error < vary.low || value - error > vary.high) continue;
      const label = PREFIXES[type] + (1 + points.filter((other) => other.type === type).length);
      points.push({
        ...pointResult(model, type, label, assessed, multiplicity),
        branch: 1,
        position: stepId(h, position),
        ...(mark && { mark }),
      });
      labels.set(point, label);
      states.set(label, snapshotOf(assessed.solution));
    }
    return half.steps.map(({ result: own, snapshot }, k): StepResult => {
      if (snapshot && isStored(half.steps, k) && (h === 0 || k > 0)) states.set(`#${stepId(h, k)}`, snapshot);
      return { id: stepId(h, k), ...own, ...(counts[k] !== null && { unstable: counts[k] }) };
    });
  });
  const ends = { up: halves[0].end, ...(halves[1] && { down: halves[1].end }) };
  const end = ends.up === 'range' ? (ends.down ?? 'range') : ends.up;
  result.points = points;
  result.branches = [{ id: 1, end, ends, steps: [...down.slice(1).reverse(), ...up] }];
  const final = (halves.find(({ steps }) => steps.length > 1) ?? halves[0]).steps.at(-1)?.snapshot;
  if (final) states.set('', final);
  return labels;
}
