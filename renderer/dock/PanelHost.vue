<script setup lang="ts">
import type { IDockviewPanelProps } from 'dockview-vue';
import { computed, onScopeDispose, provide, ref } from 'vue';
import { HOST_ID } from '../figures/offer.ts';
import { useDock } from '../stores/dock.ts';
import { useSelection, type Selection } from '../stores/selection.ts';
import type { PanelParameters } from './panels.ts';
import { panelFor } from './shown.ts';

const props = defineProps<{ params: IDockviewPanelProps<PanelParameters> }>();
const { api, params: panel } = props.params;
const dock = useDock();
const selection = useSelection();
provide(HOST_ID, api.id);

const isVisible = ref(api.isVisible);
const listener = api.onDidVisibilityChange((event) => (isVisible.value = event.isVisible));
onScopeDispose(() => listener.dispose());

/** A hidden panel stays as it was, and so asks the core for nothing. */
const shown = computed<Selection | null>((before) =>
  isVisible.value ? (dock.pinOf(api.id) ?? selection.current) : (before ?? null),
);
const info = computed(() => panelFor(panel.kind, shown.value));
const given = computed(() => {
  if (panel.kind === 'editor') return { modelId: panel.modelId };
  if (panel.kind === 'composer') return { figureId: panel.figureId, isHidden: !isVisible.value };
  return { selection: shown.value };
});
</script>

<template>
  <section class="panel-host" :aria-label="info.title">
    <component :is="info.component" v-bind="given" />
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
