<script setup lang="ts">
import { defineAsyncComponent, watch, watchEffect } from 'vue';
import { listenForCommands } from '../actions/keyboard.ts';
import { useFollowing } from '../actions/walking.ts';
import CommandPalette from '../dialogs/CommandPalette.vue';
import FileDialog from '../dialogs/FileDialog.vue';
import MethodsDialog from '../dialogs/MethodsDialog.vue';
import ShortcutsDialog from '../dialogs/ShortcutsDialog.vue';
import GalleryPage from '../gallery/GalleryPage.vue';
import TemplateList from '../gallery/TemplateList.vue';
import { useExporting } from '../stores/exporting.ts';
import { useProject } from '../stores/project.ts';
import { useWorkspace } from '../stores/workspace.ts';
import { useTheme } from '../theme/useTheme.ts';
import UiDialog from '../ui/UiDialog.vue';
import ContextMenu from './ContextMenu.vue';
import StatusBanner from './StatusBanner.vue';
import TitleBar from './TitleBar.vue';
import ToastList from './ToastList.vue';
import WorkBench from './WorkBench.vue';

const ExportDialog = defineAsyncComponent(() => import('../figures/ExportDialog.vue'));
const ManualDialog = defineAsyncComponent(() => import('../manual/ManualDialog.vue'));

const exporting = useExporting();
const project = useProject();
const workspace = useWorkspace();
useTheme();
useFollowing();
listenForCommands();
watchEffect(() => (document.title = project.info ? `${project.info.name} – Onset` : 'Onset'));
watch(
  () => workspace.generation,
  () => (exporting.panels = exporting.methodsOf = null),
);

const closeDialog = (): void => void (workspace.dialog = null);
</script>

<template>
  <div class="app">
    <TitleBar />
    <StatusBanner />
    <div class="app-body">
      <WorkBench v-if="project.info" :key="workspace.generation" :inert="workspace.showsGallery" />
      <GalleryPage v-if="workspace.showsGallery" />
    </div>
  </div>
  <ExportDialog v-if="exporting.panels" :panels="exporting.panels" @close="exporting.panels = null" />
  <MethodsDialog v-if="exporting.methodsOf" :run-id="exporting.methodsOf" @close="exporting.methodsOf = null" />
  <ManualDialog v-if="workspace.dialog === 'manual'" @close="closeDialog" />
  <CommandPalette v-if="workspace.dialog === 'palette'" @close="closeDialog" />
  <ShortcutsDialog v-if="workspace.dialog === 'shortcuts'" @close="closeDialog" />
  <UiDialog v-if="workspace.dialog === 'templates'" title="New Model" @close="closeDialog">
    <TemplateList @chosen="closeDialog" />
  </UiDialog>
  <FileDialog v-if="workspace.fileRequest" :request="workspace.fileRequest" @close="workspace.fileRequest = null" />
  <ContextMenu />
  <ToastList />
</template>

<style>
.app {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.app-body {
  position: relative;
  flex: 1;
  min-height: 0;
  isolation: isolate;
}
.app-body > * {
  position: absolute;
  inset: 0;
  isolation: isolate;
}
</style>
