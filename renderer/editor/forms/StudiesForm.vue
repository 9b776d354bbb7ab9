<script setup lang="ts">
import { Play, Plus } from 'lucide-vue-next';
import { computed } from 'vue';
import { runStudy } from '../../actions/runs.ts';
import type { MenuItem } from '../../ui/menu.ts';
import UiButton from '../../ui/UiButton.vue';
import UiMenu from '../../ui/UiMenu.vue';
import { unusedName } from '../document.ts';
import type { Source } from '../source.ts';
import type { Edit } from '../useModelText.ts';
import FormSection from '../../ui/FormSection.vue';

const props = defineProps<{ modelId: number; source: Source; canRun: boolean }>();
const emit = defineEmits<{ edit: Edit[] }>();
const names = computed(() => props.source.keysAt(['studies']));

function summaryOf(name: string): string {
  const { source } = props;
  const read = (key: string): string => source.textAt(['studies', name, key]);
  const varied = source.keysAt(['studies', name, 'vary']).at(0) ?? read('vary');
  return [read('kind'), read('type'), varied && `in ${varied}`, read('from') && `from ${read('from')}`].join(' ');
}

/** From the parameter's value upwards, by its own size or by 1. */
function rangeOf(parameter: string): unknown[] {
  const written = props.source.textAt(['parameters', parameter]);
  const value = Number(written);
  return [written, Number.isFinite(value) ? value + (Math.abs(value) || 1) : `${written} + 1`];
}

const additions = computed<MenuItem[]>(() => {
  const item = (title: string, kind: string, keys: object = {}): MenuItem => ({
    title,
    run: () => emit('edit', [['studies', unusedName(kind, names.value)], { kind, ...keys }]),
  });
  const branch = (name: string): MenuItem => item(`Branch in ${name}`, 'branch', { vary: { [name]: rangeOf(name) } });
  const has = (key: string): boolean => props.source.keysAt([]).includes(key);
  return [
    ...(has('matrix') ? [] : [item('Steady state', 'steady')]),
    item('Spectrum', 'spectrum'),
    item('Pseudospectrum', 'pseudospectrum'),
    ...(has('matrix') || has('domain') ? [] : [item('Simulation', 'simulate', { until: 100 })]),
    ...props.source.keysAt(['parameters']).map(branch),
  ];
});
</script>

<template>
  <FormSection title="Studies">
    <template #actions>
      <UiMenu :items="additions"><UiButton :icon="Plus" label="Add a study" /></UiMenu>
    </template>
    <div v-for="name in names" :key="name" class="form-row">
      <span class="truncated study-summary" :title="summaryOf(name)">
        {{ name }} <span class="muted">{{ summaryOf(name) }}</span>
      </span>
      <UiButton
        variant="outlined"
        :icon="Play"
        :label="`Run ${name}`"
        :disabled="!canRun"
        @click="$event.detail > 1 || runStudy(modelId, name)"
      >
        Run
      </UiButton>
    </div>
  </FormSection>
</template>

<style>
.form-row > .truncated.study-summary:first-child {
  flex: 1;
}
.study-summary .muted {
  margin-left: 4px;
}
</style>
