<script setup lang="ts">
import type { IDockviewPanelProps } from 'dockview-vue';
import { computed, onScopeDispose, ref } from 'vue';
import { useDock } from '../stores/dock.ts';
import { useSelection, type Selection } from '../stores/selection.ts';
import { PANELS, type PanelParameters } from './panels.ts';

const props = defineProps<{ params: IDockviewPanelProps<PanelParameters> }>();
const { api, params: panel } = props.params;
const dock = useDock();
const selection = useSelection();

const isVisible = ref(api.isVisible);
const listener = api.onDidVisibilityChange((event) => (isVisible.value = event.isVisible));
onScopeDispose(() => listener.dispose());

/** A hidden panel stays as it was, and so asks the core for nothing. */
const shown = computed<Selection | null>((before) =>
  isVisible.value ? (dock.pinOf(api.id) ?? selection.current) : (before ?? null),
);
const { title, component } = PANELS[panel.kind];
</script>

<template>
  <section class="panel-host" :aria-label="title">
    <component :is="component" v-bind="panel.kind === 'editor' ? { modelId: panel.modelId } : { selection: shown }" />
  </section>
</template>

<style>
.panel-host {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  height: 100%;
  overflow: hidden;
}
</style>
