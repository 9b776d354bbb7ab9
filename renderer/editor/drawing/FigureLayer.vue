<script setup lang="ts">
import { computed } from 'vue';
import type { View } from '../picture/camera.ts';
import { pathAlong } from './arcs.ts';
import { arcsOf, boundariesOf } from './figures.ts';
import type { Drawing } from './useDrawing.ts';

const props = defineProps<{ drawing: Drawing; view: View }>();
const { shown, choice } = props.drawing;

const figures = computed(() =>
  shown.value.map((figure) => ({
    figure,
    names: figure.role === 'refine' ? [] : boundariesOf(figure),
    sides: arcsOf(figure).map((arc) => pathAlong([arc], props.view)),
  })),
);
</script>

<template>
  <g
    v-for="{ figure, names, sides } in figures"
    :key="figure.id"
    class="drawing-figure"
    :class="[figure.role, { chosen: figure.id === choice.figure?.id }]"
  >
    <g
      v-for="(path, side) in sides"
      :key="side"
      :class="{ stressed: figure.id === choice.figure?.id && side === choice.side }"
    >
      <path class="drawing-side" :d="path" />
      <path v-if="names.length === 0" class="domain-reach" :d="path" :data-figure="figure.id" :data-side="side" />
      <path v-else class="domain-reach" :d="path" :data-boundary="names[side]" />
    </g>
  </g>
</template>

<style>
.drawing-figure {
  color: var(--text-muted);
}
.drawing-side {
  stroke: currentColor;
  stroke-dasharray: 4 3;
  pointer-events: none;
}
.drawing-figure.refine .drawing-side {
  stroke: var(--text);
  stroke-width: 1.5;
  stroke-dasharray: 1 4;
  stroke-linecap: round;
}
.drawing-figure.chosen {
  color: var(--accent);
}
.drawing-figure.chosen .drawing-side {
  stroke: currentColor;
  stroke-width: 1.5;
}
</style>
