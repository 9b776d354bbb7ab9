<script setup lang="ts">
import { CornerDownRight } from 'lucide-vue-next';
import type { StateRef } from '../../core/api/protocol.ts';
import { takeOffer } from '../actions/runs.ts';
import { core } from '../client.ts';
import { useLatest } from '../composables/useLatest.ts';
import UiButton from '../ui/UiButton.vue';
import InspectorSection from './InspectorSection.vue';

const props = defineProps<{ state: StateRef; isFinished: boolean }>();
const { value: offers, loading } = useLatest(
  () => ({ runId: props.state.runId, key: props.state.key, isFinished: props.isFinished }),
  ({ runId, key }) => core.offers({ runId, key }),
);
</script>

<template>
  <InspectorSection v-if="offers?.length" title="Next step" :aria-busy="loading">
    <UiButton
      v-for="offer in offers"
      :key="offer.title"
      class="next-step"
      :icon="CornerDownRight"
      @click="loading || $event.detail > 1 || takeOffer(state.runId, offer)"
    >
      {{ offer.title }}
    </UiButton>
  </InspectorSection>
</template>

<style>
.ui-button.next-step {
  justify-content: start;
  width: calc(100% + 12px);
  height: auto;
  margin: 0 -6px;
  padding: 3px 5px;
  color: var(--accent);
  text-align: left;
  white-space: normal;
}
</style>
