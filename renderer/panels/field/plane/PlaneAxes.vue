<script setup lang="ts">
import { computed } from 'vue';
import { textWidth } from '../../../../core/figures/chart/layout.ts';
import { linearTicks } from '../../../../core/figures/chart/ticks.ts';
import { toPixels, type Viewport } from '../../../../core/figures/field/viewport.ts';

const props = defineProps<{ viewport: Viewport; names: readonly string[] }>();

const frame = computed(() => props.viewport.frame);
const bottom = computed(() => frame.value.top + frame.value.height);

function ticksAlong(axis: number, count: number): { label: string; at: number }[] {
  const { low, high } = props.viewport.visible[axis];
  // The ends have been rounded to pixels, and still deserve their ticks.
  const slack = 0.5 / props.viewport.scale;
  return linearTicks([low - slack, high + slack], count).map(({ value, label }) => ({
    label,
    at: toPixels(props.viewport, [value, value])[axis],
  }));
}

const widest = (ticks: readonly { label: string }[]): number =>
  Math.max(0, ...ticks.map(({ label }) => textWidth(label)));
const across = computed(() =>
  ticksAlong(0, frame.value.width / Math.max(56, 1.5 * (widest(ticksAlong(0, frame.value.width / 56)) + 10))),
);
const up = computed(() => ticksAlong(1, frame.value.height / 56));
</script>

<template>
  <g>
    <g v-for="{ label, at } in across" :key="label" :transform="`translate(${at} ${bottom})`">
      <path d="M0 0v5" class="plane-rule" />
      <text y="17" text-anchor="middle">{{ label }}</text>
    </g>
    <g v-for="{ label, at } in up" :key="label" :transform="`translate(${frame.left} ${at})`">
      <path d="M0 0h-5" class="plane-rule" />
      <text x="-8" y="4" text-anchor="end">{{ label }}</text>
    </g>
    <text class="plane-title" :x="frame.left + frame.width / 2" :y="bottom + 31" text-anchor="middle">
      {{ names[0] }}
    </text>
    <text
      class="plane-title"
      :x="Math.max(frame.left - widest(up) - 19, 6)"
      :y="frame.top + frame.height / 2 + 4"
      text-anchor="middle"
    >
      {{ names[1] }}
    </text>
  </g>
</template>
