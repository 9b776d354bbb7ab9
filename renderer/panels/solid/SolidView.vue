<script setup lang="ts">
import { Scan, Slice } from 'lucide-vue-next';
import { computed, ref, shallowRef } from 'vue';
import { oscillates, titleOf, type Part } from '../../../core/figures/field/scalars.ts';
import { bodyOf, strongestPart } from '../../../core/figures/solid/body.ts';
import { isWave, MOST_WAVELENGTHS, SOLID_STYLES, USUAL_LOOK, type Camera } from '../../../core/figures/solid/look.ts';
import { stageOf, type Stage } from '../../../core/figures/solid/solid.ts';
import { stateChoice, useFigureOffer } from '../../figures/offer.ts';
import UiButton from '../../ui/UiButton.vue';
import UiSelect from '../../ui/UiSelect.vue';
import UiSpinner from '../../ui/UiSpinner.vue';
import UiToolbar from '../../ui/UiToolbar.vue';
import ExpressionInput from '../field/ExpressionInput.vue';
import ModeBar from '../field/ModeBar.vue';
import NoPicture from '../field/NoPicture.vue';
import type { Subject } from '../field/subject.ts';
import { useFields } from '../field/useFields.ts';
import SolidPicture from './SolidPicture.vue';

const props = defineProps<{ subject: Subject }>();
defineEmits<{ leaveMode: [] }>();

const LENGTHS = [0.5, ...Array.from({ length: MOST_WAVELENGTHS }, (_, k) => k + 1)];

const facts = computed(() => props.subject.facts);
const level = ref<number>(USUAL_LOOK.level);
const camera = shallowRef<Camera>(USUAL_LOOK.camera);
const phase = ref(0);
/** Until the user chooses, these follow the field. */
const chosenStyle = ref<Stage['style']>();
const [chosenPart, chosenLength, chosenCutaway] = [ref<Part>(), ref<number>(), ref<boolean>()];

const fields = useFields(() => props.subject, facts.value.expressions[0], {
  expand: (text) => [text || facts.value.expressions[0]],
});
const { text, loading, error, value: shown } = fields;
const view = computed(() => shown.value?.views[0].view ?? null);
const plays = computed(() => view.value !== null && oscillates(view.value));
const parts = computed(() => [
  { value: 'magnitude' as const, label: 'magnitude' },
  ...(view.value?.components.map(({ name }, value) => ({ value, label: name })) ?? []),
]);

const showsWave = computed(() => shown.value !== null && isWave(shown.value));
const style = computed({
  get: () => chosenStyle.value ?? (showsWave.value ? USUAL_LOOK.style : 'faces'),
  set: (value) => (chosenStyle.value = value),
});
const usualPart = computed((): Part => (view.value && showsWave.value ? strongestPart(view.value) : 'magnitude'));
const part = computed({
  get: () => chosenPart.value ?? usualPart.value,
  set: (value) => (chosenPart.value = value),
});
const title = computed(() =>
  shown.value && view.value ? titleOf(shown.value.views[0].expression, view.value, part.value) : '',
);

const body = computed(
  () =>
    view.value && bodyOf(view.value, { part: part.value, isWave: showsWave.value, wavelengths: chosenLength.value }),
);
const stage = computed(() => body.value && stageOf(body.value, { style: style.value, cutaway: chosenCutaway.value }));
const wavelengths = computed({
  get: () => body.value?.layout.wavelengths ?? 1,
  set: (value) => (chosenLength.value = value),
});

useFigureOffer(() => {
  if (shown.value === null || stage.value === null) return null;
  const { state, mode, shape, views } = shown.value;
  const [{ expression, view }] = views;
  const { cutaway } = stage.value;
  return {
    plot: {
      what: 'field',
      state: stateChoice(state),
      expression,
      mode,
      shape,
      component: part.value === 'magnitude' || view.components.length === 1 ? undefined : part.value,
      phase: plays.value ? phase.value : undefined,
      solid: { style: style.value, level: level.value, wavelengths: chosenLength.value, cutaway, camera: camera.value },
    },
  };
});
</script>

<template>
  <UiToolbar label="Field">
    <ExpressionInput v-model="text" :suggestions="facts.expressions" :mistake="shown?.mistake ?? null" />
    <UiSelect v-if="parts.length > 2" v-model="part" label="Part of the vector" :options="parts" />
    <template #end>
      <UiButton :icon="Slice" label="Cut away" :pressed="stage?.cutaway" @click="chosenCutaway = !stage?.cutaway" />
      <UiButton
        :icon="Scan"
        label="Reset the view"
        :disabled="camera === USUAL_LOOK.camera"
        @click="camera = USUAL_LOOK.camera"
      />
      <slot name="tools" />
    </template>
  </UiToolbar>
  <div class="field-body" :aria-busy="loading">
    <template v-if="stage">
      <SolidPicture v-model:camera="camera" v-bind="{ stage, level, title }" :phase="plays ? phase : 0" />
      <UiSpinner v-if="loading" class="field-busy" />
    </template>
    <NoPicture
      v-else
      :error="view ? `${title} has no finite value here.` : error"
      :is-running="subject.isRunning && !view"
    />
  </div>
  <div class="solid-bar" role="group" aria-label="Three dimensions">
    <UiSelect v-model="style" label="What to draw" :options="SOLID_STYLES" />
    <label v-if="style !== 'faces'" class="solid-level muted">
      Level <input v-model.number="level" type="range" min="0.02" max="0.98" step="0.02" />
    </label>
    <label v-if="body?.layout.wavelengths" class="muted">
      Wavelengths <UiSelect v-model="wavelengths" label="Wavelengths" :options="LENGTHS" />
    </label>
  </div>
  <ModeBar
    v-if="subject.choice"
    v-model:phase="phase"
    :mode="subject.mode"
    :choice="subject.choice"
    :oscillates="plays"
    @leave="$emit('leaveMode')"
  />
</template>

<style>
.solid-bar,
.solid-bar label {
  display: flex;
  flex: none;
  align-items: center;
  gap: 6px;
}
.solid-bar {
  flex-wrap: wrap;
  column-gap: 14px;
  padding: 3px 8px;
  border-top: 1px solid var(--border);
  font-size: 12px;
}
.solid-bar .solid-level {
  flex: 1 0 110px;
  max-width: 240px;
}
.solid-level input {
  flex: 1;
  width: 40px;
}
.solid-bar select {
  color: var(--text);
}
</style>
