<script setup lang="ts">
import { Maximize, Minus, Plus } from 'lucide-vue-next';
import { computed, shallowRef, useTemplateRef } from 'vue';
import type { Formulas, MeshOutline } from '../../../core/studies/views/outline-types.ts';
import { pixelOf } from '../../panels/chart/useGestures.ts';
import UiButton from '../../ui/UiButton.vue';
import AxisArrows from './AxisArrows.vue';
import BoundaryTip from './BoundaryTip.vue';
import { boundsOf, type Bounds, type XY } from './camera.ts';
import { labelsOf } from './labels.ts';
import { colourOfLine, colourOfWall } from './legend.ts';
import './picture.css';
import { sceneOf, shapesOf, type Boundary } from './scene.ts';
import { useNavigation, type Gesture } from './useNavigation.ts';

const props = defineProps<{
  mesh: MeshOutline | null;
  lines: Formulas['boundaries'];
  /** What the whole view shows. */
  bounds: Bounds;
  margin: number;
  /** To be drawn in: it is to scale, and its slots lie under the mesh, under the boundaries and over both. */
  isCanvas?: boolean;
  /** The boundary to stress. */
  chosen?: string | null;
  isStale?: boolean;
  hidesTips?: boolean;
  press?: (point: XY, event: PointerEvent) => Gesture | null;
}>();

const surface = useTemplateRef('surface');
const { view, listeners, zoom, show, hold } = useNavigation(surface, () => ({
  bounds: props.bounds,
  margin: props.margin,
  isToScale: props.isCanvas,
  press: (point, event) => props.press?.(point, event) ?? null,
}));

const shapes = computed(() =>
  props.mesh?.picture && props.mesh.axes.length === props.bounds.length
    ? shapesOf(props.mesh.picture, props.mesh.axes.length)
    : { body: [], edges: [], boundaries: [] },
);
const scene = computed(() => sceneOf(shapes.value, view.value));
const labels = computed(() => labelsOf(scene.value.strokes, view.value));

const colourOf = ({ name, role }: Boundary): string =>
  role === 'wall' ? colourOfWall(props.lines, name) : colourOfLine(-1);
/** What marks an element as part of a boundary. */
const tagsOf = (boundary: Boundary): object => ({
  'data-boundary': boundary.name,
  'data-role': boundary.role,
  style: { color: colourOf(boundary) },
});

const hovered = shallowRef<{ name: string; role: string; at: XY } | null>(null);
const isStressed = ({ name }: Boundary): boolean => name === props.chosen || name === hovered.value?.name;

function onHover(event: PointerEvent): void {
  const tags = (event.target as Element).closest<SVGElement>('[data-boundary]')?.dataset;
  const isIdle = event.buttons === 0 && !props.hidesTips;
  const roles = shapes.value.boundaries.filter(({ name }) => name === tags?.boundary).map(({ role }) => role);
  const role = tags?.role ?? roles.at(0);
  hovered.value = tags && role && isIdle ? { name: tags.boundary!, role, at: pixelOf(event) } : null;
}

function showBoundary(name: string | undefined): void {
  const own = shapes.value.boundaries.filter((boundary) => boundary.name === name);
  const points = own.flatMap(({ lines, facets }) => [...lines, ...facets].flat());
  show(points.length > 1 ? boundsOf(points) : undefined);
}

/** The picture has captured the pointer, so the event does not tell what lies under it. */
function onDoubleClick({ clientX, clientY }: MouseEvent): void {
  if (props.isCanvas) return;
  showBoundary(document.elementFromPoint(clientX, clientY)?.closest<SVGElement>('[data-boundary]')?.dataset.boundary);
}

defineExpose({ view, show, hold, focus: () => surface.value?.focus() });
</script>

<template>
  <div class="domain-picture" :class="[`dimension-${bounds.length}`, { stale: isStale }]">
    <svg
      ref="surface"
      tabindex="0"
      role="group"
      aria-label="The domain with its boundaries and mesh"
      v-on="listeners"
      @pointermove="onHover"
      @pointerleave="hovered = null"
      @dblclick="onDoubleClick"
    >
      <slot name="under" :view="view" />
      <g class="domain-meshed">
        <path class="domain-body" :d="scene.body" />
        <path class="domain-edges" :d="scene.edges" />
      </g>
      <slot name="between" :view="view" />
      <g class="domain-meshed">
        <path
          v-for="({ boundary, path }, index) in scene.facets"
          :key="index"
          class="domain-facet"
          :class="{ stressed: isStressed(boundary) }"
          :d="path"
          v-bind="tagsOf(boundary)"
        />
        <g
          v-for="{ boundary, path, isHidden } in scene.strokes"
          :key="boundary.name + boundary.role"
          :class="[boundary.role, { hidden: isHidden, stressed: isStressed(boundary) }]"
          v-bind="tagsOf(boundary)"
        >
          <path v-if="bounds.length < 3" class="domain-reach" :d="path" />
          <path class="domain-boundary" :d="path" />
        </g>
        <g
          v-for="({ boundary, text, at, width, isUpright, isHidden, leader }, index) in labels"
          :key="index"
          v-bind="tagsOf(boundary)"
        >
          <path class="domain-leader" :class="{ hidden: isHidden }" :d="leader" />
          <g class="domain-label" :transform="`translate(${at.join(' ')}) rotate(${isUpright ? -90 : 0})`">
            <rect :x="-width / 2 - 2" y="-7" :width="width + 4" height="14" rx="3" />
            <text>{{ text }}</text>
          </g>
        </g>
      </g>
      <AxisArrows
        v-if="mesh && !(isCanvas && bounds.length === 2)"
        :axes="mesh.axes.map(({ name }) => name)"
        :view="view"
      />
      <slot :view="view" />
    </svg>
    <div class="domain-zoom">
      <UiButton :icon="Plus" label="Zoom in" @click="zoom(2)" />
      <UiButton :icon="Minus" label="Zoom out" @click="zoom(0.5)" />
      <UiButton :icon="Maximize" label="Show all" @click="show()" />
    </div>
    <BoundaryTip v-if="hovered" v-bind="hovered" :lines="lines" :view="view" />
  </div>
</template>
