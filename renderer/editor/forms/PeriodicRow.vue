<script setup lang="ts">
import { computed } from 'vue';
import { wordsOf } from '../drawing/figures.ts';
import { setPeriodic } from '../drawing/shape-edits.ts';
import type { Edit } from '../edits.ts';
import type { Source } from '../source.ts';

const props = defineProps<{ source: Source; axes: readonly string[] }>();
const emit = defineEmits<{ edit: Edit[] }>();
const periodic = computed(() => wordsOf(props.source.dataAt(['domain', 'periodic'])));
const open = computed(() => props.axes.filter((axis) => axis !== 'r'));
</script>

<template>
  <div v-if="open.length > 0" class="form-row periodic-row">
    <span class="truncated">Periodic</span>
    <label v-for="axis in open" :key="axis">
      <input
        type="checkbox"
        :aria-label="`Periodic along ${axis}`"
        :checked="periodic.includes(axis)"
        @change="emit('edit', ...setPeriodic(source, axis, !periodic.includes(axis)))"
      />
      {{ axis }}
    </label>
  </div>
</template>

<style>
.periodic-row label {
  display: flex;
  align-items: center;
  gap: 2px;
  height: 22px;
}
</style>
