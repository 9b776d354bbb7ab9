<script setup lang="ts">
import { Layers } from 'lucide-vue-next';
import { computed } from 'vue';
import { useProject } from '../../stores/project.ts';
import UiButton from '../../ui/UiButton.vue';
import UiPopover from '../../ui/UiPopover.vue';
import { runName } from './useOverlay.ts';

/** `fixed` are the runs that show in any case. */
const props = defineProps<{ fixed: readonly number[] }>();
const added = defineModel<number[]>({ required: true });
const project = useProject();

const runs = computed(() => project.info?.runs ?? []);
const groups = computed(() =>
  (project.info?.models ?? [])
    .map((model) => ({ model, own: runs.value.filter(({ modelId }) => modelId === model.id) }))
    .filter(({ own }) => own.length > 0),
);
const isShown = (id: number): boolean => props.fixed.includes(id) || added.value.includes(id);

function toggle(id: number): void {
  added.value = isShown(id) ? added.value.filter((other) => other !== id) : [...added.value, id];
}
</script>

<template>
  <UiPopover>
    <template #trigger><UiButton :icon="Layers" label="Overlay other runs" :disabled="runs.length < 2" /></template>
    <div v-for="{ model, own } in groups" :key="model.id" class="run-picker" role="group" :aria-label="model.name">
      <p class="caption truncated">{{ model.name }}</p>
      <label v-for="run in own" :key="run.id" class="popup-item">
        <input type="checkbox" :checked="isShown(run.id)" :disabled="fixed.includes(run.id)" @change="toggle(run.id)" />
        <span class="truncated">{{ runName(run, runs) }}</span>
        <kbd :class="{ 'chart-warning': run.outdated }">{{ run.outdated ? 'outdated' : run.kind }}</kbd>
      </label>
    </div>
  </UiPopover>
</template>

<style>
.run-picker > p {
  padding: 5px 8px 2px;
}
.run-picker > label:hover {
  background: var(--surface-hover);
}
.run-picker input {
  margin: 0;
}
</style>
