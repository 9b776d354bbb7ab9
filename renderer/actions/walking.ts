import { watch, watchEffect } from 'vue';
import { locate } from '../../core/figures/chart/states.ts';
import { mainKey, newestKey, walk, type Stride } from '../results/walk.ts';
import { useProject } from '../stores/project.ts';
import { useSelection } from '../stores/selection.ts';

export function walkSelection(direction: 1 | -1, stride: Stride): void {
  const selection = useSelection();
  const { current } = selection;
  const result = current && useProject().run(current.runId)?.result;
  const located = result && locate(result, current.key);
  const key = located ? walk(located, direction, stride) : null;
  if (current && key !== null) selection.select({ runId: current.runId, key });
}

/** Moves the selection with the run that it follows, and off a run that has been deleted. */
export function useFollowing(): void {
  const project = useProject();
  const selection = useSelection();
  watchEffect(() => {
    const runId = selection.followedRun;
    const run = runId === null ? null : project.run(runId);
    if (!run?.result) return;
    const key = run.status === 'running' || run.status === 'queued' ? newestKey(run.result) : mainKey(run.result);
    if (selection.current?.key !== key) selection.current = { runId: run.id, key };
  });
  watch(
    () => project.info?.runs ?? [],
    (runs, before) => {
      const isSelected = ({ id }: { id: number }): boolean => id === selection.current?.runId;
      if (before.some(isSelected) && !runs.some(isSelected)) selection.select(null);
      if (selection.current === null && runs.length > 0) selection.follow(runs.at(-1)!.id);
    },
  );
}
