<script setup lang="ts">
import { computed } from 'vue';
import type { RunRecord } from '../../core/project/records.ts';
import type { StudyResult } from '../../core/studies/result.ts';
import { runStudy } from '../actions/runs.ts';
import { useProject } from '../stores/project.ts';
import UiButton from '../ui/UiButton.vue';

/** `part` is the result that is selected within a sweep. */
const props = defineProps<{ run: RunRecord; part?: StudyResult }>();
const project = useProject();
const failure = computed(() => [props.part, props.run].find((each) => each?.status === 'failed')?.message);
const warnings = computed(() => new Set([...(props.run.result?.warnings ?? []), ...(props.part?.warnings ?? [])]));
</script>

<template>
  <p v-if="failure" class="run-notice failure" role="alert"><b>Failed.</b> {{ failure }}</p>
  <p v-if="run.outdated" class="run-notice">
    <b>Outdated.</b> The model has been edited since this run.
    <UiButton v-if="project.isWritable" variant="outlined" @click="runStudy(run.modelId, run.study)"
      >Run Again</UiButton
    >
  </p>
  <p v-for="warning in warnings" :key="warning" class="run-notice">{{ warning }}</p>
</template>

<style>
.run-notice {
  margin-bottom: 10px;
  padding: 7px 10px;
  border-radius: 8px;
  background: color-mix(in srgb, var(--warning) 13%, var(--surface));
  font-size: 12px;
  overflow-wrap: anywhere;
  user-select: text;
}
.run-notice.failure {
  background: color-mix(in srgb, var(--danger) 13%, var(--surface));
}
.run-notice b {
  font-weight: 600;
}
.run-notice .ui-button {
  display: flex;
  margin-top: 5px;
}
</style>
