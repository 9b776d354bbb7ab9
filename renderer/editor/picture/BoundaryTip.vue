<script setup lang="ts">
import { computed } from 'vue';
import type { Formulas } from '../../../core/studies/views/outline-types.ts';
import TypesetFormula from '../preview/TypesetFormula.vue';
import type { View, XY } from './camera.ts';
import { conditionsOn } from './legend.ts';

const props = defineProps<{ name: string; role: string; lines: Formulas['boundaries']; at: XY; view: View }>();
const NOTES: Record<string, string> = {
  wall: 'No condition, so the natural one holds',
  seam: 'Joined to the opposite end',
  pole: 'The axis, where fields are kept smooth',
};
const conditions = computed(() => (props.role === 'wall' ? conditionsOn(props.lines, props.name) : []));

/** Beside the pointer, on the side that has more room. */
const place = computed(() => {
  const [[x, y], { width, height }] = [props.at, props.view];
  return {
    ...(2 * x < width ? { left: `${x + 12}px` } : { right: `${width - x + 12}px` }),
    ...(2 * y < height ? { top: `${y + 12}px` } : { bottom: `${height - y + 12}px` }),
  };
});
</script>

<template>
  <div class="boundary-tip" role="tooltip" :style="place">
    <strong class="mono">{{ name }}</strong>
    <TypesetFormula v-for="(latex, index) in conditions" :key="index" :latex="latex" />
    <p v-if="conditions.length === 0" class="muted">{{ NOTES[role] }}</p>
  </div>
</template>

<style>
.boundary-tip {
  position: absolute;
  z-index: 2;
  padding: 5px 9px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface-raised);
  box-shadow: var(--shadow);
  font-size: 12px;
  pointer-events: none;
}
.boundary-tip .formula {
  padding: 0;
}
</style>
