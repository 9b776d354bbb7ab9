<script setup lang="ts">
import type { IDockviewPanelHeaderProps } from 'dockview-vue';
import { X } from 'lucide-vue-next';
import { computed } from 'vue';
import { useDock } from '../stores/dock.ts';
import { useProject } from '../stores/project.ts';
import { useSelection } from '../stores/selection.ts';
import UiButton from '../ui/UiButton.vue';
import type { PanelParameters } from './panels.ts';
import { panelFor } from './shown.ts';

const props = defineProps<{ params: IDockviewPanelHeaderProps<PanelParameters> }>();
const { api, params: panel } = props.params;
const project = useProject();
const dock = useDock();
const pin = computed(() => dock.pinOf(api.id));
const info = computed(() => panelFor(panel.kind, pin.value ?? useSelection().current));
const held = computed(() => (panel.modelId ? project.model(panel.modelId) : project.figure(panel.figureId ?? 0)));
const title = computed(() => held.value?.name || info.value.title);

function close(): void {
  if (api.isMaximized()) api.exitMaximized();
  api.close();
}
</script>

<template>
  <div class="panel-tab">
    <component :is="info.icon" :size="14" class="muted" aria-hidden="true" />
    <span class="truncated">{{ title }}</span>
    <span v-if="pin" class="panel-tab-pin truncated">
      {{ project.summary(pin.runId)?.study }} {{ pin.key.replace('#', 'step ') }}
    </span>
    <UiButton :icon="X" :label="`Close ${title}`" @pointerdown.stop @click.stop="close" />
  </div>
</template>

<style>
.panel-tab {
  display: flex;
  align-items: center;
  gap: 6px;
  max-width: 260px;
  height: 100%;
  font-weight: 550;
  --control-height: 18px;
}
.panel-tab .ui-button {
  opacity: 0;
}
.panel-tab:hover .ui-button,
.panel-tab .ui-button:focus-visible {
  opacity: 1;
}
.panel-tab-pin {
  padding: 0 6px;
  border-radius: 9px;
  background: var(--surface-selected);
  color: var(--accent);
  font-size: var(--text-small);
}
</style>
