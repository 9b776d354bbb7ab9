<script setup lang="ts">
import { CornerDownRight, Ellipsis } from 'lucide-vue-next';
import { computed, ref } from 'vue';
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
const MOST_SHOWN = 5;
const showsAll = ref(false);
const shown = computed(() => {
  const all = offers.value ?? [];
  return showsAll.value || all.length <= MOST_SHOWN ? all : all.slice(0, MOST_SHOWN - 1);
});
</script>

<template>
  <InspectorSection v-if="offers?.length" title="Next step" :aria-busy="loading">
    <UiButton
      v-for="offer in shown"
      :key="offer.title"
      class="next-step"
      :icon="CornerDownRight"
      @click="loading || $event.detail > 1 || takeOffer(state.runId, offer)"
    >
      {{ offer.title }}
    </UiButton>
    <UiButton v-if="shown.length < offers.length" class="next-step" :icon="Ellipsis" @click="showsAll = true">
      {{ offers.length - shown.length }} more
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
