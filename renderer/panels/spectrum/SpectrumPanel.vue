<script setup lang="ts">
import { ChartScatter } from 'lucide-vue-next';
import { computed, ref, shallowRef, watch } from 'vue';
import { core } from '../../client.ts';
import { limitsOf, stateChoice, useFigureOffer } from '../../figures/offer.ts';
import { useProject } from '../../stores/project.ts';
import { useSelection } from '../../stores/selection.ts';
import type { Selection } from '../../stores/selection.ts';
import UiButton from '../../ui/UiButton.vue';
import UiSpinner from '../../ui/UiSpinner.vue';
import UiToolbar from '../../ui/UiToolbar.vue';
import ChartFrame from '../chart/ChartFrame.vue';
import { complexText, nearestTo } from '../../../core/figures/chart/marks.ts';
import PlotLegend from '../chart/PlotLegend.vue';
import type { Viewport } from '../../../core/figures/chart/scene.ts';
import ScenePlot from '../chart/ScenePlot.vue';
import { partsOf } from '../../../core/figures/chart/states.ts';
import type { Complex } from '../../../core/figures/chart/states.ts';
import { shortNumber } from '../../../core/figures/chart/ticks.ts';
import { useAnswer } from '../chart/useAnswer.ts';
import { referTo, useShown } from '../chart/useShown.ts';
import type { Notice } from '../chart/useShown.ts';
import { growthAlong } from '../../../core/figures/plots/growth-rates.ts';
import {
  leadingOf,
  modeTargets,
  nextMode,
  spectrumScene,
  steadied,
  storedSpectrum,
  windowAround,
} from '../../../core/figures/plots/spectrum.ts';
import type { Spectrum } from '../../../core/figures/plots/spectrum.ts';

const props = defineProps<{ selection: Selection | null }>();
const [project, store] = [useProject(), useSelection()];
const { run, located, absence } = useShown(() => props.selection, 'Select a state to see its eigenvalues.');

const prefersGrowth = ref(false);
const showsAll = ref(false);
const hasGrowth = computed(() => located.value?.branch.some(({ eigenvalues }) => eigenvalues?.length) ?? false);
const growth = computed(() =>
  prefersGrowth.value && located.value ? growthAlong(located.value.branch, located.value.state) : null,
);

const stored = computed(() => {
  const parentId = run.value?.parentId ?? null;
  const parent = parentId === null ? null : project.run(parentId)?.result;
  return located.value && storedSpectrum(located.value, parent ? partsOf(parent) : []);
});
/** A step's own eigenvalues get error bars only on request. */
const refinedKey = ref<string | null>(null);
const isWanted = computed(
  () => !located.value?.state.eigenvalues?.length || refinedKey.value === located.value.state.key,
);
const answer = useAnswer(
  () => run.value && located.value && referTo(run.value, located.value),
  ({ runId, key }) => core.spectrum({ runId, key }),
  { restMs: 150, isWanted: () => isWanted.value && growth.value === null },
);
const isBusy = computed(() => isWanted.value && !growth.value && !answer.value.value && answer.error.value === null);
const spectrum = computed((): Spectrum | null => answer.value.value ?? stored.value);
const eigenvalues = computed(() => spectrum.value?.eigenvalues ?? []);
const mode = computed(() => props.selection?.mode && nearestTo(eigenvalues.value, props.selection.mode));

const leading = computed(() => leadingOf(eigenvalues.value));
const window = computed((old?: Viewport) =>
  steadied(
    old,
    windowAround(showsAll.value ? eigenvalues.value : [...leading.value, ...(mode.value ? [mode.value] : [])]),
  ),
);
const farLeft = computed(() => eigenvalues.value.filter(({ re }) => re < window.value.x[0]).length);
const [zoom, growthZoom] = [shallowRef<Viewport | null>(null), shallowRef<Viewport | null>(null)];
watch(
  () => run.value?.id,
  () => (zoom.value = growthZoom.value = refinedKey.value = null),
);

const notice = computed((): Notice | null => {
  if (absence.value !== null || growth.value !== null || eigenvalues.value.length > 0) return absence.value;
  if (answer.error.value !== null) return { title: 'No spectrum', hint: answer.error.value, isError: true };
  return isBusy.value ? { title: 'Computing the eigenvalues', isBusy: true } : { title: 'No eigenvalues were found' };
});

useFigureOffer(() => {
  if (notice.value !== null || run.value === null || located.value === null) return null;
  const state = stateChoice(referTo(run.value, located.value));
  if (growth.value) return { plot: { what: 'growth-rates', state }, ...limitsOf(growthZoom.value) };
  const refined = isWanted.value || answer.value.value !== null;
  return { plot: { what: 'spectrum', state, all: showsAll.value, refined }, ...limitsOf(zoom.value) };
});

function select(key: string | undefined, value?: Complex): void {
  if (run.value === null || key === undefined) return;
  store.select({ runId: run.value.id, key, ...(value && { mode: { re: value.re, im: value.im } }) });
}

/** A click beside the eigenvalues goes back to the state. */
function selectMode(value?: Complex): void {
  if (value || props.selection?.mode) select(located.value?.state.key, value);
}

const stepMode = (direction: number): void => selectMode(nextMode(eigenvalues.value, mode.value, direction));

function toggleAll(): void {
  showsAll.value = !showsAll.value;
  zoom.value = null;
}
</script>

<template>
  <ChartFrame class="spectrum-panel" :icon="ChartScatter" :notice="notice">
    <template #toolbar>
      <UiToolbar v-if="located" label="Spectrum">
        <UiButton :pressed="!growth" @click="prefersGrowth = false">Eigenvalues</UiButton>
        <UiButton :pressed="!!growth" :disabled="!hasGrowth" @click="prefersGrowth = true">Along the branch</UiButton>
        <template v-if="!growth && !notice" #end>
          <UiSpinner v-if="isBusy" />
          <UiButton
            v-else-if="located.state.kind === 'step' && !isWanted && !answer.value.value"
            title="Compute this step's eigenvalues with error bars"
            @click="refinedKey = located.state.key"
          >
            Error bars
          </UiButton>
          <UiButton
            v-if="showsAll || farLeft > 0"
            :pressed="showsAll"
            title="Include those far to the left"
            @click="toggleAll"
          >
            All {{ eigenvalues.length }}
          </UiButton>
        </template>
      </UiToolbar>
    </template>
    <template #actions
      ><UiButton v-if="answer.error.value" variant="outlined" @click="answer.retry">Try again</UiButton></template
    >
    <ScenePlot
      v-if="growth"
      v-model:zoom="growthZoom"
      label="Growth rates along the branch"
      :scene="growth.scene"
      :targets="growth.targets"
      :reach="Infinity"
      @pick="select($event?.state.key)"
    />
    <ScenePlot
      v-else-if="spectrum"
      v-model:zoom="zoom"
      label="Eigenvalues. The up and down keys choose a mode."
      :scene="spectrumScene(spectrum, window, mode)"
      :targets="modeTargets(spectrum)"
      @pick="selectMode($event?.mode)"
      @keydown.down.exact.prevent.stop="stepMode(1)"
      @keydown.up.exact.prevent.stop="stepMode(-1)"
    />
    <template #notes>
      <PlotLegend
        v-if="growth"
        :keys="[
          { label: 'leading', ink: 'accent' },
          { label: 'others', ink: 'textMuted' },
        ]"
      />
      <template v-else-if="spectrum">
        <span v-if="spectrum.borrowedFrom" class="chart-warning">
          Provisional: those of {{ spectrum.borrowedFrom.toLowerCase() }}
        </span>
        <span v-else aria-live="polite">{{
          mode ? `Mode λ = ${complexText(mode)}` : 'Click an eigenvalue for its mode'
        }}</span>
        <span v-if="spectrum.searched?.frequency">
          Searched to |Im λ| = {{ shortNumber(spectrum.searched.frequency, 3) }}
        </span>
        <span v-if="answer.error.value" class="chart-warning" role="alert">{{ answer.error.value }}</span>
      </template>
    </template>
  </ChartFrame>
</template>
