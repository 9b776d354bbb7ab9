<script setup lang="ts">
import { computed } from 'vue';
import {
  criticalMode,
  isCritical,
  locate,
  partsOf,
  settingsOf,
  statesOf,
  type State,
} from '../../../core/figures/chart/states.ts';
import type { DiagramPlot, Plot } from '../../../core/figures/figure.ts';
import { splitList } from '../../../core/figures/plots/curves.ts';
import { core } from '../../client.ts';
import { useLatest } from '../../composables/useLatest.ts';
import { useProject } from '../../stores/project.ts';
import TextInput from '../../ui/TextInput.vue';
import UiSelect from '../../ui/UiSelect.vue';

type StatePlot = Exclude<Plot, DiagramPlot>;

/** Which state a plot shows, and which expression of it. */
const props = defineProps<{ plot: StatePlot }>();
const emit = defineEmits<{ change: [plot: StatePlot] }>();
const project = useProject();

const run = computed(() => {
  const { modelId, study, runId } = props.plot.state;
  const own = project.info?.runs.filter((each) => each.modelId === modelId && each.study === study) ?? [];
  const id = runId ?? own.at(-1)?.id;
  return id === undefined ? null : project.run(id);
});

/** All but the steps, which are too many. The present state is always offered, even if a rerun has lost it. */
const options = computed(() => {
  const { key } = props.plot.state;
  const offered = (run.value?.result ? partsOf(run.value.result) : []).flatMap((part) => {
    const settings = settingsOf(part.set);
    return statesOf(part)
      .filter((state) => state.kind !== 'step' || state.key === key)
      .map((state) => ({ value: state.key, label: [...settings, state.title].join(', ') }));
  });
  if (props.plot.what === 'gain' && run.value?.result?.runs) offered.unshift({ value: '', label: 'The whole sweep' });
  const isOffered = offered.some(({ value }) => value === key);
  return isOffered ? offered : [{ value: key, label: /(^|\/)$/.test(key) ? 'The last state' : key }, ...offered];
});

/** A mode becomes the one that crosses at the new point. At any other state it stays the nearest. */
function modeAt(state: State | undefined): object {
  const hasMode = 'mode' in props.plot && props.plot.mode !== undefined;
  return hasMode && state && isCritical(state) ? { mode: criticalMode(state) } : {};
}

function choose(key: string): void {
  const { plot } = props;
  const located = run.value?.result ? locate(run.value.result, key) : null;
  emit('change', { ...plot, ...modeAt(located?.state), state: { ...plot.state, key } });
}

const field = computed(() => (props.plot.what === 'field' || props.plot.what === 'profile' ? props.plot : null));
const facts = useLatest(
  () => (field.value && run.value?.id) ?? null,
  (runId) => core.facts(runId),
).value;
const text = computed(() =>
  [field.value?.expression, ...(props.plot.what === 'field' ? (props.plot.also ?? []) : [])].filter(Boolean).join(', '),
);

/** The component, range and levels that suited one quantity do not suit another. */
function express(typed = ''): void {
  const { plot } = props;
  const expressions = facts.value?.axes.length === 1 ? splitList(typed) : [typed].filter(Boolean);
  const [expression, also] = [expressions.at(0), expressions.slice(1)];
  if (plot.what === 'profile') {
    emit('change', { ...plot, expression: typed || (facts.value?.expressions[0] ?? ''), component: undefined });
  } else if (plot.what === 'field') {
    const levels = typeof plot.levels === 'number' ? plot.levels : undefined;
    emit('change', { ...plot, expression, also, levels, component: undefined, range: undefined });
  }
}
</script>

<template>
  <div v-if="options.length > 1 && plot.what !== 'growth-rates'" class="form-row">
    <span class="truncated muted">State</span>
    <UiSelect label="State" :options="options" :model-value="plot.state.key" @update:model-value="choose" />
  </div>
  <div v-if="field && facts?.axes.length" class="form-row">
    <span class="truncated muted">Shows</span>
    <TextInput label="Expression" :placeholder="facts.expressions[0]" :value="text" @typed="express" />
  </div>
</template>
