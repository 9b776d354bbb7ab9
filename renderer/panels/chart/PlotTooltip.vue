<script setup lang="ts">
import { computed } from 'vue';
import UncertainValue from '../../ui/UncertainValue.vue';
import type { Size } from '../../../core/figures/chart/layout.ts';
import type { XY } from '../../../core/figures/chart/scene.ts';
import { shortNumber } from '../../../core/figures/chart/ticks.ts';
import type { Target } from '../../../core/figures/chart/viewport.ts';

const props = defineProps<{ target: Target; at: XY; room: Size }>();

/** It opens towards the middle, where there is room. */
const place = computed(() => {
  const [[x, y], { width, height }] = [props.at, props.room];
  return {
    ...(x < width / 2 ? { left: `${x + 12}px` } : { right: `${width - x + 12}px` }),
    ...(y < height / 2 ? { top: `${y + 12}px` } : { bottom: `${height - y + 12}px` }),
  };
});
</script>

<template>
  <div class="plot-hover" :style="{ left: `${at[0]}px`, top: `${at[1]}px` }" />
  <div class="plot-tooltip" role="tooltip" :style="place">
    <strong>{{ target.title }}</strong>
    <template v-for="(row, index) in target.rows" :key="index">
      <span class="muted">{{ row.name }}</span>
      <UncertainValue v-if="row.error !== undefined" :value="row.value" :error="row.error" />
      <span v-else>{{ shortNumber(row.value) }}</span>
    </template>
    <p v-if="target.note" class="muted">{{ target.note }}</p>
  </div>
</template>

<style>
.plot-hover,
.plot-tooltip {
  position: absolute;
  pointer-events: none;
}
.plot-hover {
  width: 14px;
  height: 14px;
  border: 1.5px solid var(--text-muted);
  border-radius: 50%;
  translate: -50% -50%;
}
.plot-tooltip {
  z-index: 1;
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 1px 10px;
  max-width: 320px;
  padding: 6px 9px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface-raised);
  box-shadow: var(--shadow);
  font-size: var(--text-small);
  font-variant-numeric: tabular-nums;
  overflow-wrap: break-word;
}
.plot-tooltip > strong,
.plot-tooltip > p {
  grid-column: 1 / -1;
}
.plot-tooltip > strong {
  font-weight: 600;
}
</style>
