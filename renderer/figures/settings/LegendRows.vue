<script setup lang="ts">
import { computed } from 'vue';
import type { FigurePanel, LegendPlace } from '../../../core/figures/figure.ts';
import TextInput from '../../ui/TextInput.vue';
import UiSelect from '../../ui/UiSelect.vue';

/** `drawn` are the entries as they print, some of them in the user's words. */
const props = defineProps<{ panel: FigurePanel; drawn: readonly string[] }>();
const emit = defineEmits<{ change: [changes: Partial<FigurePanel>] }>();

const PLACE_NAMES: Record<LegendPlace, string> = {
  auto: 'Where there is room',
  'top-left': 'Top left',
  'top-right': 'Top right',
  'bottom-left': 'Bottom left',
  'bottom-right': 'Bottom right',
  above: 'Above',
  none: 'None',
};
const PLACES = Object.entries(PLACE_NAMES).map(([value, label]) => ({ value: value as LegendPlace, label }));

const labels = computed(() => new Map(Object.entries(props.panel.legendLabels ?? {})));
/** By their own words. An entry keeps its row while it is renamed or dropped, whatever the preview still shows. */
const [renamed, typed] = [new Set<string>(), new Set<string>()];
const entries = computed((before: readonly string[] = []) => {
  labels.value.forEach((label, entry) => (renamed.add(entry), typed.add(label)));
  const kept = before.filter((entry) => renamed.has(entry) || props.drawn.includes(entry));
  return [...new Set([...kept, ...props.drawn.filter((label) => !typed.has(label)), ...labels.value.keys()])];
});

function rename(entry: string, label: string | undefined): void {
  const others = [...labels.value].filter(([own]) => own !== entry);
  emit('change', { legendLabels: Object.fromEntries(label === undefined ? others : [...others, [entry, label]]) });
}
</script>

<template>
  <template v-if="entries.length > 0 || panel.legend === 'none'">
    <div class="form-row starts-group">
      <span class="truncated muted">Legend</span>
      <UiSelect
        label="Place of the legend"
        :options="PLACES"
        :model-value="panel.legend ?? 'auto'"
        @update:model-value="emit('change', { legend: $event })"
      />
    </div>
    <div v-for="entry in panel.legend === 'none' ? [] : entries" :key="entry" class="form-row">
      <span class="truncated legend-rows-check">
        <input
          type="checkbox"
          :aria-label="`List ${entry}`"
          :checked="labels.get(entry) !== ''"
          @change="rename(entry, labels.get(entry) === '' ? undefined : '')"
        />
      </span>
      <TextInput
        :label="`Legend for ${entry}`"
        :placeholder="entry"
        :value="labels.get(entry)"
        @typed="rename(entry, $event)"
      />
    </div>
  </template>
</template>

<style>
.legend-rows-check {
  display: flex;
  justify-content: end;
}
</style>
