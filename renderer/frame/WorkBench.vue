<script setup lang="ts">
import { SplitterGroup, SplitterPanel, SplitterResizeHandle } from 'reka-ui';
import { ref, useTemplateRef, watch } from 'vue';
import DockArea from '../dock/DockArea.vue';
import InspectorPane from '../inspector/InspectorPane.vue';
import { useDock } from '../stores/dock.ts';
import ProjectTree from '../tree/ProjectTree.vue';
import JobBar from './JobBar.vue';

/** The dock shares out its room when it starts, so it waits until the side bars have taken theirs. */
const hasRoom = ref(false);

// The inspector says nothing of a figure, so the page gets its room.
const inspector = useTemplateRef<InstanceType<typeof SplitterPanel>>('inspector');
const dock = useDock();
let wasOpen = false;
watch(
  () => dock.isComposing,
  (isComposing) => {
    if (isComposing) wasOpen = inspector.value?.isCollapsed === false;
    if (wasOpen) inspector.value?.[isComposing ? 'collapse' : 'expand']();
  },
);
</script>

<template>
  <div class="workbench">
    <SplitterGroup direction="horizontal" @layout="hasRoom = true">
      <SplitterPanel size-unit="px" :default-size="232" :min-size="170" collapsible><ProjectTree /></SplitterPanel>
      <SplitterResizeHandle class="workbench-handle" aria-label="Width of the project tree" />
      <SplitterPanel as="main" class="workbench-centre" :min-size="30"><DockArea v-if="hasRoom" /></SplitterPanel>
      <SplitterResizeHandle class="workbench-handle" aria-label="Width of the inspector" />
      <SplitterPanel ref="inspector" size-unit="px" :default-size="276" :min-size="220" collapsible
        ><InspectorPane
      /></SplitterPanel>
    </SplitterGroup>
    <JobBar />
  </div>
</template>

<style>
.workbench {
  display: grid;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
}
.workbench-centre {
  display: flex;
  flex-direction: column;
  /* The dock rounds its size up. */
  padding: 0 1px;
}
.workbench-handle {
  width: 4px;
  border-radius: 2px;
}
.workbench-handle:is([data-state='hover'], [data-state='drag']) {
  background: var(--border);
}
</style>
