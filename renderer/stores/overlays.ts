import { defineStore } from 'pinia';
import { shallowReactive, shallowRef, watch } from 'vue';
import type { Overlay } from '../../core/figures/figure.ts';
import type { DataTable } from '../../core/formats/table.ts';
import { core } from '../client.ts';
import { useWorkspace } from './workspace.ts';

/** By the model and the axes that they are drawn on. */
export type Placements = Readonly<Record<string, readonly Overlay[] | undefined>>;

/** The project's tables of data, and where they are laid over plots. The dock keeps the places with its layout. */
export const useOverlays = defineStore('overlays', () => {
  const placements = shallowRef<Placements>({});
  const tables = shallowReactive(new Map<number, DataTable>());
  const asked = new Set<number>();

  async function load(id: number): Promise<DataTable> {
    asked.add(id);
    const table = await core.table(id);
    if (asked.has(id)) tables.set(id, table);
    return table;
  }

  /** Null until it has arrived. */
  function table(id: number): DataTable | null {
    if (!asked.has(id)) load(id).catch(() => asked.delete(id));
    return tables.get(id) ?? null;
  }

  watch(
    () => useWorkspace().generation,
    () => {
      placements.value = {};
      tables.clear();
      asked.clear();
    },
    { flush: 'sync' },
  );

  return { placements, load, table };
});
