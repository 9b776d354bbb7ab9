<script setup lang="ts">
import type { IDockviewHeaderActionsProps } from 'dockview-vue';
import { Download, Maximize2, Minimize2, Pin } from 'lucide-vue-next';
import { computed, onScopeDispose, ref } from 'vue';
import { exportPanel } from '../actions/figures.ts';
import { useDock } from '../stores/dock.ts';
import { useOffers } from '../stores/offers.ts';
import { useSelection } from '../stores/selection.ts';
import UiButton from '../ui/UiButton.vue';
import { VIEW_KINDS, type PanelKind } from './panels.ts';
import { panelFor } from './shown.ts';

const props = defineProps<{ params: IDockviewHeaderActionsProps }>();
const { api, containerApi } = props.params;
const dock = useDock();
const selection = useSelection();

const view = computed(() => {
  const panel = props.params.activePanel;
  const kind = panel?.params?.kind as PanelKind;
  if (!panel || !VIEW_KINDS.includes(kind)) return null;
  return { id: panel.id, title: panelFor(kind, dock.pinOf(panel.id) ?? selection.current).title };
});
const canExport = computed(() => view.value !== null && useOffers().of(view.value.id).length > 0);
const isMaximised = ref(api.isMaximized());
const listener = containerApi.onDidMaximizedGroupChange(() => (isMaximised.value = api.isMaximized()));
onScopeDispose(() => listener.dispose());
</script>

<template>
  <div class="group-actions">
    <UiButton
      v-if="view"
      :icon="Download"
      :label="`Export ${view.title}`"
      :disabled="!canExport"
      @click="exportPanel(view.id)"
    />
    <UiButton
      v-if="view"
      :icon="Pin"
      :label="`Pin ${view.title} to this state`"
      :pressed="dock.pinOf(view.id) !== undefined"
      :disabled="selection.current === null && dock.pinOf(view.id) === undefined"
      @click="dock.togglePin(view.id)"
    />
    <UiButton v-if="isMaximised" :icon="Minimize2" @click="api.exitMaximized()">Show all panels</UiButton>
    <UiButton v-else :icon="Maximize2" label="Fill the centre" @click="api.maximize()" />
  </div>
</template>

<style>
.group-actions {
  display: flex;
  align-items: center;
  height: 100%;
  padding-right: 4px;
  --control-height: 23px;
}
.group-actions svg {
  width: 13px;
}
</style>
