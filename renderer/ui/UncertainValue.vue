<script setup lang="ts">
import { computed } from 'vue';
import { formatUncertain } from '../../core/figures/chart/uncertain.ts';

const props = defineProps<{ value: number; error?: number }>();
const parts = computed(() =>
  formatUncertain(props.value, props.error)
    .replaceAll('-', '−')
    .split(/(?= ± )/),
);
</script>

<template>
  <span class="uncertain-value">
    <span>{{ parts[0] }}</span>
    <wbr />
    <span class="muted">{{ parts[1] }}</span>
  </span>
</template>

<style>
.uncertain-value {
  font-variant-numeric: tabular-nums;
  user-select: text;
}
.uncertain-value > span {
  white-space: pre;
}
</style>
