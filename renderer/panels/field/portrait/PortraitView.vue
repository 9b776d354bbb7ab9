<script setup lang="ts">
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { core } from '../../../client.ts';
import { useLatest } from '../../../composables/useLatest.ts';
import { limitsOf, stateChoice, useFigureOffer } from '../../../figures/offer.ts';
import { useProject } from '../../../stores/project.ts';
import UiSpinner from '../../../ui/UiSpinner.vue';
import UiToolbar from '../../../ui/UiToolbar.vue';
import type { Viewport, XY } from '../../../../core/figures/chart/scene.ts';
import PlaneChooser from '../../chart/PlaneChooser.vue';
import ScenePlot from '../../chart/ScenePlot.vue';
import { oscillates } from '../../../../core/figures/field/scalars.ts';
import ModeBar from '../ModeBar.vue';
import NoPicture from '../NoPicture.vue';
import type { Subject } from '../subject.ts';
import { useEntries } from '../useEntries.ts';
import { useSize } from '../useSize.ts';
import { portraitRanges, portraitScene } from '../../../../core/figures/plots/portrait.ts';
import { stabilityOf } from '../../../../core/figures/plots/portrait-stability.ts';

const props = defineProps<{ subject: Subject }>();
defineEmits<{ leaveMode: [] }>();

const project = useProject();
const names = props.subject.facts.fields.map(({ name }) => name);
const variables = shallowRef<readonly [string, string]>([names[0], names.at(1) ?? names[0]]);
const zoom = shallowRef<Viewport | null>(null);
const phase = ref(0);
const size = useSize(useTemplateRef('body'));

watch(variables, () => (zoom.value = null));

const {
  value: shown,
  loading,
  error,
} = useLatest(
  () => ({ state: props.subject.state, version: props.subject.version, variables: variables.value }),
  async ({ state, variables }) => ({ state, portrait: await core.portrait(state, variables) }),
);
const { value: entries } = useEntries(() => props.subject);
const plays = computed(() => entries.value !== null && oscillates(entries.value));

const stability = computed(() =>
  shown.value ? stabilityOf(project.run(shown.value.state.runId)?.result ?? null, shown.value.state.key) : 'unknown',
);
const ranges = computed(() => shown.value && portraitRanges(shown.value.portrait));
const scene = computed(() => {
  if (!shown.value || !ranges.value) return null;
  const { portrait } = shown.value;
  const vector = entries.value?.components[0];
  const [x, y] = portrait.variables.map((name): XY => {
    const row = names.indexOf(name);
    return [vector?.values[row] ?? 0, vector?.imaginary?.[row] ?? 0];
  });
  const mode = vector ? { parts: [x, y] as const, phase: plays.value ? phase.value : 0 } : null;
  return portraitScene(portrait, stability.value, { ranges: ranges.value, zoom: zoom.value, size: size.value }, mode);
});
useFigureOffer(() => {
  if (scene.value === null) return null;
  const { state, mode } = props.subject;
  const shownMode = mode && { mode, phase: plays.value ? phase.value : 0 };
  return {
    plot: { what: 'portrait', state: stateChoice(state), variables: variables.value, ...shownMode },
    ...limitsOf(zoom.value),
  };
});
const label = computed(
  () => `Phase portrait in ${[...new Set(variables.value)].join(' and ')}; stability: ${stability.value}`,
);
</script>

<template>
  <UiToolbar label="Phase portrait">
    <PlaneChooser v-if="names.length > 1" v-model="variables" :names="names" />
    <template #end>
      <span class="muted">{{
        names.length > 2 ? 'Projected trajectories' : names.length === 2 ? 'Phase portrait' : 'Phase line'
      }}</span>
    </template>
  </UiToolbar>
  <div ref="body" class="field-body" :aria-busy="loading">
    <template v-if="scene">
      <ScenePlot v-model:zoom="zoom" :scene="scene" :label="label" />
      <UiSpinner v-if="loading" class="field-busy" />
    </template>
    <NoPicture v-else :error="error" :is-running="subject.isRunning" />
  </div>
  <ModeBar
    v-if="subject.choice"
    v-model:phase="phase"
    :mode="subject.mode"
    :choice="subject.choice"
    :oscillates="plays"
    @leave="$emit('leaveMode')"
  />
</template>
