import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { StateKey } from '../../core/studies/saved.ts';

export interface Selection {
  readonly runId: number;
  readonly key: StateKey;
  /** The eigenvalue whose mode is shown in place of the state. */
  readonly mode?: { readonly re: number; readonly im: number };
}

/** The one state that all unpinned panels show. */
export const useSelection = defineStore('selection', () => {
  const current = shallowRef<Selection | null>(null);
  /** The run whose newest state is selected as it comes, until the user chooses something. */
  const followedRun = ref<number | null>(null);

  function select(selection: Selection | null): void {
    followedRun.value = null;
    current.value = selection;
  }

  function selectMode(value: Selection['mode'] | null): void {
    if (current.value === null) return;
    const { runId, key } = current.value;
    select(value ? { runId, key, mode: { re: value.re, im: value.im } } : { runId, key });
  }

  function follow(runId: number): void {
    followedRun.value = runId;
    current.value = { runId, key: '' };
  }

  return { current, followedRun, select, selectMode, follow };
});
