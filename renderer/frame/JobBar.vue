<script setup lang="ts">
import { Play, Square } from 'lucide-vue-next';
import { computed } from 'vue';
import { resumeRun, showRun, stopRun } from '../actions/runs.ts';
import { announced, core } from '../client.ts';
import { useLatest } from '../composables/useLatest.ts';
import { counted, size } from '../results/words.ts';
import { useProject } from '../stores/project.ts';
import RunStatusIcon from '../ui/RunStatusIcon.vue';
import UiButton from '../ui/UiButton.vue';

const project = useProject();
const { value: about } = useLatest(
  () => true,
  () => core.about(),
);

/** The jobs, and each study whose newest run waits to be resumed. */
const rows = computed(() => {
  const runs = project.info?.runs ?? [];
  const newest = new Set(new Map(runs.map((run) => [`${run.modelId}/${run.study}`, run])).values());
  const jobs = new Map(announced.jobs.value.map((job) => [job.runId, job]));
  return runs
    .filter((run) => jobs.has(run.id) || (run.status === 'stopped' && newest.has(run)))
    .map((run) => ({ run, job: jobs.get(run.id), model: project.model(run.modelId)?.name }))
    .sort((a, b) => Number(!a.job) - Number(!b.job));
});
const WORDS = { queued: 'Waiting', stopping: 'Stopping…', running: '' };
</script>

<template>
  <footer class="job-bar" role="region" aria-label="Jobs">
    <ul v-if="rows.length > 0">
      <li v-for="{ run, job, model } in rows" :key="run.id">
        <RunStatusIcon :status="run.status" />
        <button type="button" class="job-name truncated" @click="showRun(run.id)">
          <b>{{ run.study }}</b> {{ model }}
        </button>
        <UiButton v-if="job" :icon="Square" :disabled="job.status === 'stopping'" @click="stopRun(run.id)"
          >Stop</UiButton
        >
        <UiButton v-else :icon="Play" :disabled="!project.isWritable" @click="resumeRun(run.id)">Resume</UiButton>
        <progress
          v-if="job?.status === 'running'"
          :value="job.fraction ?? 0"
          :aria-label="`Progress of ${run.study}`"
        />
        <span class="muted truncated">{{ job ? WORDS[job.status] || job.message : 'Stopped' }}</span>
      </li>
    </ul>
    <p v-else class="muted">No study is running</p>
    <p v-if="about && project.info" class="muted job-bar-facts">
      {{ size(project.info.bytes) }} · {{ counted(about.threads, 'thread') }} · {{ about.kernels }}
    </p>
  </footer>
</template>

<style>
.job-bar {
  display: flex;
  align-items: end;
  gap: 16px;
  padding: 3px 14px;
  font-size: 12px;
  --control-height: 22px;
}
.job-bar > :first-child {
  flex: 1;
  min-width: 0;
  max-height: 84px;
  overflow-y: auto;
}
.job-bar :is(li, p) {
  display: flex;
  align-items: center;
  gap: 8px;
  height: 24px;
}
.job-bar .ui-button svg {
  width: 11px;
  fill: currentColor;
}
.job-name {
  width: 190px;
  flex: none;
  padding: 0;
  border: none;
  background: none;
  color: var(--text-muted);
  text-align: left;
}
.job-name b {
  margin-right: 3px;
  color: var(--text);
  font-weight: 550;
}
.job-bar progress {
  flex: none;
  width: 160px;
  height: 4px;
  overflow: hidden;
  border: none;
  border-radius: 2px;
  background: var(--border);
  appearance: none;
}
.job-bar progress::-webkit-progress-bar {
  background: none;
}
.job-bar progress::-webkit-progress-value {
  background: var(--accent);
}
.job-bar progress::-moz-progress-bar {
  background: var(--accent);
}
.job-bar-facts {
  white-space: nowrap;
}
</style>
