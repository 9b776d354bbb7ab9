import { defineStore } from 'pinia';
import { computed, shallowReactive, watch } from 'vue';
import type { FigureRecord, ModelRecord, RunRecord, RunSummary } from '../../core/project/records.ts';
import { announced, core } from '../client.ts';

function isCurrent(record: RunRecord, summary: RunSummary): boolean {
  const fields = ['revision', 'status', 'outdated', 'notes', 'created'] as const;
  return fields.every((field) => record[field] === summary[field]);
}

/** The open project, and the full records of those runs that something has asked for. */
export const useProject = defineStore('project', () => {
  const info = computed(() => announced.project.value);
  const summaries = computed(() => new Map(info.value?.runs.map((run) => [run.id, run])));
  const isWritable = computed(() => info.value?.readOnly === null);
  const records = shallowReactive(new Map<number, RunRecord>());
  const loading = new Set<number>();

  /** One request at a time for each run, however fast it grows. */
  async function load(id: number): Promise<void> {
    if (loading.has(id)) return;
    loading.add(id);
    const wanted = summaries.value.get(id);
    const record = await core.run(id).catch(() => null);
    loading.delete(id);
    const summary = summaries.value.get(id);
    if (summary === undefined) return;
    if (record?.created === summary.created) records.set(id, record);
    if (summary !== wanted && (record === null || !isCurrent(record, summary))) await load(id);
  }

  watch(
    summaries,
    (latest) => {
      for (const [id, record] of records) {
        const summary = latest.get(id);
        // Another project uses the same ids.
        if (summary?.created !== record.created) records.delete(id);
        if (summary !== undefined && !isCurrent(record, summary)) void load(id);
      }
    },
    { flush: 'sync' },
  );

  /** Null until it has arrived. Reading it in a computed value or a template keeps that up to date. */
  function run(id: number): RunRecord | null {
    const record = records.get(id);
    if (record === undefined && summaries.value.has(id)) void load(id);
    return record ?? null;
  }

  const summary = (id: number): RunSummary | null => summaries.value.get(id) ?? null;
  const model = (id: number): ModelRecord | null => info.value?.models.find((each) => each.id === id) ?? null;
  const figure = (id: number): FigureRecord | null => info.value?.figures.find((each) => each.id === id) ?? null;

  /** The core announces a change a moment after it has answered. This does not wait for that. */
  async function refresh(): Promise<void> {
    announced.project.value = await core.project();
  }

  return { info, isWritable, run, summary, model, figure, refresh };
});
