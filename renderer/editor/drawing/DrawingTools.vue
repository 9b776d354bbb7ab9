<script setup lang="ts">
import { Circle, Grid3x3, MousePointer2, Pentagon, Square } from 'lucide-vue-next';
import { shortNumber } from '../../../core/figures/chart/ticks.ts';
import UiButton from '../../ui/UiButton.vue';
import UiSelect from '../../ui/UiSelect.vue';
import type { Figure } from './figures.ts';
import { TOOL_KEYS, type Drawing } from './useDrawing.ts';

const props = defineProps<{ drawing: Drawing }>();
const emit = defineEmits<{ taken: [] }>();
const { snaps, step } = props.drawing;
const { kind, role } = props.drawing.pen;
const TOOLS = [
  { tool: 'box', icon: Square },
  { tool: 'circle', icon: Circle },
  { tool: 'polygon', icon: Pentagon },
] as const;
const ROLES = [
  { value: 'remove', label: 'to remove' },
  { value: 'refine', label: 'to refine in' },
  { value: 'outline', label: 'as the outline' },
] as const;

function take(tool: Figure['kind'] | null): void {
  kind.value = tool;
  emit('taken');
}
</script>

<template>
  <UiButton :icon="MousePointer2" label="Select (Esc)" :pressed="kind === null" @click="take(null)" />
  <UiButton
    v-for="{ tool, icon } in TOOLS"
    :key="tool"
    :icon="icon"
    :label="`Draw a ${tool} (${TOOL_KEYS[tool]})`"
    :pressed="kind === tool"
    @click="take(tool)"
  />
  <UiSelect v-model="role" label="What the shape is for" :options="ROLES" />
  <UiButton :icon="Grid3x3" label="Snap to the grid" :pressed="snaps" @click="snaps = !snaps">
    {{ snaps ? `Snap ${shortNumber(step)}` : 'Snap' }}
  </UiButton>
</template>
