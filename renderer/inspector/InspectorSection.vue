<script setup lang="ts">
import { ChevronRight } from 'lucide-vue-next';
import UncertainValue from '../ui/UncertainValue.vue';
import type { Entry } from './describe.ts';

/** It is left out when it has neither entries nor other content. */
defineProps<{ title: string; entries?: readonly Entry[]; folded?: boolean }>();
</script>

<template>
  <details v-if="entries?.length || $slots.default" class="inspector-section" :open="!folded" :aria-label="title">
    <summary class="caption">{{ title }}<ChevronRight :size="13" /></summary>
    <dl v-if="entries?.length">
      <div v-for="(entry, index) in entries" :key="index">
        <dt class="truncated" :title="entry.name">{{ entry.name }}</dt>
        <dd v-if="typeof entry.value === 'string'">{{ entry.value }}</dd>
        <dd v-else><UncertainValue :value="entry.value" :error="entry.error" /></dd>
      </div>
    </dl>
    <slot />
  </details>
</template>

<style>
.inspector-section {
  padding: 8px 0;
  border-top: 1px solid var(--border);
  font-size: 12.5px;
}
.inspector-section summary {
  display: flex;
  align-items: center;
  justify-content: space-between;
}
.inspector-section[open] summary {
  margin-bottom: 4px;
}
.inspector-section[open] summary svg {
  transform: rotate(90deg);
}
.inspector-section dl > div {
  display: flex;
  justify-content: space-between;
  gap: 12px;
  padding: 2px 0;
}
.inspector-section dt {
  flex: none;
  max-width: 45%;
}
.inspector-section dd {
  min-width: 0;
  text-align: right;
  overflow-wrap: anywhere;
  user-select: text;
}
</style>
