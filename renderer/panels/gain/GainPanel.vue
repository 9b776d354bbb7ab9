<script setup lang="ts">
import { Mountain } from 'lucide-vue-next';
import { computed, ref, shallowRef, watch } from 'vue';
import { selectionRing } from '../../../core/figures/chart/marks.ts';
import type { Viewport } from '../../../core/figures/chart/scene.ts';
import { partsOf, type Part } from '../../../core/figures/chart/states.ts';
import { gainsOf } from '../../../core/figures/plots/gain.ts';
import { limitsOf, runChoice, useFigureOffer } from '../../figures/offer.ts';
import { useSelection, type Selection } from '../../stores/selection.ts';
import UiButton from '../../ui/UiButton.vue';
import UiToolbar from '../../ui/UiToolbar.vue';
import UncertainValue from '../../ui/UncertainValue.vue';
import ChartFrame from '../chart/ChartFrame.vue';
import PlotLegend from '../chart/PlotLegend.vue';
import ScenePlot from '../chart/ScenePlot.vue';
import { useShown, type Notice } from '../chart/useShown.ts';
import DiagramPanel from '../diagram/DiagramPanel.vue';

const props = defineProps<{ selection: Selection | null }>();
const store = useSelection();
const { run, located, absence } = useShown(() => props.selection, 'Select a run of a growth or a resolvent study.');

const parts = computed(() => (run.value?.result ? partsOf(run.value.result) : []));
const prefersPeaks = ref(false);
const showsPeaks = computed(() => prefersPeaks.value && parts.value.length > 1);
const chosenLog = ref<boolean>();
const gains = computed(() => gainsOf(parts.value, chosenLog.value));
const isLog = computed(() => gains.value?.scene.y.log ?? false);
const peak = computed(() => Object.entries(located.value?.state.peak ?? {}));
const scene = computed(() => {
  if (gains.value === null) return null;
  const { scene: own, targets, legend } = gains.value;
  const chosen = targets.filter(
    ({ part, title }) => legend.length > 0 && part === located.value?.part && title === 'Peak',
  );
  return { ...own, marks: [...own.marks, ...chosen.map(({ at }) => selectionRing(at))] };
});

const zoom = shallowRef<Viewport | null>(null);
watch([() => run.value?.id, isLog], () => (zoom.value = null));
watch(
  () => run.value?.kind,
  () => (chosenLog.value = undefined),
);

const notice = computed((): Notice | null => {
  if (gains.value !== null) return null;
  const isBusy = run.value?.status === 'running';
  return absence.value ?? { title: isBusy ? 'Computing the first gains' : 'The run has no gains', isBusy };
});

useFigureOffer(() => {
  if (showsPeaks.value || run.value === null || scene.value === null) return null;
  const { x, y } = limitsOf(zoom.value, scene.value);
  return { plot: { what: 'gain', state: { ...runChoice(run.value.id), key: '' } }, x, y: { ...y, log: isLog.value } };
});

function pick(part: Part | undefined): void {
  if (part && run.value) store.select({ runId: run.value.id, key: part.prefix });
}
</script>

<template>
  <div class="gain-panel">
    <UiToolbar v-if="gains" label="Gain">
      <template v-if="parts.length > 1">
        <UiButton :pressed="!showsPeaks" @click="prefersPeaks = false">Curves</UiButton>
        <UiButton :pressed="showsPeaks" @click="prefersPeaks = true">Peaks</UiButton>
      </template>
      <template v-if="!showsPeaks" #end>
        <UiButton :pressed="isLog" @click="chosenLog = !isLog">Logarithmic</UiButton>
      </template>
    </UiToolbar>
    <DiagramPanel v-if="showsPeaks" :selection="selection" />
    <ChartFrame v-else :icon="Mountain" :notice="notice">
      <ScenePlot
        v-if="scene && gains"
        v-model:zoom="zoom"
        :label="`Energy gain against ${scene.x.title}`"
        :scene="scene"
        :targets="gains.targets"
        :reach="Infinity"
        @pick="pick($event?.part)"
      />
      <template #notes>
        <PlotLegend v-if="gains?.legend.length" :keys="gains.legend" />
        <span v-for="[name, value] in peak" :key="name">
          {{ name === 'gain' ? 'Peak' : `at the ${name}` }}
          <UncertainValue :value="value" :error="located?.state.errors[name]" />
        </span>
      </template>
    </ChartFrame>
  </div>
</template>

<style>
.gain-panel {
  display: flex;
  flex-direction: column;
  min-height: 0;
  background: var(--surface);
}
</style>
