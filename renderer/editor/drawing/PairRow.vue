<script setup lang="ts">
import type { Edit } from '../edits.ts';
import ValueInput from '../forms/ValueInput.vue';
import type { Pair } from './figures.ts';
import { setLength } from './handles.ts';

/** `parts` name the two numbers. */
defineProps<{ title: string; pair: Pair; parts: readonly string[] }>();
const emit = defineEmits<{ edit: Edit[] }>();
</script>

<template>
  <div class="form-row">
    <span class="truncated">{{ title }}</span>
    <ValueInput
      v-for="({ text, value }, index) in pair"
      :key="index"
      :label="`${title} ${parts[index]}`"
      :value="text"
      :placeholder="value"
      :title="`${title} ${parts[index]} = ${value}`"
      @typed="emit('edit', setLength(pair, index, $event))"
    />
  </div>
</template>
