<script setup lang="ts">
import { ChevronLeft, ChevronRight, ChevronsLeft, ChevronsRight } from 'lucide-vue-next';
import { walkSelection } from '../actions/walking.ts';
import type { Located } from '../../core/figures/chart/states.ts';
import { walk } from '../results/walk.ts';
import UiButton from '../ui/UiButton.vue';
import UncertainValue from '../ui/UncertainValue.vue';
import type { Description } from './describe.ts';

defineProps<{ state: Description; located: Located }>();
const MOVES = [
  { icon: ChevronsLeft, label: 'Previous special point (Shift+←)', direction: -1, stride: 'point' },
  { icon: ChevronLeft, label: 'Previous state (←)', direction: -1, stride: 'step' },
  { icon: ChevronRight, label: 'Next state (→)', direction: 1, stride: 'step' },
  { icon: ChevronsRight, label: 'Next special point (Shift+→)', direction: 1, stride: 'point' },
] as const;
</script>

<template>
  <div class="state-summary">
    <div class="state-title">
      <h2 class="truncated">{{ state.title }}</h2>
      <template v-if="located.branch.length > 0">
        <UiButton
          v-for="{ icon, label, direction, stride } in MOVES"
          :key="label"
          :icon="icon"
          :label="label"
          :aria-disabled="walk(located, direction, stride) === null"
          @click="walkSelection(direction, stride)"
        />
      </template>
    </div>
    <dl v-if="state.headline.length > 0">
      <template v-for="entry in state.headline" :key="entry.name">
        <dt class="muted truncated">{{ entry.name }}</dt>
        <dd><UncertainValue :value="Number(entry.value)" :error="entry.error" /></dd>
      </template>
    </dl>
    <p v-if="state.stability" class="state-stability" :class="{ stable: state.stability.isStable }">
      {{ state.stability.text }}
    </p>
  </div>
</template>

<style>
.state-summary {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 8px;
  padding-bottom: 12px;
}
.state-title {
  display: flex;
  align-items: center;
  --control-height: 23px;
}
.state-title h2 {
  flex: 1;
  font-size: 15px;
  font-weight: 600;
}
.state-title [aria-disabled='true'] {
  opacity: 0.35;
}
.state-summary dl {
  padding: 8px 11px;
  border: 1px solid var(--border);
  border-radius: 8px;
  background: var(--surface);
}
.state-summary dt {
  font-size: var(--text-small);
}
.state-summary dd + dt {
  margin-top: 5px;
}
.state-summary dd:first-of-type .uncertain-value > :first-child {
  font-size: 19px;
  font-weight: 600;
  letter-spacing: -0.01em;
}
.state-stability {
  display: flex;
  align-items: center;
  gap: 7px;
  color: var(--unstable);
  font-size: 12px;
  font-weight: 500;
}
.state-stability::before {
  content: '';
  width: 18px;
  border-top: 2px dashed;
}
.state-stability.stable {
  color: var(--stable);
}
.state-stability.stable::before {
  border-top-style: solid;
}
</style>
