<script setup lang="ts">
import { computed } from 'vue';
import { shortNumber } from '../../../core/figures/chart/ticks.ts';
import { toPixel, type View } from '../picture/camera.ts';
import { pathAlong } from './arcs.ts';
import { arcsOf } from './figures.ts';
import type { Handle } from './handles.ts';
import type { Drawing } from './useDrawing.ts';

const props = defineProps<{ drawing: Drawing; view: View }>();
const { handles, pen } = props.drawing;

const moveTo = (point: readonly number[]): string => `translate(${toPixel(props.view, point).join(' ')})`;

/** An unfinished polygon is left open. */
const draft = computed(() => {
  const figure = pen.draft.value;
  return figure
    ? pathAlong(arcsOf(figure).slice(0, figure.kind === 'polygon' && !figure.repeated ? -1 : undefined), props.view)
    : '';
});

const describe = ({ label, at, held }: Handle): string =>
  `${label} at ${at.map((x) => shortNumber(x)).join(', ')}${held.length > 0 ? `, follows ${held.join(' and ')}` : ''}`;
</script>

<template>
  <g v-if="pen.kind.value" class="drawing-draft">
    <path :d="draft" />
    <circle v-for="(point, index) in pen.points.value" :key="index" r="3" :transform="moveTo(point)" />
    <path v-if="pen.tip.value" d="M-7 0H7M0 -7V7" :transform="moveTo(pen.tip.value)" />
  </g>
  <template v-else>
    <g
      v-for="(handle, index) in handles"
      :key="handle.label"
      class="drawing-handle"
      :class="[handle.kind, { held: handle.held.length > 0 }]"
      :transform="moveTo(handle.at)"
      :data-handle="index"
      tabindex="0"
      role="button"
      :aria-label="describe(handle)"
    >
      <title>{{ describe(handle) }}</title>
      <circle class="drawing-handle-reach" r="8" />
      <rect v-if="handle.kind === 'corner'" x="-3.5" y="-3.5" width="7" height="7" />
      <path v-else-if="handle.kind === 'whole'" d="M-5 0L0 -5L5 0L0 5Z" />
      <circle v-else r="3.5" />
    </g>
  </template>
</template>

<style>
.drawing-draft {
  color: var(--accent);
  stroke: currentColor;
  stroke-width: 1.5;
  pointer-events: none;
}
.drawing-draft circle {
  fill: currentColor;
}
.drawing-handle {
  outline: none;
  fill: var(--surface);
  stroke: var(--accent);
  stroke-width: 1.5;
  cursor: move;
}
.drawing-handle:is(.corner, .whole) {
  fill: var(--accent);
  stroke: var(--surface);
  stroke-width: 1;
}
.drawing-handle.held {
  fill: var(--surface-hover);
  stroke: var(--text-muted);
}
.drawing-handle-reach {
  fill: transparent;
  stroke: none;
}
.drawing-handle:is(:hover, :focus) .drawing-handle-reach {
  fill: color-mix(in srgb, var(--accent) 25%, transparent);
}
.drawing-handle:focus-visible .drawing-handle-reach {
  stroke: var(--accent);
}
</style>
