<script setup lang="ts">
import { computed, useTemplateRef, watchEffect, watchPostEffect } from 'vue';
import type { FieldView, Streamlines } from '../../../../core/studies/views/types.ts';
import { useTheme } from '../../../theme/useTheme.ts';
import {
  arrowField,
  arrowsAt,
  directionMarks,
  totalLength,
  type Arrow,
} from '../../../../core/figures/field/arrows.ts';
import { colourAt, isLight, type Rgb } from '../../../../core/figures/field/colour-maps.ts';
import { contourLevels, contourSegments } from '../../../../core/figures/field/contours.ts';
import type { Range } from '../../../../core/figures/field/ranges.ts';
import { inPlane } from '../../../../core/figures/field/scalars.ts';
import { elementSides } from '../../../../core/figures/field/sides.ts';
import type { Viewport } from '../../../../core/figures/field/viewport.ts';
import type { Layers } from './choices.ts';
import { fill, penOn, stroke, traceHeads, traceLines, traceSegments, traceShafts } from './strokes.ts';
import { useSurface } from './useSurface.ts';

const props = defineProps<{
  view: FieldView;
  values: Float32Array;
  range: Range;
  stops: readonly Rgb[];
  viewport: Viewport;
  layers: Pick<Layers, 'contours' | 'mesh'>;
  streamlines: Streamlines | null;
  /** The vector field to draw arrows of. */
  vectors: FieldView | null;
  phase: number;
}>();
const emit = defineEmits<{ unsupported: [] }>();

/** In pixels. */
const ARROW_SPACING = 22;
const MARK_SPACING = 260;
const HEAD = 6.5;
const OUTLINE = 1;

const MOST_MARKS = 2000;

const theme = useTheme();
const outline = useTemplateRef('outline');
const lines = useTemplateRef('lines');
const { isSupported } = useSurface(useTemplateRef('surface'), () => {
  const { view, values, range, stops, viewport } = props;
  return { mesh: view, values, range, stops, viewport };
});
watchEffect(() => isSupported.value || emit('unsupported'));

/** For lines that lie on the colour at this share of the map. */
const inkAt = (share: number): string => (isLight(colourAt(props.stops, share)) ? '#14181f' : '#ffffff');

const contours = computed(() => {
  if (!props.layers.contours) return [];
  const { low, high } = props.range;
  const levels = contourLevels(props.range);
  return contourSegments(props.view, props.values, levels).map((segments, index) => ({
    segments,
    share: (levels[index] - low) / (high - low),
  }));
});

const sides = computed(() => elementSides(props.view));

const scale = computed(() => props.viewport.scale);
const streamLength = computed(() => (props.streamlines ? totalLength(props.streamlines) : 0));
/** Streamlines that crowd in a small picture grow finer, so that the colours still show. */
const weight = computed(() => {
  const [x, y] = props.viewport.visible;
  const gap = (scale.value * (x.high - x.low) * (y.high - y.low)) / streamLength.value;
  return Math.min(Math.max(gap / 10, 0.5), 1);
});
const marks = computed((): Arrow[] => {
  if (props.streamlines === null) return [];
  // Until the lines of a deep zoom have come, the marks on the old ones would be without number.
  const spacing = Math.max(MARK_SPACING / scale.value, streamLength.value / MOST_MARKS);
  const length = (2 * HEAD * weight.value) / scale.value;
  return directionMarks(props.streamlines, spacing).map(({ point, vector: [dx, dy] }) => ({
    point: [point[0] - (length * dx) / 4, point[1] - (length * dy) / 4],
    vector: [length * dx, length * dy],
  }));
});

const arrows = computed(() => {
  const { vectors, viewport } = props;
  if (vectors === null) return null;
  const [x, y] = inPlane(vectors);
  const spacing = Math.min(ARROW_SPACING, Math.max(viewport.frame.height / 6, 10)) / viewport.scale;
  return arrowField(vectors, [x, y], viewport.visible, spacing);
});

// The surface hides all the edges but the outer half of those on the boundary, which outlines any shape.
watchPostEffect(() => {
  const pen = outline.value && penOn(outline.value, props.viewport, OUTLINE);
  if (!pen) return;
  traceSegments(pen, sides.value);
  // Where a zoom cuts through elements, a frame covers the ends of their edges.
  const { zoom, frame } = props.viewport;
  if (zoom > 1) pen.context.rect(OUTLINE, OUTLINE, frame.width, frame.height);
  stroke(pen, theme.colours.textMuted, 2 * OUTLINE, 1);
});

watchPostEffect(() => {
  const pen = lines.value && penOn(lines.value, props.viewport);
  if (!pen) return;
  const ink = inkAt(0.5);
  if (props.layers.mesh) {
    traceSegments(pen, sides.value);
    stroke(pen, ink, 0.7, 0.55);
  }
  for (const { segments, share } of contours.value) {
    traceSegments(pen, segments);
    stroke(pen, inkAt(share), 0.8, props.streamlines ? 0.35 : 0.55);
  }
  if (props.streamlines) {
    traceLines(pen, props.streamlines);
    stroke(pen, ink, weight.value, 0.62);
    traceHeads(pen, marks.value, HEAD);
    fill(pen, ink, 0.85);
  }
  if (arrows.value) {
    const now = arrowsAt(arrows.value, props.phase);
    traceShafts(pen, now);
    stroke(pen, ink, 1, 0.9);
    traceHeads(pen, now, HEAD);
    fill(pen, ink, 0.9);
  }
});

const place = computed(() =>
  Object.fromEntries(Object.entries(props.viewport.frame).map(([side, pixels]) => [side, `${pixels}px`])),
);
</script>

<template>
  <div class="plane-canvas" :style="place">
    <canvas ref="outline" class="plane-outline" />
    <div ref="surface" class="plane-surface" />
    <canvas ref="lines" class="plane-lines" />
  </div>
</template>

<style>
.plane-canvas,
.plane-canvas > * {
  position: absolute;
}
.plane-surface,
.plane-surface canvas,
.plane-lines {
  width: 100%;
  height: 100%;
}
.plane-outline {
  inset: -1px;
  width: calc(100% + 2px);
  height: calc(100% + 2px);
}
</style>
