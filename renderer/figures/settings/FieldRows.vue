<script setup lang="ts">
import { ref } from 'vue';
import { COLOUR_MAPS } from '../../../core/figures/field/colour-maps.ts';
import type { FieldPlot } from '../../../core/figures/figure.ts';
import UiSelect from '../../ui/UiSelect.vue';
import LevelsRow from './LevelsRow.vue';
import RangeInputs from './RangeInputs.vue';

/** The settings of a field in a plane. */
const props = defineProps<{ plot: FieldPlot }>();
const emit = defineEmits<{ change: [plot: FieldPlot] }>();
const change = (changes: Partial<FieldPlot>): void => emit('change', { ...props.plot, ...changes });

const MAPS = Object.entries({ '': 'Automatic', ...COLOUR_MAPS }).map(([value, label]) => ({ value, label }));
const LAYERS = { filled: 'Filled', contours: 'Contours', streamlines: 'Streamlines', arrows: 'Arrows', mesh: 'Mesh' };
const shows = (layer: keyof typeof LAYERS): boolean => props.plot[layer] ?? layer === 'filled';

/** A range holds once it has both ends. */
const ends = ref<readonly [number | null, number | null]>(props.plot.range ?? [null, null]);
function setEnds([low, high]: typeof ends.value): void {
  ends.value = [low, high];
  change({ range: low === null || high === null ? undefined : [low, high] });
}
</script>

<template>
  <div class="form-row">
    <span class="truncated muted">Colours</span>
    <UiSelect
      label="Colour map"
      :options="MAPS"
      :model-value="plot.colourMap ?? ''"
      @update:model-value="change({ colourMap: $event || undefined })"
    />
  </div>
  <div class="form-row">
    <span class="truncated muted">Range</span>
    <RangeInputs name="the colours" :ends="ends" @change="setEnds" />
  </div>
  <LevelsRow :levels="plot.levels" takes-count @change="change({ levels: $event })" />
  <div class="field-rows-layers">
    <label v-for="(name, layer) in LAYERS" :key="layer" class="form-check">
      <input type="checkbox" :checked="shows(layer)" @change="change({ [layer]: !shows(layer) })" />
      {{ name }}
    </label>
  </div>
</template>

<style>
.field-rows-layers {
  display: flex;
  flex-wrap: wrap;
  gap: 0 12px;
}
</style>
