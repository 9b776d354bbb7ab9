<script setup lang="ts">
import { FileUp, Plus, Table2 } from 'lucide-vue-next';
import { ref } from 'vue';
import { chooseFile } from '../../actions/files.ts';
import { core } from '../../client.ts';
import { counted } from '../../results/words.ts';
import { useProject } from '../../stores/project.ts';
import { useToasts } from '../../stores/toasts.ts';
import UiButton from '../../ui/UiButton.vue';
import UiPopover from '../../ui/UiPopover.vue';
import OverlayForm from './OverlayForm.vue';
import type { DataOverlays } from './useDataOverlays.ts';

const props = defineProps<{ data: DataOverlays }>();
const { overlays } = props.data;
const [project, toasts] = [useProject(), useToasts()];
const isOpen = ref(false);

/** It opens again afterwards, to show which columns were taken. */
async function importTable(): Promise<void> {
  isOpen.value = false;
  const path = await chooseFile('table');
  if (path === null) return;
  await toasts.attempt(async () => {
    await props.data.add(await core.importTable(path));
    isOpen.value = true;
  });
}
</script>

<template>
  <UiPopover v-model:open="isOpen" align="start">
    <template #trigger><UiButton :icon="Table2" label="Overlay data from a table" /></template>
    <div class="overlay-picker">
      <OverlayForm
        v-for="(overlay, index) in overlays"
        :key="index"
        :overlay="overlay"
        @change="overlays = overlays.with(index, $event)"
        @remove="overlays = overlays.toSpliced(index, 1)"
      />
      <UiButton
        v-for="{ id, name, rows } in project.info?.tables"
        :key="id"
        :icon="Plus"
        @click="toasts.attempt(() => data.add(id))"
      >
        <span class="truncated">{{ name }}</span>
        <span class="muted">{{ counted(rows, 'row') }}</span>
      </UiButton>
      <UiButton :icon="FileUp" :disabled="!project.isWritable" @click="importTable">Import a CSV File…</UiButton>
    </div>
  </UiPopover>
</template>

<style>
.overlay-picker {
  display: flex;
  flex-direction: column;
  width: 300px;
}
.overlay-picker > .ui-button {
  justify-content: start;
}
.overlay-picker > .form-section {
  margin-bottom: 4px;
  padding: 6px 6px 8px;
  border-bottom: 1px solid var(--border);
}
</style>
