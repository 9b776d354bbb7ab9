<script setup lang="ts">
import { computed } from 'vue';
import UiSelect from '../../../ui/UiSelect.vue';
import type { Slice } from './choices.ts';

const props = defineProps<{ axes: readonly string[] }>();
const slice = defineModel<Slice>({ required: true });

const options = computed(() => props.axes.map((name, value) => ({ value, label: `across ${name}` })));
const axis = computed({ get: () => slice.value.axis, set: (axis) => (slice.value = { ...slice.value, axis }) });
const percent = computed({
  get: () => Math.round(100 * slice.value.at),
  set: (value) => (slice.value = { ...slice.value, at: value / 100 }),
});
</script>

<template>
  <div class="slice-chooser" role="group" aria-label="Slice">
    <span class="muted">Slice</span>
    <UiSelect v-model="axis" label="Axis of the slice" :options="options" />
    <input v-model.number="percent" type="range" min="0" max="100" aria-label="Position of the slice" />
    <span class="muted">{{ percent }} %</span>
  </div>
</template>

<style>
.slice-chooser {
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
  padding: 3px 12px;
  border-top: 1px solid var(--border);
  font-size: 12px;
}
.slice-chooser input {
  flex: 1;
  min-width: 40px;
  max-width: 220px;
}
</style>
