<script setup lang="ts">
import { CircleAlert, TriangleAlert } from 'lucide-vue-next';

/** `error` is why something was not done at all. */
defineProps<{ warnings: readonly string[]; error?: string | null }>();
</script>

<template>
  <ul v-if="error || warnings.length > 0" class="warning-list">
    <li v-if="error" class="refused" role="alert"><CircleAlert :size="14" />{{ error }}</li>
    <li v-for="warning in warnings" :key="warning"><TriangleAlert :size="14" />{{ warning }}</li>
  </ul>
</template>

<style>
.warning-list {
  flex: none;
  max-height: 96px;
  overflow-y: auto;
  font-size: 12px;
  overflow-wrap: anywhere;
  user-select: text;
}
.warning-list li {
  display: flex;
  gap: 6px;
  padding: 2px 0;
}
.warning-list svg {
  margin-top: 1.5px;
  color: var(--warning);
}
.warning-list .refused,
.warning-list .refused svg {
  color: var(--danger);
}
</style>
