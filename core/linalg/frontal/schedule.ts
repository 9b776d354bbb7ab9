import type { Piece } from './dissection.ts';

/** Tasks that need only those of earlier stages: the first and last node of each, the dearest task first. */
export type Stage = readonly number[];

/** Enough tasks to even out threads of unequal speed. */
const TASKS_PER_THREAD = 8;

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
  return stages.map((tasks) => tasks.sort((a, b) => b.cost - a.cost).flatMap(({ first, last }) => [first, last]));
}
