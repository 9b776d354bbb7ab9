<script setup lang="ts">
import { Lock, Unplug } from 'lucide-vue-next';
import { runCommand } from '../actions/commands.ts';
import { announced } from '../client.ts';
import { useProject } from '../stores/project.ts';
import UiButton from '../ui/UiButton.vue';

const project = useProject();
const reload = (): void => location.reload();
</script>

<template>
  <div v-if="announced.isLost.value" class="status-banner lost" role="alert">
    <Unplug :size="15" />
    <p>
      <b>The connection to Onset is lost.</b> The results so far are in the project. If Onset has ended, start it again.
    </p>
    <UiButton variant="outlined" @click="reload">Reconnect</UiButton>
  </div>
  <div v-else-if="project.info?.readOnly" class="status-banner" role="status">
    <Lock :size="15" />
    <p><b>Read-only.</b> {{ project.info.readOnly }}</p>
    <UiButton variant="outlined" @click="runCommand('saveAs')">Work on a Copy…</UiButton>
  </div>
</template>

<style>
.status-banner {
  --tone: var(--warning);
  display: flex;
  align-items: center;
  gap: 10px;
  margin: 0 8px 6px;
  padding: 5px 6px 5px 12px;
  border-radius: 8px;
  background: color-mix(in srgb, var(--tone) 14%, var(--surface));
}
.status-banner.lost {
  --tone: var(--danger);
}
.status-banner > svg {
  color: var(--tone);
}
.status-banner p {
  flex: 1;
}
</style>
