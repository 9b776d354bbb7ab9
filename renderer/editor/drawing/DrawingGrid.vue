<script setup lang="ts">
import { computed } from 'vue';
import { linearTicks, type Tick } from '../../../core/figures/chart/ticks.ts';
import { fromPixel, toPixel, type View } from '../picture/camera.ts';
import { pathOf } from '../picture/scene.ts';

/** `step` is that of the fine lines, or null for none. The lines lie under the domain, and the numbers over it. */
const props = defineProps<{ view: View; step: number | null; axes: readonly string[]; part: 'lines' | 'numbers' }>();
/** In pixels: about the gap between numbers, and the room that they leave to the names of the axes. */
const [SPACING, CORNER] = [80, 30];

const grid = computed(() => {
  const { view, step } = props;
  const { width, height, scale } = view;
  const [low, high] = [fromPixel(view, [0, height]), fromPixel(view, [width, 0])];
  const pixelOf = (axis: number, value: number): number => toPixel(view, [value, value])[axis];
  const across = (axis: number, values: number[]): string =>
    pathOf(
      values
        .map((value) => pixelOf(axis, value))
        .map((at) =>
          axis
            ? [
                [0, at],
                [width, at],
              ]
            : [
                [at, 0],
                [at, height],
              ],
        ),
    );
  const multiples = (axis: number, of: number): number[] =>
    Array.from({ length: Math.ceil((high[axis] - low[axis]) / of) }, (_, k) => (Math.ceil(low[axis] / of) + k) * of);
  // Numbered lines must be among the fine ones, which 5 is not among the multiples of 2.
  const wanted = step
    ? step * (step * scale < 12 ? 10 : step.toExponential().startsWith('5') ? 4 : 5)
    : SPACING / scale;
  const ticks = [0, 1].map((axis): Tick[] => linearTicks([low[axis], high[axis]], (high[axis] - low[axis]) / wanted));
  const [xs, ys] = ticks.map((own, axis) => own.map(({ value, label }) => ({ label, at: pixelOf(axis, value) })));
  return {
    fine: step ? [0, 1].map((axis) => across(axis, multiples(axis, step))).join('') : '',
    numbered: ticks
      .map((own, axis) =>
        across(
          axis,
          own.map(({ value }) => value),
        ),
      )
      .join(''),
    xs: xs.filter(({ at }) => at > CORNER && at < width - CORNER),
    ys: ys.filter(({ at }) => at > CORNER && at < height - CORNER),
  };
});
</script>

<template>
  <g v-if="part === 'lines'" class="drawing-grid">
    <path class="fine" :d="grid.fine" />
    <path :d="grid.numbered" />
  </g>
  <g v-else class="drawing-grid" aria-hidden="true">
    <text v-for="{ label, at } in grid.xs" :key="label" :x="at" :y="view.height - 9">{{ label }}</text>
    <text v-for="{ label, at } in grid.ys" :key="label" class="left" x="4" :y="at">{{ label }}</text>
    <text class="name" :x="view.width - 10" :y="view.height - 9">{{ axes[0] }}</text>
    <text class="name" x="9" y="10">{{ axes[1] }}</text>
  </g>
</template>

<style>
.drawing-grid {
  color: var(--text-muted);
  stroke: var(--border);
  shape-rendering: crispEdges;
  pointer-events: none;
}
.drawing-grid .fine {
  stroke: var(--grid-line);
  opacity: 0.6;
}
.domain-picture .drawing-grid text {
  font: 10px var(--font);
}
.domain-picture .drawing-grid .left {
  text-anchor: start;
}
.domain-picture .drawing-grid .name {
  color: var(--text);
  font: italic 12px var(--font);
}
</style>
