<script setup lang="ts">
import type { Component } from 'vue';

/** The default slot says what to do, and `actions` holds buttons that do it. */
defineProps<{ title: string; icon?: Component }>();
</script>

<template>
  <div class="empty-state">
    <component :is="icon" v-if="icon" :size="26" :stroke-width="1.3" aria-hidden="true" />
    <p class="empty-state-title">{{ title }}</p>
    <p v-if="$slots.default" class="empty-state-hint"><slot /></p>
    <div v-if="$slots.actions" class="empty-state-actions"><slot name="actions" /></div>
  </div>
</template>

<style>
.empty-state {
  display: flex;
  flex: 1;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: 6px;
  height: 100%;
  min-height: 0;
  padding: 20px;
  color: var(--text-muted);
  text-align: center;
}
.empty-state-title {
  color: var(--text);
  font-weight: 550;
}
.empty-state-hint {
  max-width: 42ch;
  font-size: 12px;
  overflow-wrap: anywhere;
}
.empty-state-actions {
  display: flex;
  gap: 6px;
  margin-top: 6px;
  color: var(--text);
}
</style>
