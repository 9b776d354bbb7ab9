<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import type { XY } from '../../../core/figures/chart/scene.ts';
import { shortNumber } from '../../../core/figures/chart/ticks.ts';
import { colourStops, cssColour } from '../../../core/figures/field/colour-maps.ts';
import { eyeOf, framingOf } from '../../../core/figures/solid/camera.ts';
import type { Camera } from '../../../core/figures/solid/look.ts';
import { extentOf, rulersOf } from '../../../core/figures/solid/rulers.ts';
import { contentsOf, type Stage } from '../../../core/figures/solid/solid.ts';
import { useTheme } from '../../theme/useTheme.ts';
import NoPicture from '../field/NoPicture.vue';
import ColourBar from '../field/plane/ColourBar.vue';
import { useSize } from '../field/useSize.ts';
import { useOrbit } from './useOrbit.ts';
import { useShells } from './useShells.ts';

const props = defineProps<{ stage: Stage; level: number; phase: number; title: string }>();
const camera = defineModel<Camera>('camera', { required: true });

/** In pixels. */
const BAR = 76;
const INKS = {
  light: { wall: [244, 246, 249], line: [96, 104, 118] },
  dark: { wall: [54, 58, 68], line: [150, 158, 172] },
} as const;

const theme = useTheme();
const whole = useSize(useTemplateRef('root'));
const colouring = computed(() => {
  const { range } = props.stage.body;
  const stops = colourStops(range.signed ? 'diverging' : 'viridis', theme.dark);
  return props.stage.style === 'isosurfaces' ? null : { range, stops };
});
const size = computed(() => ({
  width: Math.max(whole.value.width - (colouring.value ? BAR : 0), 1),
  height: Math.max(whole.value.height, 1),
}));
const middle = computed((): XY => [size.value.width / 2, size.value.height / 2]);
const contents = computed(() => contentsOf(props.stage, props.level, props.phase));
const eye = computed(() => eyeOf(camera.value));
const framing = computed(() => framingOf(extentOf(props.stage.body.layout), camera.value, size.value));
const rulers = computed(() => rulersOf(props.stage.body.layout, eye.value, framing.value.pixel));

const { isSupported } = useShells(useTemplateRef('surface'), () => ({
  stage: props.stage,
  contents: contents.value,
  colouring: colouring.value,
  inks: INKS[theme.dark ? 'dark' : 'light'],
  eye: eye.value,
  framing: framing.value,
  size: size.value,
}));
const listeners = useOrbit(
  camera,
  () => framing.value,
  () => middle.value,
);

function inPixels([x, y]: XY): XY {
  const { view, pixel } = framing.value;
  const [across, up] = [view.x, view.y].map(([low, high]) => (low + high) / 2);
  return [middle.value[0] + (x - across) / pixel, middle.value[1] - (y - up) / pixel];
}

const barPlace = computed(() => {
  const frame = { left: 0, top: 24, width: size.value.width - 8, height: Math.max(size.value.height - 48, 30) };
  return { frame, room: frame, barSide: 'right' as const };
});
</script>

<template>
  <div
    v-if="isSupported"
    ref="root"
    class="solid-picture"
    role="img"
    tabindex="0"
    :aria-label="`${title} in three dimensions`"
    v-on="listeners"
  >
    <div ref="surface" class="solid-surface" :style="{ width: `${size.width}px` }" />
    <svg width="100%" height="100%">
      <svg :width="size.width" :height="size.height">
        <polyline v-for="(line, k) in rulers.lines" :key="k" :points="line.map(inPixels).join(' ')" />
        <text
          v-for="({ text, at, isName }, k) in rulers.labels"
          :key="k"
          :transform="`translate(${inPixels(at).join(' ')})`"
          :class="{ 'solid-name': isName }"
          y="4"
          text-anchor="middle"
        >
          {{ text === 'theta' ? 'θ' : text }}
        </text>
      </svg>
      <ColourBar
        v-if="colouring"
        v-bind="colouring"
        :viewport="barPlace"
        :extremes="colouring.range.extremes"
        :title="title"
      />
    </svg>
    <p class="solid-levels">
      <span v-for="{ level: value, colour } in contents.lobes" :key="value">
        <i :style="{ background: cssColour(colour) }" />{{ title }} = {{ shortNumber(value, 3) }}
      </span>
      <span v-if="stage.body.range.uniform !== null">
        {{ title }} is {{ shortNumber(stage.body.range.uniform, 5) }} everywhere, up to rounding
      </span>
    </p>
  </div>
  <NoPicture v-else error="This picture needs WebGL 2, which the browser or its graphics driver does not offer." />
</template>

<style>
.solid-picture {
  position: relative;
  overflow: hidden;
  outline-offset: -2px;
  font-size: var(--text-small);
  cursor: grab;
  touch-action: none;
  user-select: none;
}
.solid-picture:active {
  cursor: grabbing;
}
.solid-picture > * {
  position: absolute;
  pointer-events: none;
}
.solid-surface,
.solid-surface canvas {
  height: 100%;
}
.solid-picture polyline {
  fill: none;
  stroke: var(--text-muted);
}
.solid-picture svg {
  fill: var(--text-muted);
}
.solid-name {
  fill: var(--text);
  font-size: 12px;
}
.solid-levels {
  top: 2px;
  left: 12px;
  display: flex;
  gap: 14px;
}
.solid-levels i {
  display: inline-block;
  width: 9px;
  height: 9px;
  margin-right: 5px;
  border-radius: 2px;
}
</style>
