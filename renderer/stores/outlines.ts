import { defineStore } from 'pinia';
import { shallowReactive } from 'vue';
import type { ModelRecord } from '../../core/project/records.ts';
import type { Outline } from '../../core/studies/views/outline-types.ts';
import { core } from '../client.ts';

/** The studies and the first mistake of each model, read when they are first needed. */
export const useOutlines = defineStore('outlines', () => {
  const outlines = shallowReactive(new Map<number, Outline>());
  const asked = new Map<number, string>();

  async function load({ id, text }: ModelRecord, version: string): Promise<void> {
    asked.set(id, version);
    const outline = await core.outline(id, text).catch(() => null);
    if (outline !== null && asked.get(id) === version) outlines.set(id, outline);
  }

  /** That of an older text while the new one is being read. */
  function of(model: ModelRecord): Outline | null {
    const version = JSON.stringify([model.text, model.attachments]);
    if (asked.get(model.id) !== version) void load(model, version);
    return outlines.get(model.id) ?? null;
  }

  function forget(): void {
    asked.clear();
    outlines.clear();
  }

  return { of, forget };
});
