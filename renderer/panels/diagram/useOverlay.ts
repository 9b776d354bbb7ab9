import { computed, ref, watch } from 'vue';
import type { Ref } from 'vue';
import type { RunRecord, RunSummary } from '../../../core/project/records.ts';
import { useProject } from '../../stores/project.ts';
import { partsOf } from '../../../core/figures/chart/states.ts';
import type { Layer } from '../../../core/figures/plots/diagram.ts';

export interface Overlay {
  /** The run that the diagram was opened on. Selecting a state of another run that it shows does not move it. */
  readonly anchor: Readonly<Ref<number | null>>;
  /** The anchor, and before it the runs that it starts from. */
  readonly fixed: Readonly<Ref<readonly number[]>>;
  /** Those that the user has laid over them. */
  readonly added: Ref<number[]>;
  readonly layers: Readonly<Ref<readonly Layer[]>>;
}

/** The study's name, numbered if it has been run more than once. */
export function runName(run: RunSummary, runs: readonly RunSummary[]): string {
  const namesakes = runs.filter(({ modelId, study }) => modelId === run.modelId && study === run.study);
  return namesakes.length > 1 ? `${run.study} ${1 + namesakes.filter(({ id }) => id < run.id).length}` : run.study;
}

/** Which runs the diagram shows. */
export function useOverlay(selected: () => number | null): Overlay {
  const project = useProject();
  const anchor = ref<number | null>(null);
  const added = ref<number[]>([]);

  const lineage = (id: number | null): number[] =>
    id === null || project.summary(id) === null ? [] : [...lineage(project.run(id)?.parentId ?? null), id];
  const fixed = computed(() => lineage(anchor.value));
  const shown = computed(() => [...new Set([...fixed.value, ...added.value])]);

  watch(
    () => project.info?.path,
    () => (added.value = []),
  );
  watch(
    [selected, shown],
    ([id]) => {
      if (id === anchor.value || (id !== null && fixed.value.length > 0 && shown.value.includes(id))) return;
      const modelOf = (run: number | null): number | undefined =>
        run === null ? undefined : project.summary(run)?.modelId;
      if (modelOf(id) !== modelOf(anchor.value)) added.value = [];
      anchor.value = id;
    },
    { immediate: true },
  );

  const layers = computed(() => {
    const runs = shown.value.map((id) => project.run(id)).filter((run) => run !== null);
    const isMixed = new Set(runs.map(({ modelId }) => modelId)).size > 1;
    const layerOf = (run: RunRecord): Layer => ({
      runId: run.id,
      name: (isMixed ? `${project.model(run.modelId)?.name}: ` : '') + runName(run, project.info?.runs ?? []),
      outdated: run.outdated,
      parts: run.result ? partsOf(run.result) : [],
    });
    return runs.map(layerOf);
  });

  return { anchor, fixed, added, layers };
}
