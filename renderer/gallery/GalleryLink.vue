<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ icon: Component; name: string; detail: string }>();
</script>

<template>
  <button type="button" class="gallery-link">
    <component :is="icon" :size="17" :stroke-width="1.6" aria-hidden="true" />
    <span class="truncated">{{ name }}</span>
    <small class="muted truncated">{{ detail }}</small>
  </button>
</template>

<style>
.gallery-link {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  align-items: center;
  column-gap: 11px;
  width: 100%;
  padding: 6px 10px;
  border: none;
  border-radius: 8px;
  background: none;
  font-weight: 500;
  text-align: left;
}
.gallery-link:hover {
  background: var(--surface-hover);
}
.gallery-link svg {
  grid-row: span 2;
  color: var(--accent);
}
.gallery-link small {
  font-size: var(--text-small);
  font-weight: 400;
}
</style>
