<script setup lang="ts">
import { TrendingDown } from 'lucide-vue-next';
import { computed, ref, shallowReactive, watch } from 'vue';
import type { Viewport } from '../../../core/figures/chart/scene.ts';
import { limitsOf, stateChoice, useFigureOffer } from '../../figures/offer.ts';
import { useSelection } from '../../stores/selection.ts';
import type { Selection } from '../../stores/selection.ts';
import UiButton from '../../ui/UiButton.vue';
import UiSelect from '../../ui/UiSelect.vue';
import UiToolbar from '../../ui/UiToolbar.vue';
import UncertainValue from '../../ui/UncertainValue.vue';
import ChartFrame from '../chart/ChartFrame.vue';
import PlotLegend from '../chart/PlotLegend.vue';
import ScenePlot from '../chart/ScenePlot.vue';
import { statesOf } from '../../../core/figures/chart/states.ts';
import { referTo, useShown } from '../chart/useShown.ts';
import type { Notice } from '../chart/useShown.ts';
import { CONVERGENCE_KEYS, convergenceOf, convergingQuantities } from '../../../core/figures/plots/convergence.ts';

const props = defineProps<{ selection: Selection | null }>();
const store = useSelection();
const { run, located, absence } = useShown(
  () => props.selection,
  'Select a point to see how it settled as its grid was refined.',
);

const names = computed(() => (located.value ? convergingQuantities(located.value.state) : []));
const chosen = ref<string>();
const name = computed(() => names.value.find((each) => each === chosen.value) ?? names.value.at(0));
const rows = computed(() => located.value?.state.convergence ?? []);
const plots = computed(() => (name.value === undefined ? null : convergenceOf(rows.value, name.value)));
const others = computed(() =>
  located.value ? statesOf(located.value.part).filter(({ convergence }) => convergence?.length) : [],
);

const zooms = shallowReactive<Record<'value' | 'error', Viewport | null>>({ value: null, error: null });
watch([() => run.value?.id, () => located.value?.state.key, name], () => (zooms.value = zooms.error = null));

useFigureOffer(() => {
  if (run.value === null || located.value === null) return null;
  const state = stateChoice(referTo(run.value, located.value));
  return (['value', 'error'] as const).flatMap((show) => {
    const scene = plots.value?.[show]?.scene;
    return scene
      ? { plot: { what: 'convergence' as const, state, quantity: name.value, show }, ...limitsOf(zooms[show], scene) }
      : [];
  });
});

const notice = computed((): Notice | null => {
  if (absence.value !== null || plots.value !== null) return absence.value;
  if (rows.value.length > 0) return { title: 'No value to follow', hint: 'Add a measure to the model.' };
  if (located.value?.state.kind === 'step') {
    return {
      title: 'A step has no history of grids',
      hint: 'Select a labelled point, or the state of a steady study.',
    };
  }
  return { title: 'There is no grid to refine', hint: 'ODEs and matrices are solved as they stand.' };
});
</script>

<template>
  <ChartFrame class="convergence-panel" :icon="TrendingDown" :notice="notice">
    <template #toolbar>
      <UiToolbar v-if="plots && name" label="Convergence">
        <UiSelect label="Quantity" :options="names" :model-value="name" @update:model-value="chosen = $event" />
        <span class="muted">=</span>
        <UncertainValue :value="plots.final.value" :error="plots.final.error" />
        <template #end
          ><span class="muted truncated">{{ located?.state.title }}</span></template
        >
      </UiToolbar>
    </template>
    <template v-if="run && rows.length === 0" #actions>
      <UiButton
        v-for="{ key, label } in others"
        :key="key"
        variant="outlined"
        @click="store.select({ runId: run.id, key })"
      >
        {{ label }}
      </UiButton>
    </template>
    <div v-if="plots" class="convergence-room">
      <div class="convergence-plots">
        <ScenePlot v-model:zoom="zooms.value" :label="`${name} against the number of unknowns`" v-bind="plots.value" />
        <ScenePlot
          v-if="plots.error"
          v-model:zoom="zooms.error"
          label="Its error against the number of unknowns"
          v-bind="plots.error"
        />
      </div>
    </div>
    <template #notes>
      <PlotLegend :keys="CONVERGENCE_KEYS.slice(0, rows.length)" />
      <span v-if="rows.length === 1">Computed on one grid</span>
    </template>
  </ChartFrame>
</template>

<style>
.convergence-room {
  flex: 1;
  min-height: 0;
  container-type: size;
}
.convergence-plots {
  display: flex;
  flex-direction: column;
  height: 100%;
}
@container (min-width: 680px) and (aspect-ratio > 1.6) {
  .convergence-plots {
    flex-direction: row;
  }
}
</style>
