<script setup lang="ts">
import { Pause, Play, Undo2 } from 'lucide-vue-next';
import { computed, ref, useTemplateRef } from 'vue';
import type { Selection } from '../../stores/selection.ts';
import UiButton from '../../ui/UiButton.vue';
import UiSelect from '../../ui/UiSelect.vue';
import { complexText } from '../../../core/figures/chart/marks.ts';
import { SHAPE_NAMES } from '../../../core/figures/field/shapes.ts';
import { usePlayback } from './usePlayback.ts';
import type { ShapeChoice } from './useShapeChoice.ts';

const props = defineProps<{
  mode?: Selection['mode'];
  choice?: ShapeChoice | null;
  /** A real mode has no phase to play through. */
  oscillates: boolean;
}>();
const phase = defineModel<number>('phase', { required: true });
defineEmits<{ leave: [] }>();

const playing = ref(!matchMedia('(prefers-reduced-motion: reduce)').matches);
usePlayback(useTemplateRef('bar'), phase, () => playing.value && props.oscillates);

const options = computed(() =>
  props.choice?.options.map((value) => ({ value, label: value === 'state' ? 'Steady state' : SHAPE_NAMES[value] })),
);
const degrees = computed({
  get: () => Math.round((phase.value * 180) / Math.PI),
  set: (value: number) => (phase.value = (value * Math.PI) / 180),
});
</script>

<template>
  <div ref="bar" class="mode-bar" role="group" :aria-label="mode ? 'Eigenmode' : 'Disturbance'">
    <UiSelect
      v-if="choice && options"
      label="Shape"
      :options="options"
      :model-value="choice.chosen"
      @update:model-value="choice.choose"
    />
    <span v-if="mode" class="truncated"
      ><span class="muted">{{ choice ? 'of' : 'Mode of' }}</span> {{ complexText(mode, 4) }}</span
    >
    <template v-if="oscillates">
      <UiButton :icon="playing ? Pause : Play" :label="playing ? 'Pause' : 'Play'" @click="playing = !playing" />
      <input
        v-model.number="degrees"
        type="range"
        min="0"
        max="360"
        aria-label="Phase"
        :aria-valuetext="`${degrees} degrees`"
        @pointerdown="playing = false"
        @input="playing = false"
      />
      <span class="mode-bar-degrees muted" aria-hidden="true">{{ degrees }}°</span>
    </template>
    <UiButton v-if="mode" :icon="Undo2" class="mode-bar-leave" label="Back to the state" @click="$emit('leave')" />
  </div>
</template>

<style>
.mode-bar {
  display: flex;
  flex: none;
  align-items: center;
  gap: 6px;
  padding: 3px 8px;
  border-top: 1px solid var(--border);
  font-size: 12px;
}
.mode-bar .ui-select {
  flex: none;
  field-sizing: content;
}
.mode-bar input {
  flex: 1;
  width: 40px;
  min-width: 40px;
  max-width: 220px;
  margin: 0;
}
.mode-bar-degrees {
  flex: none;
  width: 4.2ch;
  text-align: right;
}
.mode-bar-leave {
  margin-left: auto;
}
</style>
