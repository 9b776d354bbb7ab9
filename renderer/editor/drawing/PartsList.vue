<script setup lang="ts">
import { Circle, Pentagon, Square, X } from 'lucide-vue-next';
import { computed } from 'vue';
import type { Formulas, MeshOutline } from '../../../core/studies/views/outline-types.ts';
import UiButton from '../../ui/UiButton.vue';
import FormSection from '../../ui/FormSection.vue';
import { colourOfWall } from '../picture/legend.ts';
import { conditioned, conditionOf, OTHERS, setCondition } from './conditions.ts';
import { titleOf } from './figures.ts';
import type { Drawing } from './useDrawing.ts';

const props = defineProps<{ drawing: Drawing; mesh: MeshOutline | null; lines: Formulas['boundaries'] }>();
const { plan, choice, choose, chooseBoundary, attempt } = props.drawing;
const ICONS = { box: Square, circle: Circle, polygon: Pentagon };

const walls = computed(() =>
  props.mesh?.picture?.boundaries.flatMap(({ name, role }) => (role === 'wall' ? [name] : [])).sort(),
);
/** Names that have conditions, though no wall bears them. */
const strays = computed(() => conditioned(plan.value.source).filter((name) => walls.value?.includes(name) === false));
const conditionFor = (name: string): string =>
  conditionOf(plan.value.source, name) || conditionOf(plan.value.source, OTHERS) || 'natural';
</script>

<template>
  <FormSection v-if="walls && walls.length + strays.length > 0" title="Boundaries" class="parts">
    <button
      v-for="name in walls"
      :key="name"
      type="button"
      :aria-pressed="name === choice.boundary"
      @click="chooseBoundary(name)"
    >
      <span class="mono" :style="{ color: colourOfWall(lines, name) }">{{ name }}</span>
      <span class="truncated muted mono">{{ conditionFor(name) }}</span>
    </button>
    <div v-for="name in strays" :key="name" class="parts-stray">
      <span class="truncated"
        ><span class="mono">{{ name }}</span> is no wall</span
      >
      <UiButton :icon="X" :label="`Remove the conditions on ${name}`" @click="attempt(() => setCondition(name, ''))" />
    </div>
  </FormSection>
  <FormSection v-if="plan.figures.length > 0" title="Shapes" class="parts">
    <button
      v-for="figure in plan.figures"
      :key="figure.id"
      type="button"
      :aria-pressed="figure.id === choice.figure?.id"
      @click="choose(figure.id)"
    >
      <component :is="ICONS[figure.kind]" :size="13" class="muted" />
      <span v-if="figure.name" class="truncated mono">{{ figure.name }}</span>
      <span :class="{ 'truncated muted': figure.name }">{{ titleOf(figure) }}</span>
    </button>
  </FormSection>
</template>

<style>
.form-section.parts {
  gap: 0;
}
.parts > button {
  display: flex;
  align-items: center;
  gap: 8px;
  height: 23px;
  margin: 0 -6px;
  padding: 0 6px;
  border: none;
  border-radius: 4px;
  background: none;
  white-space: nowrap;
}
.parts > button:hover {
  background: var(--surface-hover);
}
.parts > button[aria-pressed='true'] {
  background: var(--surface-selected);
}
.parts-stray {
  display: flex;
  align-items: center;
  justify-content: space-between;
  color: var(--danger);
}
</style>
