<script setup lang="ts">
import { Orbit } from 'lucide-vue-next';
import { computed, shallowRef, watch } from 'vue';
import type { Viewport } from '../../../core/figures/chart/scene.ts';
import { defaultPlane, seriesNames, trajectoryScene } from '../../../core/figures/plots/series.ts';
import { limitsOf, useFigureOffer } from '../../figures/offer.ts';
import type { Selection } from '../../stores/selection.ts';
import UiToolbar from '../../ui/UiToolbar.vue';
import ChartFrame from '../chart/ChartFrame.vue';
import PlaneChooser from '../chart/PlaneChooser.vue';
import PlotLegend from '../chart/PlotLegend.vue';
import ScenePlot from '../chart/ScenePlot.vue';
import { timeTargets } from './targets.ts';
import { useSimulation } from './useSimulation.ts';

const props = defineProps<{ selection: Selection | null }>();
const { simulation, notice } = useSimulation(() => props.selection);
const result = computed(() => simulation.value?.result);

const names = computed(() => (result.value ? [...seriesNames(result.value), 't'] : []));
const chosen = shallowRef<readonly [string, string]>();
const variables = computed(() =>
  chosen.value?.every((name) => names.value.includes(name)) ? chosen.value : result.value && defaultPlane(result.value),
);
const picture = computed(() => result.value && trajectoryScene(result.value, variables.value));
const targets = computed(() => variables.value && timeTargets(result.value, variables.value));
const zoom = shallowRef<Viewport | null>(null);
watch([() => simulation.value?.runId, chosen], () => (zoom.value = null));

useFigureOffer(
  () =>
    simulation.value && {
      plot: { what: 'portrait', state: simulation.value.state, variables: variables.value },
      ...limitsOf(zoom.value),
    },
);
</script>

<template>
  <ChartFrame class="trajectory-panel" :icon="Orbit" :notice="notice">
    <template #toolbar>
      <UiToolbar v-if="variables" label="Phase portrait">
        <PlaneChooser :names="names" :model-value="variables" @update:model-value="chosen = $event" />
      </UiToolbar>
    </template>
    <ScenePlot
      v-if="picture"
      v-model:zoom="zoom"
      :label="`Trajectory in ${variables?.join(' and ')}`"
      :scene="picture.scene"
      :targets="targets"
    />
    <template #notes><PlotLegend :keys="picture?.legend ?? []" /></template>
  </ChartFrame>
</template>
