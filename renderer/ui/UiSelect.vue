<script setup lang="ts" generic="T extends string | number">
import { computed } from 'vue';

const props = defineProps<{
  /** Its accessible name and tooltip. */
  label: string;
  options: readonly (T | { readonly value: T; readonly label: string })[];
}>();
const model = defineModel<T>({ required: true });
const entries = computed(() =>
  props.options.map((option) => (typeof option === 'object' ? option : { value: option, label: String(option) })),
);
</script>

<template>
  <select v-model="model" class="ui-select" :aria-label="label" :title="label">
    <option v-for="entry in entries" :key="entry.value" :value="entry.value">{{ entry.label }}</option>
  </select>
</template>

<style>
.ui-select {
  min-width: 44px;
  max-width: 200px;
  height: var(--control-height);
  padding: 0 22px 0 8px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background:
    linear-gradient(45deg, transparent 50%, var(--text-muted) 50%) right 12px center / 4px 4px no-repeat,
    linear-gradient(135deg, var(--text-muted) 50%, transparent 50%) right 8px center / 4px 4px no-repeat;
  background-color: var(--surface);
  text-overflow: ellipsis;
  appearance: none;
  field-sizing: content;
}
.ui-select:hover {
  background-color: var(--surface-hover);
}
</style>
