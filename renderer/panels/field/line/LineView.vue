<script setup lang="ts">
import { GitCommitHorizontal } from 'lucide-vue-next';
import { computed, ref } from 'vue';
import type { FieldPlot } from '../../../../core/figures/figure.ts';
import { stateChoice } from '../../../figures/offer.ts';
import UiButton from '../../../ui/UiButton.vue';
import UiSpinner from '../../../ui/UiSpinner.vue';
import UiToolbar from '../../../ui/UiToolbar.vue';
import ExpressionInput from '../ExpressionInput.vue';
import { oscillates, phased } from '../../../../core/figures/field/scalars.ts';
import ModeBar from '../ModeBar.vue';
import NoPicture from '../NoPicture.vue';
import type { Subject } from '../subject.ts';
import { useFields } from '../useFields.ts';
import { curveOf, splitList, unscaled } from '../../../../core/figures/plots/curves.ts';
import CurvesPlot from './CurvesPlot.vue';

const props = defineProps<{ subject: Subject }>();
defineEmits<{ leaveMode: [] }>();

const allFields = props.subject.facts.fields.filter(({ kind }) => kind !== 'number').map(({ name }) => name);
const everything = allFields.join(', ');
const suggestions = computed(() => [...new Set([everything, ...props.subject.facts.expressions])]);
const phase = ref(0);
const showsMesh = ref(false);

const {
  text,
  loading,
  error,
  value: shown,
} = useFields(() => props.subject, everything, {
  expand: (list) => (splitList(list).length > 0 ? splitList(list) : allFields),
});
const views = computed(() => shown.value?.views ?? []);
const plays = computed(() => views.value.some(({ view }) => oscillates(view)));
const curves = computed(() =>
  views.value.flatMap(({ expression, view }) =>
    view.components.map((_, part) =>
      curveOf(expression, view.positions, phased(views.value.length > 1 ? unscaled(view) : view, plays.value), part),
    ),
  ),
);
const dots = computed(() => (showsMesh.value ? [...(views.value.at(0)?.view.edges ?? [])] : []));
const plot = computed((): FieldPlot => {
  const { state, mode, shape } = shown.value ?? props.subject;
  const [expression, ...also] = views.value.map((each) => each.expression);
  return { what: 'field', state: stateChoice(state), mode, shape, expression, also, mesh: showsMesh.value };
});
</script>

<template>
  <UiToolbar label="Field">
    <ExpressionInput v-model="text" :suggestions="suggestions" :mistake="shown?.mistake ?? null" />
    <template #end>
      <UiButton :icon="GitCommitHorizontal" label="Mesh" :pressed="showsMesh" @click="showsMesh = !showsMesh" />
      <slot name="tools" />
    </template>
  </UiToolbar>
  <div class="field-body" :aria-busy="loading">
    <template v-if="shown">
      <CurvesPlot :plot="plot" :curves="curves" :axis="subject.facts.axes[0]" :phase="plays ? phase : 0" :dots="dots" />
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
