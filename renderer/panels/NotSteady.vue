<script setup lang="ts">
import { Activity } from 'lucide-vue-next';
import EmptyState from '../ui/EmptyState.vue';

defineOptions({ inheritAttrs: false });
</script>

<template>
  <EmptyState title="A simulation is selected" :icon="Activity">
    This panel is for steady states. Select one in the project, or run a study that finds one.
  </EmptyState>
</template>
