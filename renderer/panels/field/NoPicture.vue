<script setup lang="ts">
import { CircleAlert, Hourglass } from 'lucide-vue-next';
import EmptyState from '../../ui/EmptyState.vue';
import UiSpinner from '../../ui/UiSpinner.vue';

defineProps<{ error: string | null; isRunning?: boolean }>();
</script>

<template>
  <EmptyState v-if="error !== null && isRunning" :icon="Hourglass" title="Waiting for the run">{{ error }}</EmptyState>
  <EmptyState v-else-if="error !== null" :icon="CircleAlert" title="Nothing to draw">{{ error }}</EmptyState>
  <div v-else class="empty-state"><UiSpinner class="field-busy" /></div>
</template>
