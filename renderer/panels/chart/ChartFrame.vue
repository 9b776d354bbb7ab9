<script setup lang="ts">
import { TriangleAlert } from 'lucide-vue-next';
import type { Component } from 'vue';
import EmptyState from '../../ui/EmptyState.vue';
import UiSpinner from '../../ui/UiSpinner.vue';
import type { Notice } from './useShown.ts';

/** A panel's toolbar, its plot or a notice in place of that, and a line of notes beneath. */
defineProps<{ icon: Component; notice: Notice | null }>();
</script>

<template>
  <div class="chart-frame">
    <slot name="toolbar" />
    <EmptyState
      v-if="notice"
      :role="notice.isError ? 'alert' : undefined"
      :title="notice.title"
      :icon="notice.isBusy ? UiSpinner : notice.isError ? TriangleAlert : icon"
    >
      {{ notice.hint }}
      <template #actions><slot name="actions" /></template>
    </EmptyState>
    <template v-else>
      <slot />
      <div class="chart-notes"><slot name="notes" /></div>
    </template>
  </div>
</template>

<style>
.chart-frame {
  display: flex;
  flex-direction: column;
  height: 100%;
  min-height: 0;
  overflow: hidden;
  background: var(--surface);
}
.chart-frame .empty-state-actions {
  flex-wrap: wrap;
  justify-content: center;
}
.chart-notes {
  display: flex;
  flex: none;
  flex-wrap: wrap;
  align-items: center;
  gap: 1px 12px;
  min-height: 24px;
  max-height: 30%;
  padding: 1px 12px 5px;
  overflow-y: auto;
  color: var(--text-muted);
  font-size: var(--text-small);
}
.chart-warning {
  color: var(--warning);
}
</style>
