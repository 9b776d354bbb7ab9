import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { MenuItem } from '../ui/menu.ts';

/** A mouse event is one. */
export interface Place {
  readonly clientX: number;
  readonly clientY: number;
}

export const useContextMenu = defineStore('contextMenu', () => {
  const menu = shallowRef<{ id: number; items: readonly MenuItem[]; x: number; y: number } | null>(null);

  function show(items: readonly MenuItem[], at: Place): void {
    menu.value = { id: (menu.value?.id ?? 0) + 1, items, x: at.clientX, y: at.clientY };
  }

  return { menu, show };
});
