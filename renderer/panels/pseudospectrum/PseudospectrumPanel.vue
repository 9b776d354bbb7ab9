<script setup lang="ts">
import { Radar } from 'lucide-vue-next';
import { computed, ref, shallowRef, watch } from 'vue';
import { formatUncertain } from '../../../core/figures/chart/uncertain.ts';
import type { PseudospectrumGrid } from '../../../core/studies/result.ts';
import { stateChoice, useFigureOffer } from '../../figures/offer.ts';
import { useSelection } from '../../stores/selection.ts';
import type { Selection } from '../../stores/selection.ts';
import { useTheme } from '../../theme/useTheme.ts';
import UiButton from '../../ui/UiButton.vue';
import UiSpinner from '../../ui/UiSpinner.vue';
import UiToolbar from '../../ui/UiToolbar.vue';
import ChartFrame from '../chart/ChartFrame.vue';
import PlotLegend from '../chart/PlotLegend.vue';
import type { Viewport } from '../../../core/figures/chart/scene.ts';
import ScenePlot from '../chart/ScenePlot.vue';
import type { Complex } from '../../../core/figures/chart/states.ts';
import { shortNumber } from '../../../core/figures/chart/ticks.ts';
import { referTo, useShown } from '../chart/useShown.ts';
import type { Notice } from '../chart/useShown.ts';
import { eigenvalueTargets, modeRing, pseudospectrumScene } from '../../../core/figures/plots/pseudospectrum.ts';
import { FINE, useGrid } from './useGrid.ts';

const props = defineProps<{ selection: Selection | null }>();
const [store, theme] = [useSelection(), useTheme()];
const { run, located, absence } = useShown(
  () => props.selection,
  'Select a state to see how sensitive its eigenvalues are.',
);

/** A projection that changes by more than this is flagged. */
const CONVERGED = 0.05;

const zoom = shallowRef<Viewport | null>(null);
const result = computed(() => located.value?.part.result);
const own = computed(() => result.value?.pseudospectrum ?? null);
const choice = ref<boolean | null>(null);
const isCayley = computed(() => choice.value ?? own.value?.cayley !== undefined);
const showsOwn = computed(
  () => own.value !== null && !zoom.value && isCayley.value === (own.value.cayley !== undefined),
);
/** The newest state of a run changes faster than its picture comes, which would only slow the run. */
const isFollowing = computed(() => run.value?.status === 'running' && store.followedRun === run.value.id);

const answer = useGrid(() => {
  if (run.value === null || located.value === null || showsOwn.value || isFollowing.value) return null;
  const region = zoom.value && { region: { re: zoom.value.x, im: zoom.value.y } };
  return { state: referTo(run.value, located.value), cayley: isCayley.value, ...region };
});
const current = computed(() => (showsOwn.value ? own.value : answer.grid.value));

/** The last picture of this run and plane stays until the next comes, faded if it is of another state. */
const last = shallowRef<{ grid: PseudospectrumGrid; key?: string } | null>(null);
watch(
  () => run.value?.id,
  () => (choice.value = null),
);
watch([() => run.value?.id, isCayley], () => (zoom.value = last.value = null));
watch(current, (grid) => grid && (last.value = { grid, key: located.value?.state.key }), { immediate: true });
const grid = computed(() => current.value ?? (answer.error.value === null ? last.value?.grid : undefined));
const isStale = computed(() => current.value === null && last.value?.key !== located.value?.state.key);

const abscissae = computed(() => {
  const { epsilon = [], abscissae: values = [], errors = {} } = result.value ?? {};
  // JSON has null for an abscissa that is infinite.
  const all = values.map((value, k) => ({
    epsilon: epsilon[k],
    value: value ?? Infinity,
    error: errors[`abscissa ${k + 1}`],
  }));
  return isCayley.value ? [] : all;
});
const picture = computed(() => grid.value && pseudospectrumScene(grid.value, abscissae.value, theme.dark));
const targets = computed(() => (grid.value && !isStale.value ? eigenvalueTargets(grid.value) : []));
const scene = computed(
  () =>
    picture.value && {
      ...picture.value,
      marks: [...picture.value.marks, ...modeRing(targets.value, props.selection?.mode)],
    },
);

const notice = computed((): Notice | null => {
  if (absence.value !== null || scene.value) return absence.value;
  if (answer.error.value !== null) return { title: 'No pseudospectrum', hint: answer.error.value, isError: true };
  if (isFollowing.value)
    return { title: 'Waiting for the run to end', hint: 'Or select a state to see its pseudospectrum now.' };
  return { title: 'Computing the pseudospectrum', isBusy: true };
});

useFigureOffer(() => {
  if (run.value === null || located.value === null || answer.error.value !== null || isFollowing.value) return null;
  const region = zoom.value ? { re: zoom.value.x, im: zoom.value.y } : undefined;
  const state = stateChoice(referTo(run.value, located.value));
  // The panel's own grid, which the project may hold already.
  const size = showsOwn.value ? {} : FINE;
  return { plot: { what: 'pseudospectrum', state, cayley: isCayley.value, region, ...size } };
});

function selectMode(mode?: Complex): void {
  if (run.value === null || located.value === null || !(mode ?? props.selection?.mode)) return;
  store.select({ runId: run.value.id, key: located.value.state.key, ...(mode && { mode }) });
}

const minus = (value: number): string => `λ ${value < 0 ? '+' : '−'} ${shortNumber(Math.abs(value), 3)}`;
</script>

<template>
  <ChartFrame class="pseudospectrum-panel" :icon="Radar" :notice="notice">
    <template #toolbar>
      <UiToolbar v-if="located" label="Pseudospectrum">
        <UiButton :pressed="!isCayley" @click="choice = false">Plane of λ</UiButton>
        <UiButton :pressed="isCayley" title="Maps the imaginary axis to the unit circle" @click="choice = true"
          >Cayley</UiButton
        >
        <template #end><UiSpinner v-if="answer.isBusy.value && !notice" /></template>
      </UiToolbar>
    </template>
    <template #actions>
      <UiButton v-if="answer.error.value" variant="outlined" @click="answer.retry">Try again</UiButton>
      <UiButton v-if="answer.error.value && zoom" variant="outlined" @click="zoom = null">Reset the zoom</UiButton>
    </template>
    <ScenePlot
      v-if="scene"
      v-model:zoom="zoom"
      label="Contours of the pseudospectrum"
      :class="{ stale: isStale }"
      :aria-busy="answer.isBusy.value"
      :scene="scene"
      :targets="targets"
      :reach="16"
      @pick="selectMode($event?.mode)"
    />
    <template v-if="grid" #notes>
      <PlotLegend
        :keys="[
          { label: 'level of ε', ink: 'textMuted' },
          { label: grid.cayley ? '|μ| = 1' : 'Re λ = 0', ink: 'unstable', dash: 'dashed' },
          ...abscissae.map(({ epsilon, value, error }) => ({
            label: `α(${shortNumber(epsilon)}) = ${formatUncertain(value, error).replaceAll('-', '−')}`,
            ink: 'text',
            dash: 'dotted' as const,
          })),
        ]"
      />
      <span v-if="grid.cayley">μ = ({{ minus(grid.cayley.zero) }})/({{ minus(grid.cayley.pole) }})</span>
      <span
        v-if="grid.projection"
        :class="{ 'chart-warning': !(grid.projection.change <= CONVERGED) }"
        title="The largest relative change of ε from a projection on fewer vectors"
      >
        Projected on {{ grid.projection.dimension }} vectors,
        {{ grid.projection.change <= CONVERGED ? 'converged to' : 'still changing by' }}
        {{ shortNumber(100 * grid.projection.change, 2) }} %
      </span>
      <span v-if="answer.error.value" class="chart-warning" role="alert">{{ answer.error.value }}</span>
    </template>
  </ChartFrame>
</template>

<style>
.pseudospectrum-panel .stale {
  opacity: 0.45;
  transition: opacity 0.15s;
}
</style>
