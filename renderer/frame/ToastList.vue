<script setup lang="ts">
import { CircleAlert, TriangleAlert, X } from 'lucide-vue-next';
import { ToastProvider, ToastRoot, ToastViewport } from 'reka-ui';
import { useToasts } from '../stores/toasts.ts';
import UiButton from '../ui/UiButton.vue';

const toasts = useToasts();
</script>

<template>
  <ToastProvider disable-swipe>
    <ToastRoot
      v-for="toast in toasts.toasts"
      :key="toast.id"
      class="toast"
      :class="toast.tone"
      :duration="toast.tone !== 'note' || toast.action ? 15000 : 5000"
      @update:open="toasts.dismiss(toast.id)"
    >
      <CircleAlert v-if="toast.tone === 'refusal'" :size="16" />
      <TriangleAlert v-else-if="toast.tone === 'warning'" :size="16" />
      <p>{{ toast.message }}</p>
      <UiButton v-if="toast.action" variant="outlined" @click="toast.action.run()">{{ toast.action.title }}</UiButton>
      <UiButton :icon="X" label="Dismiss" @click="toasts.dismiss(toast.id)" />
    </ToastRoot>
    <ToastViewport class="toast-list" />
  </ToastProvider>
</template>

<style>
.toast-list {
  position: fixed;
  bottom: 44px;
  left: 50%;
  z-index: 1300;
  display: grid;
  justify-items: center;
  gap: 6px;
  margin: 0;
  padding: 0;
  transform: translateX(-50%);
}
.toast {
  display: flex;
  align-items: center;
  gap: 10px;
  max-width: 600px;
  padding: 7px 7px 7px 14px;
  border: 1px solid var(--border);
  border-radius: 9px;
  background: var(--surface-raised);
  box-shadow: var(--shadow);
}
.toast p {
  overflow-wrap: anywhere;
  white-space: pre-line;
  user-select: text;
}
.toast > svg {
  color: var(--danger);
}
.toast.warning > svg {
  color: var(--warning);
}
</style>
