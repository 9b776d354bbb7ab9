<script setup lang="ts">
import { MonitorX } from 'lucide-vue-next';
import { computed, ref, useTemplateRef } from 'vue';
import type { FieldView, Streamlines } from '../../../../core/studies/views/types.ts';
import EmptyState from '../../../ui/EmptyState.vue';
import { clipLine, contains } from '../../../../core/figures/chart/layout.ts';
import { shortNumber } from '../../../../core/figures/chart/ticks.ts';
import { interpolate, locatePoint } from '../../../../core/figures/field/lattice.ts';
import { scalarAt, type Part } from '../../../../core/figures/field/scalars.ts';
import {
  clampTo,
  domainOf,
  fromPixels,
  toPixels,
  viewportOf,
  type Camera,
} from '../../../../core/figures/field/viewport.ts';
import { useSize } from '../useSize.ts';
import type { Layers, ProfileLine } from './choices.ts';
import ColourBar from './ColourBar.vue';
import PlaneAxes from './PlaneAxes.vue';
import PlaneCanvas from './PlaneCanvas.vue';
import type { Colouring } from './useColouring.ts';
import { usePlaneGestures } from './usePlaneGestures.ts';

const props = defineProps<{
  view: FieldView;
  part: Part;
  title: string;
  colouring: Colouring;
  layers: Layers;
  streamlines: Streamlines | null;
  vectors: FieldView | null;
  phase: number;
}>();
const camera = defineModel<Camera>('camera', { required: true });
const line = defineModel<ProfileLine | null>('line', { required: true });

const hasWebGl = ref(true);
const size = useSize(useTemplateRef('host'));
const names = computed(() => props.view.axes.map((axis) => axis.name));
const viewport = computed(() => viewportOf(domainOf(props.view), camera.value, size.value.width, size.value.height));
defineExpose({ viewport });
const { pointer, listeners } = usePlaneGestures(() => viewport.value, camera, line);

const values = computed(() => {
  const { view, part, phase, colouring } = props;
  if (colouring.uniform === null) return scalarAt(view, part, phase);
  return new Float32Array(view.positions.length / 2).fill(colouring.uniform);
});
const drawnLayers = computed(() => ({
  mesh: props.layers.mesh,
  contours: props.layers.contours && props.colouring.uniform === null,
}));

const located = computed(() => {
  if (pointer.value === null) return null;
  const point = fromPixels(viewport.value, pointer.value);
  const isInView = clampTo(viewport.value.visible, point).every((coordinate, axis) => coordinate === point[axis]);
  return isInView ? locatePoint(props.view, point) : null;
});
const probe = computed(() => {
  if (located.value === null || pointer.value === null) return null;
  const [left, top] = pointer.value;
  const decimals = Math.min(Math.max(Math.ceil(Math.log10(viewport.value.scale)), 0), 20);
  const place = located.value.point.map((at, axis) => `${names.value[axis]} ${at.toFixed(decimals).replace('-', '−')}`);
  const [across, down] = [left > size.value.width - 170 ? '-100% - 12px' : '14px', top > 60 ? '-100% - 8px' : '18px'];
  return {
    value: shortNumber(interpolate(located.value, values.value), 4),
    place: place.join(', '),
    style: { transform: `translate(calc(${left}px + ${across}), calc(${top}px + ${down}))` },
  };
});

const profile = computed(() => {
  const ends = line.value?.map((end) => toPixels(viewport.value, end));
  if (ends === undefined) return null;
  const { left, top, width, height } = viewport.value.frame;
  const box = { left: left - 1, top: top - 1, width: width + 2, height: height + 2 };
  return {
    path: clipLine(ends, box)
      .map((piece) => `M${piece.join('L')}`)
      .join(''),
    handles: ends.map((at, end) => ({ at, end })).filter(({ at }) => contains(box, at)),
  };
});
const middle = computed(() => {
  const { left, top, width, height } = viewport.value.frame;
  return { left: `${left + width / 2}px`, top: `${top + height / 2}px` };
});
</script>

<template>
  <EmptyState v-if="!hasWebGl" :icon="MonitorX" title="Fields need WebGL 2">
    It is switched off or missing here. Turn on hardware acceleration or update the graphics driver. Profiles and the
    other panels work without it.
  </EmptyState>
  <div
    v-else
    ref="host"
    class="plane-picture"
    tabindex="0"
    role="group"
    :aria-label="`${title} over ${names.join(' and ')}`"
    aria-keyshortcuts="+ - 0"
    v-on="listeners"
  >
    <template v-if="size.width > 0 && size.height > 0">
      <PlaneCanvas
        v-bind="{ view, values, viewport, streamlines, vectors, phase }"
        :range="colouring.range"
        :stops="colouring.stops"
        :layers="drawnLayers"
        @unsupported="hasWebGl = false"
      />
      <svg>
        <PlaneAxes :viewport="viewport" :names="names" />
        <ColourBar
          v-if="colouring.uniform === null"
          :viewport="viewport"
          :stops="colouring.stops"
          :range="colouring.range"
          :extremes="colouring.extremes"
          :title="title"
        />
        <g v-if="profile" class="profile-line">
          <path :d="profile.path" class="profile-line-halo" />
          <path :d="profile.path" />
          <circle
            v-for="{ at: [x, y], end } in profile.handles"
            :key="end"
            :cx="x"
            :cy="y"
            r="5"
            :data-end="end"
            tabindex="0"
            role="button"
            :aria-label="`${end === 0 ? 'Start' : 'End'} of the profile. The arrow keys move it.`"
          />
        </g>
      </svg>
      <p v-if="colouring.uniform !== null" class="plane-note plane-uniform" :style="middle" role="status">
        {{ title }} is {{ colouring.uniform === 0 ? 'zero' : shortNumber(colouring.uniform) }} to rounding
      </p>
      <p v-else-if="probe" class="plane-note plane-probe" :style="probe.style">
        <strong>{{ probe.value }}</strong>
        <span class="muted">{{ probe.place }}</span>
      </p>
    </template>
  </div>
</template>

<style>
.plane-picture {
  position: relative;
  overflow: hidden;
  outline-offset: -2px;
  touch-action: none;
}
.plane-picture .plane-canvas {
  cursor: crosshair;
}
.plane-picture > svg {
  position: absolute;
  width: 100%;
  height: 100%;
  fill: var(--text-muted);
  font-size: 11px;
  pointer-events: none;
}
.plane-rule {
  stroke: var(--text-muted);
}
.plane-title {
  fill: var(--text);
  font-size: 12px;
}
.profile-line {
  stroke: var(--text);
  stroke-width: 1.5;
}
.profile-line-halo {
  stroke: var(--surface);
  stroke-width: 4;
}
.profile-line circle {
  fill: var(--surface);
  cursor: move;
  pointer-events: all;
}
.profile-line circle[data-end='1'] {
  fill: var(--accent);
}
.plane-note {
  position: absolute;
  padding: 3px 8px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface-raised);
  font-size: 12px;
  pointer-events: none;
}
.plane-uniform {
  translate: -50% -50%;
  text-align: center;
}
.plane-probe {
  display: grid;
  white-space: nowrap;
}
.plane-probe strong {
  font-weight: 600;
}
</style>
