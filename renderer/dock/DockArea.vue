<script setup lang="ts">
import 'dockview-vue/dist/styles/dockview.css';
import './dock.css';
import { DockviewVue, type DockviewTheme, type VueComponent } from 'dockview-vue';
import { onBeforeUnmount } from 'vue';
import { useDock } from '../stores/dock.ts';
import GroupActions from './GroupActions.vue';
import NoPanels from './NoPanels.vue';
import PanelHost from './PanelHost.vue';
import PanelTab from './PanelTab.vue';

const THEME: DockviewTheme = { name: 'onset', className: 'dockview-theme-light onset-dock', gap: 6 };
// Dockview's type admits no component with a required prop, though it always gives `params`.
const [host, tab, actions, watermark] = [PanelHost, PanelTab, GroupActions, NoPanels] as unknown as VueComponent[];
const dock = useDock();
onBeforeUnmount(dock.detach);
</script>

<template>
  <DockviewVue
    class="dock-area"
    :theme="THEME"
    :components="{ host }"
    :default-tab-component="tab"
    :right-header-actions-component="actions"
    :watermark-component="watermark"
    disable-floating-groups
    @ready="dock.attach($event.api)"
  />
</template>
