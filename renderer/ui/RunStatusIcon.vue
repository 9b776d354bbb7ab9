<script setup lang="ts">
import { Check, CircleAlert, CirclePause, Clock } from 'lucide-vue-next';
import type { RunStatus } from '../../core/project/records.ts';
import { STATUS_NAMES } from '../results/words.ts';
import UiSpinner from './UiSpinner.vue';

defineProps<{ status: RunStatus }>();
const LOOKS = {
  queued: { icon: Clock, colour: 'var(--text-muted)' },
  complete: { icon: Check, colour: 'var(--good)' },
  failed: { icon: CircleAlert, colour: 'var(--danger)' },
  stopped: { icon: CirclePause, colour: 'var(--warning)' },
};
</script>

<template>
  <UiSpinner v-if="status === 'running'" :label="STATUS_NAMES.running" />
  <component
    :is="LOOKS[status].icon"
    v-else
    :size="14"
    :style="{ color: LOOKS[status].colour }"
    role="img"
    :aria-label="STATUS_NAMES[status]"
  />
</template>
