<script setup lang="ts">
import { computed } from 'vue';
import type { FigurePanel, Overlay } from '../../../core/figures/figure.ts';
import type { Preview } from '../../../core/jobs/exports/request.ts';
import OverlayForm from '../../panels/overlays/OverlayForm.vue';
import TextInput from '../../ui/TextInput.vue';
import UiSelect from '../../ui/UiSelect.vue';
import AxisRows from './AxisRows.vue';
import FieldRows from './FieldRows.vue';
import LegendRows from './LegendRows.vue';
import LevelsRow from './LevelsRow.vue';
import SubjectRows from './SubjectRows.vue';

/** `drawn` is what the preview says of it. */
const props = defineProps<{ panel: FigurePanel; columns: number; drawn?: Preview['panels'][number] }>();
const emit = defineEmits<{ change: [panel: FigurePanel] }>();
const change = (changes: Partial<FigurePanel>): void => emit('change', { ...props.panel, ...changes });

const plot = computed(() => props.panel.plot);
/** Only a field in a plane has layers to switch. The window's own state them, and any other shows by its colour bar. */
const plane = computed(() => {
  if (plot.value.what !== 'field') return null;
  const { contours, filled } = plot.value;
  return (contours ?? filled ?? props.drawn?.colourTitle) === undefined ? null : plot.value;
});
/** A solid brings its own axes. */
const axes = computed(() => (plot.value.what === 'field' && plot.value.solid ? [] : (['x', 'y'] as const)));
const canBeLog = computed(() => !plane.value && !['pseudospectrum', 'convergence'].includes(plot.value.what));
const spans = computed(() =>
  Array.from({ length: props.columns }, (_, k) => ({ value: k + 1, label: k ? `${k + 1} columns` : '1 column' })),
);

const overlays = computed(() => ('overlays' in plot.value && plot.value.overlays) || []);
function setOverlays(overlays: readonly Overlay[]): void {
  if ('overlays' in plot.value) change({ plot: { ...plot.value, overlays } });
}

function setLevels(levels: number | number[] | undefined): void {
  if (plot.value.what === 'pseudospectrum' && typeof levels !== 'number') change({ plot: { ...plot.value, levels } });
}
</script>

<template>
  <div class="form-section">
    <SubjectRows v-if="plot.what !== 'diagram'" :plot="plot" @change="change({ plot: $event })" />
    <div class="form-row">
      <span class="truncated muted">Title</span>
      <TextInput
        label="Title"
        placeholder="Words or $\mathrm{Re}_c$"
        :value="panel.title"
        @typed="change({ title: $event })"
      />
    </div>
    <div v-if="columns > 1" class="form-row">
      <span class="truncated muted">Span</span>
      <UiSelect
        label="Span"
        :options="spans"
        :model-value="panel.span ?? 1"
        @update:model-value="change({ span: $event })"
      />
    </div>
    <AxisRows
      v-for="name in axes"
      :key="name"
      v-bind="{ name, canBeLog }"
      :axis="panel[name]"
      :drawn-title="drawn?.[name]"
      @change="change({ [name]: $event })"
    />
    <div v-if="plane || plot.what === 'pseudospectrum'" class="form-row starts-group">
      <span class="truncated muted">Bar label</span>
      <TextInput
        label="Label of the colour bar"
        :placeholder="drawn?.colourTitle"
        :value="panel.colourTitle"
        @typed="change({ colourTitle: $event })"
      />
    </div>
    <FieldRows v-if="plane" :key="plane.expression" :plot="plane" @change="change({ plot: $event })" />
    <LevelsRow v-if="plot.what === 'pseudospectrum'" :levels="plot.levels" :takes-count="false" @change="setLevels" />
    <LegendRows :panel="panel" :drawn="drawn?.legend ?? []" @change="change" />
    <label v-if="plot.what === 'diagram'" class="form-check">
      <input
        type="checkbox"
        :checked="plot.labels !== false"
        @change="change({ plot: { ...plot, labels: plot.labels === false } })"
      />
      Label the special points
    </label>
    <OverlayForm
      v-for="(overlay, index) in overlays"
      :key="index"
      :overlay="overlay"
      @change="setOverlays(overlays.with(index, $event))"
      @remove="setOverlays(overlays.toSpliced(index, 1))"
    />
  </div>
</template>
