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
import { newStudies } from './new-studies.ts';

const props = defineProps<{ modelId: number; source: Source; canRun: boolean }>();
const emit = defineEmits<{ edit: Edit[] }>();
const names = computed(() => props.source.keysAt(['studies']));

function summaryOf(name: string): string {
  const { source } = props;
  const read = (key: string): string => source.textAt(['studies', name, key]);
  const varied = source.keysAt(['studies', name, 'vary']).at(0) ?? read('vary');
  const waves = source.keysAt(['studies', name, 'minimise']).join(' and ');
  const parts = [varied && `in ${varied}`, waves && `lowest over ${waves}`, read('from') && `from ${read('from')}`];
  return [read('kind'), read('type'), ...parts].join(' ');
}

const additions = computed<MenuItem[]>(() =>
  newStudies(props.source).map(({ title, name, study }) => ({
    title,
    run: () => emit('edit', [['studies', unusedName(name, names.value)], study]),
  })),
);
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
