<script setup lang="ts">
import PeriodicRow from './PeriodicRow.vue';
import type { Source } from '../source.ts';
import type { Edit } from '../useModelText.ts';
import FormSection from '../../ui/FormSection.vue';
import ValueInput from './ValueInput.vue';

/** `axes` are those of the domain, which need not be a box. */
defineProps<{ source: Source; axes: readonly string[] }>();
const emit = defineEmits<{ edit: Edit[] }>();
const BOX = ['domain', 'box'];
</script>

<template>
  <FormSection title="Geometry">
    <div v-for="axis in source.keysAt(BOX)" :key="axis" class="form-row">
      <span class="truncated">{{ axis }}</span>
      <template v-for="(end, index) in ['min', 'max']" :key="end">
        <span v-if="index > 0" class="muted">to</span>
        <ValueInput
          :label="axis + end"
          :value="source.textAt([...BOX, axis, index])"
          @typed="emit('edit', [[...BOX, axis, index], $event])"
        />
      </template>
    </div>
    <PeriodicRow :source="source" :axes="axes" @edit="(...edits) => emit('edit', ...edits)" />
  </FormSection>
</template>
