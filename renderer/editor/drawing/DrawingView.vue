<script setup lang="ts">
import { Check } from 'lucide-vue-next';
import { computed, nextTick, onMounted, useTemplateRef } from 'vue';
import { shortNumber } from '../../../core/figures/chart/ticks.ts';
import type { DomainOutline, Formulas, MeshOutline } from '../../../core/studies/views/outline-types.ts';
import { pixelOf } from '../../panels/chart/useGestures.ts';
import UiButton from '../../ui/UiButton.vue';
import UiToolbar from '../../ui/UiToolbar.vue';
import type { Edit } from '../edits.ts';
import PeriodicRow from '../forms/PeriodicRow.vue';
import { boundsOf, fromPixel, type Bounds, type XY } from '../picture/camera.ts';
import DomainPicture from '../picture/DomainPicture.vue';
import MeshCaption from '../picture/MeshCaption.vue';
import type { Source } from '../source.ts';
import { traced } from './arcs.ts';
import BoundaryForm from './BoundaryForm.vue';
import DrawingGrid from './DrawingGrid.vue';
import DrawingTools from './DrawingTools.vue';
import FigureLayer from './FigureLayer.vue';
import { arcsOf, axesOf, type Figure } from './figures.ts';
import HandleLayer from './HandleLayer.vue';
import PartsList from './PartsList.vue';
import ShapeForm from './ShapeForm.vue';
import { useDrawing } from './useDrawing.ts';

const props = defineProps<{
  source: Source;
  lengths: DomainOutline['lengths'];
  mesh: MeshOutline | null;
  lines: Formulas['boundaries'];
  /** Whether the mesh is that of an older text. */
  isStale: boolean;
  isWritable: boolean;
}>();
/** `edit` is for typing, whose keystrokes join into one step, and `draw` for a gesture. */
const emit = defineEmits<{ edit: Edit[]; draw: Edit[]; done: [] }>();
const HINTS = {
  box: 'Drag from one corner to the opposite one.',
  circle: 'Drag from the centre to the rim.',
  polygon: 'Click each corner, and then the first again. Bend sides afterwards.',
};

const picture = useTemplateRef('picture');
const isImported = computed(() => props.source.keysAt(['domain']).includes('mesh'));
const axes = computed(() =>
  isImported.value && props.mesh ? props.mesh.axes.map(({ name }) => name) : axesOf(props.source.dataAt(['domain'])),
);
const isPlane = computed(() => axes.value.length === 2);
const isEditable = computed(() => props.isWritable && isPlane.value && !isImported.value);
const lengths = computed(() => new Map(props.lengths));

const drawing = useDrawing(
  () => ({ source: props.source, lengths: lengths.value, view: picture.value?.view, isEditable: isEditable.value }),
  (edits) => {
    if (isPlane.value) picture.value?.hold();
    emit('draw', ...edits);
    // The handle or the button that had the focus may be gone, and Ctrl+Z must still reach the text.
    void nextTick(() => document.activeElement === document.body && picture.value?.focus());
  },
);
const { choice, plan, pen, snaps, step, handles } = drawing;
const gridStep = computed(() => (isEditable.value && snaps.value ? step.value : null));

const pointsOf = (figures: readonly Figure[]): XY[] => figures.flatMap(arcsOf).flatMap(traced);
const bounds = computed<Bounds>(() => {
  const meshed = props.mesh?.axes.length === axes.value.length ? props.mesh.axes : null;
  const stated = boundsOf(pointsOf(plan.value.figures.filter(({ role }) => role === 'outline')));
  if (meshed && !(props.isStale && stated.length > 0)) return meshed;
  return stated.length > 0 ? stated : axes.value.map(() => ({ low: 0, high: 1 }));
});

const hint = computed(() => {
  if (pen.kind.value) return HINTS[pen.kind.value];
  if (!isEditable.value) return `Click a boundary for its condition.${axes.value.length === 3 ? ' Drag to turn.' : ''}`;
  if (props.source.keysAt(['domain', 'map']).length > 0) return 'Dashed shapes are those before the map.';
  const { figure } = choice.value;
  if (figure === null) return 'Click a boundary to name it, set its condition or move it.';
  if (handles.value.length === 0) return 'Double-click to zoom in on it.';
  return figure.kind === 'polygon'
    ? 'Drag a corner, or the dot on a side to bend it.'
    : 'Drag a handle, or type the numbers.';
});

function onMove(event: PointerEvent): void {
  if (picture.value && isPlane.value) drawing.hover(fromPixel(picture.value.view, pixelOf(event)));
}

function showChosen(): void {
  const points = pointsOf(choice.value.figure ? [choice.value.figure] : []);
  picture.value?.show(points.length > 0 ? boundsOf(points) : undefined);
}

/** The double click that closes a polygon must not zoom as well. */
let wasPenned = false;
const onPress = (): boolean => (wasPenned = pen.kind.value !== null);

function onDoubleClick({ target }: MouseEvent): void {
  if (!wasPenned && target instanceof SVGSVGElement && !target.closest('button')) showChosen();
}

onMounted(() => picture.value?.focus());
</script>

<template>
  <section class="drawing" aria-label="Drawing">
    <UiToolbar label="Drawing tools">
      <DrawingTools v-if="isEditable" :drawing="drawing" @taken="picture?.focus()" />
      <template #end>
        <span v-if="pen.tip.value && isPlane" class="muted mono drawing-place">
          {{ pen.tip.value.map((x, axis) => `${axes[axis]} = ${shortNumber(x, 8)}`).join(', ') }}
        </span>
        <UiButton variant="outlined" :icon="Check" @click="emit('done')">Done</UiButton>
      </template>
    </UiToolbar>
    <DomainPicture
      ref="picture"
      is-canvas
      :class="{ penned: pen.kind.value }"
      :mesh="mesh"
      :lines="lines"
      :bounds="bounds"
      :margin="52"
      :chosen="choice.side === null ? choice.boundary : null"
      :is-stale="isStale"
      :hides-tips="pen.kind.value !== null"
      :press="drawing.press"
      @pointermove="onMove"
      @pointerdown.capture="onPress"
      @dblclick="onDoubleClick"
      @keydown.capture="drawing.onKey"
    >
      <template #under="{ view }">
        <DrawingGrid v-if="isPlane" part="lines" :view="view" :axes="axes" :step="gridStep" />
      </template>
      <template v-if="isPlane" #between="{ view }"><FigureLayer :drawing="drawing" :view="view" /></template>
      <template v-if="isPlane" #default="{ view }">
        <DrawingGrid part="numbers" :view="view" :axes="axes" :step="gridStep" />
        <HandleLayer :drawing="drawing" :view="view" />
      </template>
    </DomainPicture>
    <footer>
      <p class="muted">{{ hint }}</p>
      <MeshCaption v-if="mesh && !isStale" :mesh="mesh" :source="source" />
    </footer>
  </section>
  <fieldset class="drawing-forms" aria-label="Shapes and boundaries" :disabled="!isWritable">
    <BoundaryForm v-if="choice.boundary" :drawing="drawing" :name="choice.boundary" :mesh="mesh" />
    <ShapeForm
      v-if="choice.figure"
      :key="choice.figure.id"
      :drawing="drawing"
      :figure="choice.figure"
      :axes="axes"
      @edit="(...edits) => emit('edit', ...edits)"
      @show="showChosen"
    />
    <PartsList :drawing="drawing" :mesh="isStale ? null : mesh" :lines="lines" />
    <PeriodicRow :source="source" :axes="axes" @edit="(...edits) => emit('draw', ...edits)" />
  </fieldset>
</template>

<style>
.drawing {
  display: grid;
  grid-area: drawing;
  grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
  border-bottom: 1px solid var(--border);
}
.drawing > .domain-picture {
  overflow: hidden;
  border-block: 1px solid var(--border);
}
.drawing [data-boundary],
.drawing [data-figure] {
  cursor: pointer;
}
/* The grid shows through only while it is needed. */
.drawing .penned .domain-body {
  opacity: 0.45;
}
.drawing .penned > svg,
.drawing .penned > svg * {
  cursor: crosshair;
}
.drawing .ui-toolbar {
  flex-wrap: nowrap;
}
.drawing .ui-toolbar-end {
  flex: 1;
  justify-content: end;
  min-width: 0;
}
.drawing-place {
  margin-right: 6px;
  overflow: hidden;
  white-space: nowrap;
}
.drawing footer {
  min-height: 40px;
  padding: 4px 14px;
  font-size: var(--text-small);
}
.drawing-forms {
  display: flex;
  flex-direction: column;
  grid-area: forms;
  gap: 10px;
  min-width: 0;
  margin: 0;
  padding: 5px 12px 12px;
  overflow-y: auto;
  border: none;
  border-left: 1px solid var(--border);
  font-size: 12.5px;
}
.drawing-forms .form-row > .truncated:first-child {
  flex-basis: 52px;
}
.drawing-note {
  font-size: var(--text-small);
}
</style>
