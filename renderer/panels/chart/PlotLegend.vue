<script setup lang="ts">
import { useTheme } from '../../theme/useTheme.ts';
import type { Key } from '../../../core/figures/chart/marks.ts';
import type { Ink } from '../../../core/figures/chart/scene.ts';
import { colourOf, DASHES, SHAPES } from '../../../core/figures/chart/style.ts';

defineProps<{ keys: readonly Key[] }>();
const theme = useTheme();
const paint = (ink: Ink | null): string => (ink === null ? 'none' : colourOf(ink, theme.colours));
</script>

<template>
  <span v-for="(key, index) in keys" :key="index" class="plot-key">
    <svg :width="key.shape ? 10 : 18" height="10" :stroke="paint(key.ink)" :opacity="key.opacity" aria-hidden="true">
      <path
        v-if="key.shape"
        :d="SHAPES[key.shape]"
        transform="translate(5 5) scale(3.6)"
        stroke-width="0.38"
        :fill="paint(key.fill === undefined ? key.ink : key.fill)"
      />
      <path v-else d="M1 5H17" stroke-width="1.75" :stroke-dasharray="DASHES[key.dash ?? 'solid'].join(' ')" />
    </svg>
    <span class="truncated">{{ key.label }}</span>
  </span>
</template>

<style>
.plot-key {
  display: inline-flex;
  align-items: center;
  gap: 4px;
  max-width: 100%;
}
.plot-key > svg {
  flex: none;
}
</style>
