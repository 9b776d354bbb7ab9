<script setup lang="ts">
import type { IDockviewHeaderActionsProps } from 'dockview-vue';
import { Maximize2, Minimize2, Pin } from 'lucide-vue-next';
import { computed, onScopeDispose, ref } from 'vue';
import { useDock } from '../stores/dock.ts';
import { useSelection } from '../stores/selection.ts';
import UiButton from '../ui/UiButton.vue';

const props = defineProps<{ params: IDockviewHeaderActionsProps }>();
const { api, containerApi } = props.params;
const dock = useDock();
const selection = useSelection();

const view = computed(() => (props.params.activePanel?.params?.kind === 'editor' ? null : props.params.activePanel));
const isMaximised = ref(api.isMaximized());
const listener = containerApi.onDidMaximizedGroupChange(() => (isMaximised.value = api.isMaximized()));
onScopeDispose(() => listener.dispose());
</script>

<template>
  <div class="group-actions">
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
