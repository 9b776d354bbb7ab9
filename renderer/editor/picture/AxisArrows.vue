<script setup lang="ts">
import { computed } from 'vue';
import type { View } from './camera.ts';

const props = defineProps<{ axes: readonly string[]; view: View }>();
const REACH = 15;

const arrows = computed(() =>
  props.axes.map((name, axis) => {
    const { right, up } = props.view;
    const [x, y] = [right[axis], -up[axis]].map((part) => part / (Math.hypot(right[axis], up[axis]) || 1));
    return { name, path: `M0 0l${REACH * x} ${REACH * y}`, x: (REACH + 6) * x, y: (REACH + 6) * y };
  }),
);
const inset = computed(() => (props.axes.length === 3 ? 27 : 7));
</script>

<template>
  <g class="axis-arrows" :transform="`translate(${inset} ${view.height - inset})`">
    <template v-for="{ name, path, x, y } in arrows" :key="name">
      <path :d="path" />
      <text :x="x" :y="y">{{ name }}</text>
    </template>
  </g>
</template>

<style>
.axis-arrows {
  color: var(--text-muted);
  stroke: currentColor;
  pointer-events: none;
}
</style>
