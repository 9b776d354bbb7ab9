<script setup lang="ts">
import { Activity, ChevronDown } from 'lucide-vue-next';
import { computed, shallowRef, watch } from 'vue';
import type { Viewport } from '../../../core/figures/chart/scene.ts';
import { shortNumber } from '../../../core/figures/chart/ticks.ts';
import { defaultSeries, seriesNames, seriesScene } from '../../../core/figures/plots/series.ts';
import { limitsOf, useFigureOffer } from '../../figures/offer.ts';
import type { Selection } from '../../stores/selection.ts';
import UiButton from '../../ui/UiButton.vue';
import UiPopover from '../../ui/UiPopover.vue';
import UiToolbar from '../../ui/UiToolbar.vue';
import ChartFrame from '../chart/ChartFrame.vue';
import PlotLegend from '../chart/PlotLegend.vue';
import ScenePlot from '../chart/ScenePlot.vue';
import OverlayPicker from '../overlays/OverlayPicker.vue';
import { useDataOverlays } from '../overlays/useDataOverlays.ts';
import { timeTargets } from './targets.ts';
import { useSimulation } from './useSimulation.ts';

const props = defineProps<{ selection: Selection | null }>();
const { simulation, notice } = useSimulation(() => props.selection);
const result = computed(() => simulation.value?.result);

const all = computed(() => (result.value ? seriesNames(result.value) : []));
const chosen = shallowRef<readonly string[]>([]);
const names = computed(() => {
  const known = chosen.value.filter((name) => all.value.includes(name));
  return known.length > 0 || !result.value ? known : defaultSeries(result.value);
});

function toggle(toggled: string): void {
  chosen.value = all.value.filter((name) => names.value.includes(name) !== (name === toggled));
}

const data = useDataOverlays(
  () => simulation.value && { modelId: simulation.value.state.modelId, x: 't', y: names.value },
);
const picture = computed(() => result.value && seriesScene(result.value, names.value));
const scene = computed(() => picture.value && data.drawnOver(picture.value.scene));
const targets = computed(() => names.value.flatMap((name) => timeTargets(result.value, ['t', name])));
const zoom = shallowRef<Viewport | null>(null);
watch([() => simulation.value?.runId, () => names.value.join()], () => (zoom.value = null));

useFigureOffer(
  () =>
    simulation.value && {
      plot: { what: 'series', state: simulation.value.state, names: names.value, overlays: data.overlays.value },
      ...limitsOf(zoom.value),
    },
);
</script>

<template>
  <ChartFrame class="series-panel" :icon="Activity" :notice="notice">
    <template #toolbar>
      <UiToolbar v-if="simulation" label="Time series">
        <UiPopover align="start">
          <template #trigger>
            <UiButton class="series-names" variant="outlined" label="Measures to plot">
              <span class="truncated">{{ names.join(', ') }}</span>
              <ChevronDown :size="13" class="muted" />
            </UiButton>
          </template>
          <label v-for="name in all" :key="name" class="popup-item">
            <input
              type="checkbox"
              :checked="names.includes(name)"
              :disabled="names.length === 1 && names[0] === name"
              @change="toggle(name)"
            />
            {{ name }}
          </label>
        </UiPopover>
        <span class="muted">against t</span>
        <template #end><OverlayPicker :data="data" /></template>
      </UiToolbar>
    </template>
    <ScenePlot
      v-if="scene"
      v-model:zoom="zoom"
      :label="`${names.join(', ')} against time`"
      v-bind="{ scene, targets }"
    />
    <template #notes>
      <PlotLegend :keys="[...(picture?.legend ?? []), ...data.keys.value]" />
      <span v-if="result?.period">Period {{ shortNumber(result.period, 5) }}</span>
    </template>
  </ChartFrame>
</template>

<style>
.ui-button.series-names {
  max-width: 200px;
}
</style>
