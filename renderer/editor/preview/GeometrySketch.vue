<script setup lang="ts">
import { computed } from 'vue';
import type { MeshOutline } from '../../../core/studies/views/outline-types.ts';
import { sketchOf } from './sketch.ts';

const props = defineProps<{ mesh: MeshOutline; colourOf: (face: string) => string }>();
const sketch = computed(() => sketchOf(props.mesh));
const short = (value: number): string => String(Number(value.toPrecision(5))).replace('-', '−');

const extent = computed(() => {
  const ranges = props.mesh.axes.map(({ name, low, high }) => `${short(low)} ≤ ${name} ≤ ${short(high)}`);
  return ranges.join(',\u2002') + (sketch.value.isToScale ? '' : ' (not to scale)');
});
const division = computed(() => {
  const { axes, order } = props.mesh;
  const counts = axes.map(({ elements }) => elements).join(' × ');
  const isDrawn = axes.every(({ elements, breaks }) => breaks.length === elements - 1);
  return `First mesh: ${counts} element${counts === '1' ? '' : 's'} of order ${order}${isDrawn ? '' : ', too fine to draw'}`;
});
</script>

<template>
  <figure class="geometry" :class="{ solid: mesh.axes.length === 3 }">
    <svg :viewBox="`0 0 ${sketch.width} ${sketch.height}`" role="img" aria-label="The box with its boundaries and mesh">
      <path class="geometry-body" :d="sketch.body" />
      <path class="geometry-grid" :d="sketch.grid" />
      <g
        v-for="{ name, path, isHidden, leader, label } in sketch.faces"
        :key="name"
        :class="{ hidden: isHidden }"
        :style="{ color: colourOf(name) }"
      >
        <path class="geometry-face" :d="path" />
        <path class="geometry-leader" :d="leader" />
        <text :x="label.x" :y="label.y" :text-anchor="label.anchor">{{ name }}</text>
      </g>
    </svg>
    <figcaption class="muted">{{ extent }}<br />{{ division }}</figcaption>
  </figure>
</template>

<style>
.geometry {
  margin: 0;
  font-size: var(--text-small);
  text-align: center;
}
.geometry svg {
  width: 100%;
  max-width: 400px;
  overflow: visible;
  fill: none;
  stroke-linecap: round;
  stroke-linejoin: round;
}
.geometry text {
  fill: currentColor;
  font: 11px var(--font-mono);
  dominant-baseline: central;
}
.geometry-body {
  fill: var(--surface-sunken);
  stroke: var(--text-muted);
}
.geometry-grid {
  stroke: var(--text-muted);
  stroke-width: 0.7;
  opacity: 0.6;
}
.geometry-face {
  stroke: currentColor;
  stroke-width: 2.5;
}
.geometry.solid .geometry-face {
  fill: color-mix(in srgb, currentColor 12%, transparent);
  stroke-width: 1.2;
}
.geometry-leader {
  stroke: currentColor;
}
.geometry.solid .hidden path {
  fill: none;
  stroke-width: 0.7;
  stroke-dasharray: 2 4;
}
</style>
