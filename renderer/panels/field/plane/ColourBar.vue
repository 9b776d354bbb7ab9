<script setup lang="ts">
import { computed, useId } from 'vue';
import { linearTicks } from '../../chart/ticks.ts';
import { colourAt, cssColour, type Rgb } from '../geometry/colour-maps.ts';
import type { Range } from '../geometry/ranges.ts';
import type { Viewport } from '../geometry/viewport.ts';

const props = defineProps<{
  viewport: Viewport;
  stops: readonly Rgb[];
  range: Range;
  extremes: Range;
  title: string;
}>();

const THICKNESS = 10;
const gradient = useId();

/** The bar is drawn along x from its low end, and turned upright where it stands on the right. */
const bar = computed(() => {
  const { frame, barSide, room } = props.viewport;
  const isUpright = barSide === 'right';
  const length = isUpright
    ? Math.min(Math.max(frame.height - 20, 90), room.height, 320)
    : Math.min(Math.max(frame.width / 2, 180), room.width, 360);
  const [x, y] = isUpright
    ? [frame.left + frame.width + 14, frame.top + (frame.height + length) / 2]
    : [frame.left + (frame.width - length) / 2, frame.top + frame.height + 46];
  return { isUpright, length, x, y };
});

const ticks = computed(() => {
  const { low, high } = props.range;
  const { isUpright, length } = bar.value;
  const slack = 1e-4 * (high - low);
  return linearTicks([low - slack, high + slack], Math.max(length / (isUpright ? 44 : 70), 2.5)).map(
    ({ value, label }) => ({
      label,
      at: (length * (value - low)) / (high - low),
    }),
  );
});

/** A pointed end says that values lie beyond it. */
const points = computed(() => {
  const { range, extremes } = props;
  const slack = 1e-3 * (range.high - range.low);
  return [
    { isCut: extremes.low < range.low - slack, share: 0, reach: -8 },
    { isCut: extremes.high > range.high + slack, share: 1, reach: 8 },
  ].filter(({ isCut }) => isCut);
});

const shortTitle = computed(() => {
  const letters = bar.value.isUpright ? 24 : 14;
  return props.title.length > letters ? `${props.title.slice(0, letters - 1)}…` : props.title;
});
</script>

<template>
  <g class="colour-bar" :transform="`translate(${bar.x} ${bar.y})`">
    <linearGradient :id="gradient">
      <stop v-for="(stop, i) in stops" :key="i" :offset="i / (stops.length - 1)" :stop-color="cssColour(stop)" />
    </linearGradient>
    <g :transform="bar.isUpright ? 'rotate(-90)' : undefined">
      <rect :width="bar.length" :height="THICKNESS" :fill="`url(#${gradient})`" />
      <path
        v-for="{ share, reach } in points"
        :key="share"
        :d="`M${share * bar.length} 0l${reach} ${THICKNESS / 2}l${-reach} ${THICKNESS / 2}z`"
        :fill="cssColour(colourAt(stops, share))"
      />
      <path v-for="{ label, at } in ticks" :key="label" :d="`M${at} ${THICKNESS}v4`" class="plane-rule" />
    </g>
    <template v-if="bar.isUpright">
      <text v-for="{ label, at } in ticks" :key="label" :x="THICKNESS + 7" :y="4 - at">{{ label }}</text>
      <text
        class="plane-title"
        :x="title.length > 10 ? 66 : -2"
        :y="-bar.length - (title.length > 10 ? 18 : 14)"
        :text-anchor="title.length > 10 ? 'end' : 'start'"
      >
        {{ shortTitle }}
      </text>
    </template>
    <template v-else>
      <text v-for="{ label, at } in ticks" :key="label" :x="at" :y="THICKNESS + 16" text-anchor="middle">
        {{ label }}
      </text>
      <text class="plane-title" x="-14" y="9" text-anchor="end">{{ shortTitle }}</text>
    </template>
  </g>
</template>
