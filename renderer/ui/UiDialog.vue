<script setup lang="ts">
import { X } from 'lucide-vue-next';
import { DialogContent, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui';
import UiButton from './UiButton.vue';

/** It is open for as long as it is mounted. `bare` hides the title from the eye. A `large` one has one child, which fills it. */
defineProps<{ title: string; bare?: boolean; large?: boolean }>();
const emit = defineEmits<{ close: [] }>();
</script>

<template>
  <DialogRoot open @update:open="emit('close')">
    <DialogPortal>
      <DialogOverlay class="ui-dialog-overlay" />
      <DialogContent class="ui-dialog" :class="{ bare, large }" :aria-describedby="undefined">
        <DialogTitle :hidden="bare">{{ title }}</DialogTitle>
        <slot />
        <UiButton v-if="!bare" class="ui-dialog-close" :icon="X" label="Close" @click="emit('close')" />
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
.ui-dialog-overlay {
  position: fixed;
  inset: 0;
  z-index: 1100;
  background: rgb(10 13 20 / 35%);
}
.ui-dialog {
  position: fixed;
  top: 13vh;
  left: 50%;
  z-index: 1100;
  display: flex;
  flex-direction: column;
  gap: 12px;
  width: min(600px, 92vw);
  max-height: 76vh;
  padding: 16px;
  overflow-y: auto;
  border: 1px solid var(--border);
  border-radius: 12px;
  outline: none;
  background: var(--surface-raised);
  box-shadow: var(--shadow);
  transform: translateX(-50%);
}
.ui-dialog.bare {
  padding: 0;
}
.ui-dialog.large {
  top: 50%;
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  gap: 0;
  width: min(1080px, 94vw);
  height: min(760px, 90vh);
  max-height: none;
  padding: 0;
  overflow: hidden;
  transform: translate(-50%, -50%);
}
.ui-dialog.large > h2 {
  padding: 14px 16px;
  border-bottom: 1px solid var(--border);
}
.ui-dialog > h2 {
  font-size: 15px;
  font-weight: 600;
}
.ui-dialog-close {
  position: absolute;
  top: 12px;
  right: 12px;
}
</style>
