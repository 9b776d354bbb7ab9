<script setup lang="ts">
import { Grid2x2 } from 'lucide-vue-next';
import { computed, ref } from 'vue';
import { stateChoice } from '../../../figures/offer.ts';
import EmptyState from '../../../ui/EmptyState.vue';
import { oscillates } from '../../../../core/figures/field/scalars.ts';
import { SHAPE_NAMES } from '../../../../core/figures/field/shapes.ts';
import ModeBar from '../ModeBar.vue';
import NoPicture from '../NoPicture.vue';
import type { Subject } from '../subject.ts';
import { useEntries } from '../useEntries.ts';
import { curveOf } from '../../../../core/figures/plots/curves.ts';
import CurvesPlot from './CurvesPlot.vue';

/** A matrix problem has no state worth drawing, but it has eigenvectors. An ODE's other disturbances show here too. */
const props = defineProps<{ subject: Subject }>();
defineEmits<{ leaveMode: [] }>();

const MOST_DOTS = 120;
const phase = ref(0);
const { value: view, loading, error } = useEntries(() => props.subject);
const plays = computed(() => view.value !== null && oscillates(view.value));
const name = computed(() => (props.subject.shape ? SHAPE_NAMES[props.subject.shape].toLowerCase() : 'eigenvector'));
const curves = computed(() => view.value && [curveOf(name.value, view.value.positions, view.value, 0)]);
const dots = computed(() =>
  view.value && view.value.positions.length <= MOST_DOTS ? [...view.value.positions.keys()] : [],
);
</script>

<template>
  <template v-if="subject.mode ?? subject.shape">
    <div class="field-body" :aria-busy="loading">
      <CurvesPlot
        v-if="curves"
        :plot="{ what: 'field', state: stateChoice(subject.state), mode: subject.mode, shape: subject.shape }"
        :curves="curves"
        axis="row"
        :phase="plays ? phase : 0"
        :dots="dots"
        :rows="subject.facts.fields.map((field) => field.name)"
      />
      <NoPicture v-else :error="error" :is-running="subject.isRunning" />
    </div>
  </template>
  <EmptyState v-else :icon="Grid2x2" title="A matrix problem rests at zero">
    Click an eigenvalue in the spectrum to see its eigenvector.
  </EmptyState>
  <ModeBar
    v-if="subject.choice"
    v-model:phase="phase"
    :mode="subject.mode"
    :choice="subject.choice"
    :oscillates="plays"
    @leave="$emit('leaveMode')"
  />
</template>
