<script setup lang="ts">
import { computed } from 'vue';
import { runExports, stateExports } from '../actions/exports.ts';
import { useFacts } from '../composables/useFacts.ts';
import type { Selection } from '../stores/selection.ts';
import UiButton from '../ui/UiButton.vue';
import InspectorSection from './InspectorSection.vue';

const props = defineProps<{ selection: Selection }>();
const facts = useFacts(() => props.selection.runId);
const items = computed(() => [
  ...(facts.value ? stateExports(props.selection, facts.value) : []),
  ...runExports(props.selection.runId),
]);
</script>

<template>
  <InspectorSection title="Export" folded>
    <UiButton v-for="{ title, icon, run } in items" :key="title" class="next-step" :icon="icon" @click="run()">
      {{ title }}
    </UiButton>
  </InspectorSection>
</template>
