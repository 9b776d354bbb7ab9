<script setup lang="ts">
import { PopoverContent, PopoverPortal, PopoverRoot, PopoverTrigger } from 'reka-ui';

const { align = 'end' } = defineProps<{ align?: 'start' | 'end' }>();
const open = defineModel<boolean>('open', { default: false });
</script>

<template>
  <PopoverRoot v-model:open="open">
    <PopoverTrigger as-child><slot name="trigger" /></PopoverTrigger>
    <PopoverPortal>
      <PopoverContent class="popup" :align="align" :side-offset="4" :collision-padding="8"><slot /></PopoverContent>
    </PopoverPortal>
  </PopoverRoot>
</template>
