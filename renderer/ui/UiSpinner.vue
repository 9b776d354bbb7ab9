<script setup lang="ts">
import { LoaderCircle } from 'lucide-vue-next';

const { label = 'Computing' } = defineProps<{ label?: string }>();
</script>

<template>
  <span class="ui-spinner spinning" role="img" :aria-label="label"><LoaderCircle :size="14" /></span>
</template>

<style>
.ui-spinner {
  display: inline-flex;
  flex: none;
  color: var(--accent);
}
</style>
