import type { Piece } from './dissection.ts';

/** Tasks that need only those of earlier stages. */
export interface Stage {
  /** The first and the last node of each task, the dearest task first. */
  readonly ranges: readonly number[];
  /** Whether its fronts are so few and large that all threads had better work on one at a time. */
  readonly inTurn: boolean;
}

/** Enough tasks to even out threads of unequal speed. */
const TASKS_PER_THREAD = 8;
/** The flops of a front with some ten strips to share. */
const LARGE_FRONT = 1e10;

/** Whole subtrees make up the first stage; each node above them is a task in the stage after its children's. */
export function schedule(pieces: readonly Piece[], costs: readonly number[], threads: number): Stage[] {
  const totals: number[] = [];
  pieces.forEach(({ left, right }, node) => totals.push(costs[node] + (left < 0 ? 0 : totals[left] + totals[right])));
  const root = pieces.length - 1;
  const grain = threads > 1 ? totals[root] / (TASKS_PER_THREAD * threads) : Infinity;
  const stages: { first: number; last: number; cost: number }[][] = [];
  const place = (node: number): number => {
    const { left, right, first } = pieces[node];
    const whole = left < 0 || totals[node] <= grain;
    const stage = whole ? 0 : 1 + Math.max(place(left), place(right));
    (stages[stage] ??= []).push({ first: whole ? first : node, last: node, cost: whole ? totals[node] : costs[node] });
    return stage;
  };
  place(root);
  return stages.map((tasks) => ({
    ranges: tasks.sort((a, b) => b.cost - a.cost).flatMap(({ first, last }) => [first, last]),
    inTurn: 2 * tasks.length <= threads && tasks[0].cost >= LARGE_FRONT,
  }));
}
