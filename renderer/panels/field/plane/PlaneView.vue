<script setup lang="ts">
import { ChartSpline, Focus, Grid3x3, MoveUpRight, Scan, Target, Wind } from 'lucide-vue-next';
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { limitsOf, stateChoice, useFigureOffer } from '../../../figures/offer.ts';
import UiButton from '../../../ui/UiButton.vue';
import UiSelect from '../../../ui/UiSelect.vue';
import UiSpinner from '../../../ui/UiSpinner.vue';
import UiToolbar from '../../../ui/UiToolbar.vue';
import ExpressionInput from '../ExpressionInput.vue';
import { cropped } from '../../../../core/figures/field/focus.ts';
import { shapeOf } from '../../../../core/figures/field/shapes.ts';
import { oscillates, titleOf, type Part } from '../../../../core/figures/field/scalars.ts';
import { domainOf, middleOf, WHOLE } from '../../../../core/figures/field/viewport.ts';
import ModeBar from '../ModeBar.vue';
import NoPicture from '../NoPicture.vue';
import type { Subject } from '../subject.ts';
import { useFields } from '../useFields.ts';
import { useSize } from '../useSize.ts';
import { defaultLayers, type Layers, type ProfileLine, type Slice } from './choices.ts';
import ColourSettings from './ColourSettings.vue';
import PlanePicture from './PlanePicture.vue';
import ProfilePlot from './ProfilePlot.vue';
import SliceChooser from './SliceChooser.vue';
import { useColouring } from './useColouring.ts';
import { useFlow } from './useFlow.ts';
import { useFraming } from './useFraming.ts';

const props = defineProps<{ subject: Subject }>();
defineEmits<{ leaveMode: [] }>();

const facts = computed(() => props.subject.facts);
const layers = shallowRef(defaultLayers(facts.value));
const part = ref<Part>('magnitude');
const slice = shallowRef<Slice | undefined>(facts.value.axes.length === 3 ? { axis: 2, at: 0.5 } : undefined);
const line = shallowRef<ProfileLine | null>(null);
const phase = ref(0);

const fields = useFields(() => props.subject, facts.value.expressions[0], {
  expand: (text) => [text || facts.value.expressions[0]],
  slice: () => slice.value,
});
const { text, loading, error, value: shown } = fields;
const view = computed(() => shown.value?.views[0].view ?? null);
const isSensitivity = computed(() => shown.value?.shape === 'sensitivity');
const title = computed(() => {
  if (!shown.value) return '';
  const [{ expression, view }] = shown.value.views;
  return isSensitivity.value ? `|${expression}†| |${expression}|` : titleOf(expression, view, part.value);
});
const plays = computed(() => view.value !== null && oscillates(view.value));
const parts = computed(() => [
  { value: 'magnitude' as const, label: 'magnitude' },
  ...(view.value?.components.map(({ name }, value) => ({ value, label: name })) ?? []),
]);

const picture = useTemplateRef<InstanceType<typeof PlanePicture>>('picture');
const { camera, focus, seen } = useFraming(
  () => props.subject,
  () => shown.value,
  () => picture.value?.viewport,
);
const { colouring, map, fixedRange } = useColouring(
  () => view.value && cropped(view.value, part.value, seen.value),
  () => part.value,
  () => `${title.value} ${shown.value && shapeOf(shown.value)}`,
);
const flow = useFlow(
  () => shown.value,
  () => loading.value,
  () => facts.value,
  () => layers.value,
  () => seen.value,
);

const toggles = computed(() => {
  const vector = flow.expression.value;
  const all = [
    { layer: 'contours', icon: Target, label: 'Contours' },
    { layer: 'streamlines', icon: Wind, label: 'Streamlines', needsVector: true },
    { layer: 'arrows', icon: MoveUpRight, label: 'Arrows', needsVector: true },
    { layer: 'mesh', icon: Grid3x3, label: 'Mesh' },
  ] as const;
  return all.filter((toggle) => vector !== null || !('needsVector' in toggle));
});

function toggle(layer: keyof Layers): void {
  layers.value = { ...layers.value, [layer]: !layers.value[layer] };
}

/** The first line runs up through the middle of the view, or along a long domain. */
function toggleProfile(): void {
  if (line.value !== null || view.value === null) return void (line.value = null);
  const [x, y] = seen.value ?? domainOf(view.value);
  const [across, up] = middleOf([x, y]);
  const [width, height] = domainOf(view.value).map(({ low, high }) => high - low);
  const isLong = width > 2 * height;
  line.value = isLong
    ? [
        [x.low, up],
        [x.high, up],
      ]
    : [
        [across, y.low],
        [across, y.high],
      ];
}

watch(
  () => slice.value?.axis,
  () => ([camera.value, line.value] = [WHOLE, null]),
);

useFigureOffer(() => {
  if (shown.value === null || !picture.value) return null;
  const { state, mode, shape, slice, views } = shown.value;
  const [{ expression, view }] = views;
  const [x, y] = picture.value.viewport.visible;
  const hasVector = flow.expression.value !== null;
  return {
    plot: {
      what: 'field',
      state: stateChoice(state),
      expression,
      mode,
      shape,
      slice,
      whole: (focus.value !== null && camera.value.zoom === 1) || undefined,
      ...layers.value,
      ...(!hasVector && { streamlines: false, arrows: false }),
      component: part.value === 'magnitude' || view.components.length === 1 ? undefined : part.value,
      phase: plays.value ? phase.value : undefined,
      colourMap: map.value === 'automatic' ? undefined : map.value,
      range: fixedRange.value ? [fixedRange.value.low, fixedRange.value.high] : undefined,
    },
    ...limitsOf(camera.value.zoom === 1 ? null : { x: [x.low, x.high], y: [y.low, y.high] }),
  };
});

/** The profile takes the side on which the picture has more to spare. */
const room = useSize(useTemplateRef('body'));
const isStacked = computed(() => {
  if (view.value === null) return true;
  const [x, y] = domainOf(view.value);
  return (x.high - x.low) * room.value.height > (y.high - y.low) * (room.value.width - 100);
});
</script>

<template>
  <UiToolbar label="Field">
    <ExpressionInput v-model="text" :suggestions="facts.expressions" :mistake="shown?.mistake ?? null" />
    <UiSelect v-if="parts.length > 2" v-model="part" label="Part of the vector" :options="parts" />
    <template #end>
      <UiButton
        v-for="{ layer, icon, label } in toggles"
        :key="layer"
        :icon="icon"
        :label="label"
        :pressed="layers[layer]"
        @click="toggle(layer)"
      />
      <UiButton :icon="ChartSpline" label="Profile along a line" :pressed="line !== null" @click="toggleProfile" />
      <ColourSettings v-model:map="map" v-model:fixed-range="fixedRange" :colouring="colouring" />
      <UiButton v-if="focus && camera.zoom === 1" :icon="Focus" label="Zoom to the action" @click="camera = focus" />
      <UiButton v-else :icon="Scan" label="Reset the view" :disabled="camera.zoom === 1" @click="camera = WHOLE" />
      <slot name="tools" />
    </template>
  </UiToolbar>
  <div ref="body" class="field-body" :class="{ stacked: isStacked }" :aria-busy="loading">
    <template v-if="shown && view && colouring">
      <PlanePicture
        ref="picture"
        v-model:camera="camera"
        v-model:line="line"
        v-bind="{ view, part, title, colouring, layers }"
        :phase="plays ? phase : 0"
        :streamlines="flow.streamlines.value"
        :vectors="flow.vectors.value"
      />
      <ProfilePlot v-if="line" v-bind="{ shown, line, part }" :phase="plays ? phase : 0" />
      <UiSpinner v-if="loading" class="field-busy" />
      <p v-if="flow.error.value" class="field-remark truncated" role="alert">{{ flow.error.value }}</p>
      <p v-else-if="(plays || isSensitivity) && flow.streamlines.value" class="field-remark">
        Streamlines of the state
      </p>
    </template>
    <NoPicture
      v-else
      :error="view ? `${title} has no finite value here.` : error"
      :is-running="subject.isRunning && !view"
    />
  </div>
  <SliceChooser v-if="slice" v-model="slice" :axes="facts.axes" />
  <ModeBar
    v-if="subject.choice"
    v-model:phase="phase"
    :mode="subject.mode"
    :choice="subject.choice"
    :oscillates="plays"
    @leave="$emit('leaveMode')"
  />
</template>
