import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { StateRef } from '../../core/api/protocol.ts';

/** The menu of next steps on a state. A chart calls `open(state, mouseEvent)`, and the frame shows it. */
export const usePointMenu = defineStore('pointMenu', () => {
  const request = shallowRef<{ state: StateRef; x: number; y: number } | null>(null);

  function open({ runId, key }: StateRef, at: { readonly clientX: number; readonly clientY: number }): void {
    request.value = { state: { runId, key }, x: at.clientX, y: at.clientY };
  }

  return { request, open };
});
