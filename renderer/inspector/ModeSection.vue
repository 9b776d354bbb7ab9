<script setup lang="ts">
import { computed } from 'vue';
import { complexText } from '../../core/figures/chart/marks.ts';
import { criticalMode, isCritical, type Located } from '../../core/figures/chart/states.ts';
import { shortNumber } from '../../core/figures/chart/ticks.ts';
import { core } from '../client.ts';
import { useFacts } from '../composables/useFacts.ts';
import { useAnswer } from '../panels/chart/useAnswer.ts';
import { useSelection, type Selection } from '../stores/selection.ts';
import UiButton from '../ui/UiButton.vue';
import UiSpinner from '../ui/UiSpinner.vue';
import type { Entry } from './describe.ts';
import InspectorSection from './InspectorSection.vue';

/** How the selected eigenvalue answers changes of the problem. */
const props = defineProps<{ selection: Selection; located: Located }>();
const store = useSelection();
const facts = useFacts(() => props.selection.runId);

/** A spectrum study has them already. */
const stored = computed(() => {
  const { mode } = props.selection;
  return props.located.part.result.eigenvalues?.find(
    ({ re, im, condition }) => re === mode?.re && im === mode.im && condition !== undefined,
  );
});
const answer = useAnswer(
  () => {
    const { runId, key, mode } = props.selection;
    return mode && !stored.value ? { runId, key, mode, parameters: props.located.state.parameters } : null;
  },
  ({ runId, key, mode }) => core.sensitivity({ runId, key }, mode),
  { restMs: 400 },
);
const found = computed(() => stored.value ?? answer.value.value);

const entries = computed((): Entry[] => {
  if (!found.value) return [];
  const { condition, multiplicity, derivatives = {} } = found.value;
  // JSON has null for the condition of a defective eigenvalue.
  const size = condition === undefined ? 'unknown' : Number.isFinite(condition) ? shortNumber(condition, 3) : '∞';
  return [
    { name: 'λ', value: complexText(found.value) },
    { name: 'condition', value: size },
    ...(multiplicity ? [{ name: 'multiplicity', value: multiplicity }] : []),
    ...Object.entries(derivatives).map(([name, slope]) => ({ name: `dλ/d${name}`, value: complexText(slope, 4) })),
  ];
});
</script>

<template>
  <InspectorSection v-if="selection.mode" title="Selected eigenvalue" :entries="entries">
    <p v-if="answer.error.value" class="muted" role="alert">{{ answer.error.value }}</p>
    <UiSpinner v-else-if="!found" />
  </InspectorSection>
  <UiButton
    v-else-if="isCritical(located.state) && facts?.evolves"
    class="inspector-button critical-mode"
    variant="outlined"
    @click="store.selectMode(criticalMode(located.state))"
  >
    Show Critical Mode
  </UiButton>
</template>

<style>
.inspector-button.critical-mode {
  margin: 0 0 10px;
}
</style>
