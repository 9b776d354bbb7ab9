<script setup lang="ts">
import { Play } from 'lucide-vue-next';
import { ref } from 'vue';
import type { Example } from '../../core/api/protocol.ts';
import { useTheme } from '../theme/useTheme.ts';

defineProps<{ example: Example }>();
const theme = useTheme();
const hasPicture = ref(true);
</script>

<template>
  <button type="button" class="example-card">
    <span class="example-picture">
      <img
        v-if="hasPicture"
        :src="`pictures/${example.id}-${theme.dark ? 'dark' : 'light'}.png`"
        alt=""
        draggable="false"
        @error="hasPicture = false"
      />
      <span class="example-run" aria-hidden="true"><Play :size="11" fill="currentColor" /> Run</span>
    </span>
    <b>{{ example.name }}</b>
    <small class="muted" :title="example.description">{{ example.description }}</small>
  </button>
</template>

<style>
.example-card {
  display: flex;
  flex-direction: column;
  gap: 3px;
  padding: 0 0 13px;
  overflow: hidden;
  border: 1px solid var(--border);
  border-radius: 10px;
  background: var(--surface);
  text-align: left;
  cursor: pointer;
}
.example-card:hover {
  border-color: var(--accent);
}
.example-picture {
  position: relative;
  width: 100%;
  margin-bottom: 8px;
  border-bottom: 1px solid var(--grid-line);
  aspect-ratio: 2;
}
.example-picture img {
  position: absolute;
  width: 100%;
  height: 100%;
}
.example-run {
  position: absolute;
  right: 8px;
  bottom: 8px;
  display: none;
  align-items: center;
  gap: 5px;
  padding: 3px 10px;
  border-radius: 12px;
  background: var(--accent);
  color: var(--on-accent);
  font-size: 12px;
  font-weight: 550;
}
.example-card:is(:hover, :focus-visible) .example-run {
  display: flex;
}
.example-card > :is(b, small) {
  padding: 0 13px;
}
.example-card b {
  font-weight: 600;
}
.example-card small {
  display: -webkit-box;
  overflow: hidden;
  font-size: 12px;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
}
</style>
