<script setup lang="ts">
import { FileCode, LayoutGrid, LayoutPanelTop, Moon, Plus, Search, Sun } from 'lucide-vue-next';
import { commandItem, runCommand } from '../actions/commands.ts';
import { PANELS, VIEW_KINDS } from '../dock/panels.ts';
import { shell } from '../shell.ts';
import { useDock } from '../stores/dock.ts';
import { useProject } from '../stores/project.ts';
import { useWorkspace } from '../stores/workspace.ts';
import { useTheme } from '../theme/useTheme.ts';
import UiButton from '../ui/UiButton.vue';
import UiMenu from '../ui/UiMenu.vue';
import MenuBar from './MenuBar.vue';
import OnsetMark from './OnsetMark.vue';

const project = useProject();
const workspace = useWorkspace();
const theme = useTheme();
const panelItems = VIEW_KINDS.map((kind) => ({ ...PANELS[kind], run: () => useDock().add(kind) }));
</script>

<template>
  <header class="title-bar">
    <div class="title-bar-side">
      <OnsetMark class="title-bar-mark" />
      <MenuBar v-if="!shell" />
    </div>
    <div class="title-bar-side">
      <template v-if="project.info">
        <span class="title-bar-name truncated" :title="project.info.path">{{ project.info.name }}</span>
        <UiButton v-if="project.info.isUntitled" class="muted" @click="runCommand('saveAs')">Save As…</UiButton>
      </template>
    </div>
    <div class="title-bar-side end">
      <template v-if="!workspace.showsGallery">
        <UiButton :icon="FileCode" :disabled="!workspace.model" @click="runCommand('editModel')">Edit Model</UiButton>
        <UiMenu :items="panelItems"><UiButton :icon="Plus">Panel</UiButton></UiMenu>
        <UiButton
          :icon="LayoutPanelTop"
          :title="commandItem('newFigure').title"
          :disabled="!project.isWritable"
          @click="runCommand('newFigure')"
          >New Figure</UiButton
        >
      </template>
      <UiButton v-if="project.info" :icon="LayoutGrid" :pressed="workspace.showsGallery" @click="runCommand('gallery')">
        Gallery
      </UiButton>
      <UiButton
        :icon="Search"
        :label="`Find a Command (${commandItem('palette').shortcut})`"
        @click="runCommand('palette')"
      />
      <UiButton :icon="theme.dark ? Sun : Moon" label="Switch Light and Dark" @click="theme.toggle()" />
    </div>
  </header>
</template>

<style>
.title-bar {
  display: grid;
  flex: none;
  grid-template-columns: 1fr minmax(0, auto) 1fr;
  gap: 12px;
  height: 40px;
  padding: 0 8px 0 12px;
}
.title-bar-side {
  display: flex;
  align-items: center;
  gap: 2px;
}
.title-bar-side.end {
  justify-content: end;
}
.title-bar-mark {
  width: 20px;
  margin-right: 6px;
}
.title-bar-name {
  font-weight: 600;
}
</style>
