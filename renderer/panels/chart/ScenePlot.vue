<script setup lang="ts" generic="T extends Target">
import { Scan, SquareDashedMousePointer } from 'lucide-vue-next';
import { computed, ref, useTemplateRef } from 'vue';
import { useTheme } from '../../theme/useTheme.ts';
import UiButton from '../../ui/UiButton.vue';
import { layOut, toPixel } from '../../../core/figures/chart/layout.ts';
import type { Box, Layout } from '../../../core/figures/chart/layout.ts';
import { optionOf } from './option.ts';
import PlotTooltip from './PlotTooltip.vue';
import type { Scene, Viewport } from '../../../core/figures/chart/scene.ts';
import { useChart } from './useChart.ts';
import { pixelOf, useGestures } from './useGestures.ts';
import { nearest } from '../../../core/figures/chart/viewport.ts';
import type { Target } from '../../../core/figures/chart/viewport.ts';

/** Draws a scene, with zoom, pan and tooltips. It fills a flex column. */
const {
  scene,
  targets = [],
  reach = 32,
} = defineProps<{
  scene: Scene;
  /** What the plot shows, for screen readers. */
  label: string;
  targets?: readonly T[];
  /** How many pixels from a target a click still chooses it. */
  reach?: number;
}>();
/** Null shows the scene's own ranges. */
const zoom = defineModel<Viewport | null>('zoom', { default: null });
const emit = defineEmits<{ pick: [target: T | null]; menu: [target: T | null, event: MouseEvent] }>();

const TOOLTIP_REACH = 32;
const theme = useTheme();
// The canvas does not redraw by itself when the font arrives.
const fontsLoaded = ref(0);
void document.fonts.ready.then(() => fontsLoaded.value++);

const { size } = useChart(useTemplateRef<HTMLElement>('canvas'), () => {
  void fontsLoaded.value;
  return optionOf(scene, layout.value, theme.colours);
});
const layout = computed((): Layout => layOut(scene, zoom.value ?? { x: scene.x.range, y: scene.y.range }, size.value));
const { pointer, box, boxing, listeners } = useGestures(layout, zoom, (pixel) =>
  emit('pick', nearest(targets, layout.value, pixel, reach)),
);
const hovered = computed(() => pointer.value && nearest(targets, layout.value, pointer.value, TOOLTIP_REACH));

/** The menu key points at nothing. */
function openMenu(event: MouseEvent): void {
  emit('menu', event.button < 0 ? null : nearest(targets, layout.value, pixelOf(event), reach), event);
}

const styleOf = ({ left, top, width, height }: Box): Record<string, string> => ({
  left: `${left}px`,
  top: `${top}px`,
  width: `${width}px`,
  height: `${height}px`,
});
</script>

<template>
  <div class="scene-plot">
    <div
      class="scene-plot-surface"
      :class="{ boxing, pointing: hovered }"
      role="application"
      tabindex="0"
      :aria-label="label"
      aria-keyshortcuts="+ - 0"
      v-on="listeners"
      @contextmenu.prevent="openMenu"
    >
      <div ref="canvas" class="scene-plot-canvas" />
      <div class="scene-plot-frame" :style="styleOf(layout.frame)" :data-viewport="JSON.stringify(layout.viewport)" />
      <div v-if="box" class="scene-plot-box" :style="styleOf(box)" />
    </div>
    <PlotTooltip v-if="hovered" :target="hovered" :at="toPixel(layout, hovered.at)" :room="size" />
    <div class="scene-plot-tools" :class="{ shown: zoom || boxing }">
      <UiButton v-if="zoom" :icon="Scan" label="Reset the zoom (0)" @click="zoom = null" />
      <UiButton
        :icon="SquareDashedMousePointer"
        label="Zoom to a box (Shift+drag)"
        :pressed="boxing"
        @click="boxing = !boxing"
      />
    </div>
  </div>
</template>

<style>
.scene-plot {
  position: relative;
  flex: 1;
  min-width: 0;
  min-height: 0;
  overflow: hidden;
}
.scene-plot-surface,
.scene-plot-canvas {
  position: absolute;
  inset: 0;
  touch-action: none;
}
.scene-plot-canvas,
.scene-plot-frame,
.scene-plot-box {
  position: absolute;
  pointer-events: none;
}
.scene-plot-surface.pointing {
  cursor: pointer;
}
.scene-plot-surface.boxing {
  cursor: crosshair;
}
.scene-plot-surface:focus-visible {
  outline: none;
}
.scene-plot-surface:focus-visible .scene-plot-frame,
.scene-plot-box {
  outline: 1px solid var(--accent);
}
.scene-plot-box {
  background: color-mix(in srgb, var(--accent) 12%, transparent);
}
/* Beside the axis title, where they cover no point. */
.scene-plot-tools {
  --control-height: 21px;
  position: absolute;
  right: 12px;
  bottom: 0;
  display: flex;
  gap: 2px;
  opacity: 0;
}
.scene-plot:hover .scene-plot-tools,
.scene-plot-tools:focus-within,
.scene-plot-tools.shown {
  opacity: 1;
}
</style>
