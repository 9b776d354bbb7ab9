<script setup lang="ts">
import { computed } from 'vue';
import type { MeshOutline } from '../../../core/studies/views/outline-types.ts';
import FormSection from '../../ui/FormSection.vue';
import { conditionOf, OTHERS, setCondition } from './conditions.ts';
import { boundariesOf, isDomainBox, UNNAMED } from './figures.ts';
import SettledInput from './SettledInput.vue';
import { nameBoundary } from './shape-edits.ts';
import type { Drawing } from './useDrawing.ts';

const props = defineProps<{ drawing: Drawing; name: string; mesh: MeshOutline | null }>();
const { plan, choice, choose, attempt } = props.drawing;
const NOTES = {
  seam: 'It is joined to the opposite end, and takes no condition.',
  pole: 'It is the axis, and takes no condition.',
};

const role = computed(() => {
  const roles = props.mesh?.picture?.boundaries.filter(({ name }) => name === props.name).map((each) => each.role);
  return roles?.includes('wall') ? 'wall' : (roles?.at(0) ?? 'wall');
});
const isBoxSide = computed(() => choice.value.figure !== null && isDomainBox(choice.value.figure));
/** Whether the name is that of the whole of a polygon, of which one side is chosen. */
const isShared = computed(() => {
  const { figure, side } = choice.value;
  return figure?.kind === 'polygon' && side !== null && new Set(boundariesOf(figure)).size === 1;
});
const fallback = computed(() => conditionOf(plan.value.source, OTHERS));

function rename(name: string): void {
  const { figure, side } = choice.value;
  if (figure && name) attempt(() => nameBoundary(plan.value, figure, side, name));
}
</script>

<template>
  <FormSection :title="choice.side === null ? 'Boundary' : 'Boundary of this side'">
    <template v-if="isShared" #actions>
      <button type="button" class="boundary-whole" @click="choose(choice.figure!.id)">All sides</button>
    </template>
    <div class="form-row">
      <span class="truncated">Name</span>
      <SettledInput
        label="Name of the boundary"
        :value="name === UNNAMED ? '' : name"
        :placeholder="UNNAMED"
        :disabled="choice.figure === null || role === 'seam'"
        @settled="rename"
      />
    </div>
    <p v-if="role !== 'wall'" class="muted drawing-note">{{ NOTES[role] }}</p>
    <SettledInput
      v-else
      label="Condition"
      :value="conditionOf(plan.source, name)"
      :title="conditionOf(plan.source, name)"
      :placeholder="fallback ? `As others: ${fallback}` : 'Condition, as u = 0'"
      @settled="attempt(() => setCondition(name, $event))"
    />
    <p v-if="isBoxSide && mesh?.isBox && role !== 'seam'" class="muted drawing-note">
      Another name makes the box a polygon, which is meshed freely and not as a grid.
    </p>
  </FormSection>
</template>

<style>
.boundary-whole {
  padding: 0;
  border: none;
  background: none;
  color: var(--accent);
  font-size: var(--text-small);
  cursor: pointer;
}
</style>
