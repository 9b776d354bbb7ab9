<script setup lang="ts">
import { LayoutGrid } from 'lucide-vue-next';
import { useDock } from '../stores/dock.ts';
import EmptyState from '../ui/EmptyState.vue';
import UiButton from '../ui/UiButton.vue';

defineOptions({ inheritAttrs: false });
const dock = useDock();
</script>

<template>
  <EmptyState title="All panels are closed" :icon="LayoutGrid">
    <template #actions><UiButton variant="outlined" @click="dock.reset()">Reset Layout</UiButton></template>
  </EmptyState>
</template>
