<script setup lang="ts">
import { computed, useId } from 'vue';
import { textWidth } from '../../../../core/figures/chart/layout.ts';
import { linearTicks } from '../../../../core/figures/chart/ticks.ts';
import { colourAt, cssColour, type Rgb } from '../../../../core/figures/field/colour-maps.ts';
import type { Range } from '../../../../core/figures/field/ranges.ts';
import type { Viewport } from '../../../../core/figures/field/viewport.ts';

const props = defineProps<{
  viewport: Pick<Viewport, 'frame' | 'room' | 'barSide'>;
  stops: readonly Rgb[];
  range: Range;
  extremes: Range;
  title: string;
}>();

const THICKNESS = 10;
const gradient = useId();

const shortTitle = computed(() => (props.title.length > 18 ? `${props.title.slice(0, 17)}…` : props.title));
const titleWidth = computed(() => textWidth(shortTitle.value));

/** The bar is drawn along x from its low end, and turned upright where it stands on the right. */
const bar = computed(() => {
  const { frame, barSide, room } = props.viewport;
  if (barSide === 'right') {
    const length = Math.min(Math.max(frame.height - 10, 90), room.height - 10, 320);
    const [x, y] = [frame.left + frame.width + 14, frame.top + (frame.height + length + 10) / 2];
    // A long title starts further left, to end inside the panel.
    const titleX = Math.min(-2, room.left + room.width + 78 - x - titleWidth.value);
    return { isUpright: true, length, x, y, titleX, titleY: -length - 15 };
  }
  const leftmost = titleWidth.value + 22;
  const length = Math.min(Math.max(frame.width / 2, 180), Math.max(room.left + room.width - leftmost, 40), 360);
  const x = Math.max(frame.left + (frame.width - length) / 2, leftmost);
  return { isUpright: false, length, x, y: frame.top + frame.height + 46, titleX: -14, titleY: 9 };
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
    <template v-for="{ label, at } in ticks" :key="label">
      <text v-if="bar.isUpright" :x="THICKNESS + 7" :y="4 - at">{{ label }}</text>
      <text v-else :x="at" :y="THICKNESS + 16" text-anchor="middle">{{ label }}</text>
    </template>
    <text class="plane-title" :x="bar.titleX" :y="bar.titleY" :text-anchor="bar.isUpright ? 'start' : 'end'">
      {{ shortTitle }}
    </text>
  </g>
</template>
