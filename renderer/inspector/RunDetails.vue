<script setup lang="ts">
import { computed, ref } from 'vue';
import type { RunRecord } from '../../core/project/records.ts';
import type { StudyResult } from '../../core/studies/result.ts';
import { duration, END_NAMES, size, STATUS_NAMES } from '../results/words.ts';
import UiButton from '../ui/UiButton.vue';
import UiDialog from '../ui/UiDialog.vue';
import InspectorSection from './InspectorSection.vue';

const props = defineProps<{ run: RunRecord; part?: StudyResult }>();
const showsText = ref(false);
const entries = computed(() => {
  const { status, created, seconds, version, settings } = props.run;
  const ends = props.part?.branches?.at(0)?.ends;
  return Object.entries({
    Status: STATUS_NAMES[status],
    'Going up': ends && END_NAMES[ends.up],
    'Going down': ends?.down && END_NAMES[ends.down],
    Started: new Date(created).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' }),
    Took: duration(seconds),
    Set: settings.set.join(', '),
    Version: version,
    Kernels: settings.kernels,
    Threads: String(settings.threads),
    'Memory limit': size(settings.memory),
  }).flatMap(([name, value]) => (value ? [{ name, value }] : []));
});
</script>

<template>
  <InspectorSection title="Run" :entries="entries" folded>
    <UiButton class="inspector-button" variant="outlined" @click="showsText = true"
      >Show the Text That Made It</UiButton
    >
    <UiDialog v-if="showsText" title="The Text That Made This Run" @close="showsText = false">
      <pre class="run-text mono" tabindex="0">{{ run.text }}</pre>
    </UiDialog>
  </InspectorSection>
</template>

<style>
.run-text {
  margin: 0;
  white-space: pre-wrap;
  user-select: text;
}
</style>
