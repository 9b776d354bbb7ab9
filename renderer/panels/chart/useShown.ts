import { computed } from 'vue';
import type { Ref } from 'vue';
import type { RunRecord } from '../../../core/project/records.ts';
import { useProject } from '../../stores/project.ts';
import type { Selection } from '../../stores/selection.ts';
import { locate } from '../../../core/figures/chart/states.ts';
import type { Located } from '../../../core/figures/chart/states.ts';

/** What a panel says in place of a plot. */
export interface Notice {
  readonly title: string;
  readonly hint?: string;
  readonly isBusy?: boolean;
  readonly isError?: boolean;
}

export interface Shown {
  readonly run: Readonly<Ref<RunRecord | null>>;
  readonly located: Readonly<Ref<Located | null>>;
  /** Why there is no state to show, if there is none. */
  readonly absence: Readonly<Ref<Notice | null>>;
}

function absenceIn({ status, message, result }: RunRecord, key: string): Notice {
  if (status === 'queued') return { title: 'Waiting for its turn', isBusy: true };
  if (status === 'running') return { title: 'Computing the first state', isBusy: true };
  if (result !== null && locate(result, '') !== null) {
    return { title: `This run has no state ${key}`, hint: 'Select one in the diagram or the project.' };
  }
  if (status === 'failed') return { title: 'The run failed', hint: message, isError: true };
  return { title: 'The run has no state yet', hint: status === 'stopped' ? 'Resume it to go on.' : message };
}

/** The run and the state that a selection names. `hint` says what the panel will show once there is one. */
export function useShown(selection: () => Selection | null, hint: string): Shown {
  const project = useProject();
  const runId = computed(() => selection()?.runId ?? null);
  const key = computed(() => selection()?.key ?? '');
  const run = computed(() => (runId.value === null ? null : project.run(runId.value)));
  const located = computed(() => (run.value?.result ? locate(run.value.result, key.value) : null));
  const absence = computed((): Notice | null => {
    if (runId.value === null || project.summary(runId.value) === null) return { title: 'Nothing is selected', hint };
    if (run.value === null) return { title: 'Loading', isBusy: true };
    return located.value === null ? absenceIn(run.value, key.value) : null;
  });
  return { run, located, absence };
}

/** Names a state for the core. `identity` tells apart the states that have borne its key, as labels do while a run grows. */
export function referTo(run: RunRecord, { state }: Located): { runId: number; key: string; identity: string } {
  return { runId: run.id, key: state.key, identity: JSON.stringify([run.created, state.parameters]) };
}
