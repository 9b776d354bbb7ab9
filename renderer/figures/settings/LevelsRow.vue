<script setup lang="ts">
import TextInput from '../../ui/TextInput.vue';
import { levelsIn, levelsText } from './levels.ts';

const props = defineProps<{ levels?: number | readonly number[]; takesCount: boolean }>();
const emit = defineEmits<{ change: [levels: number | number[] | undefined] }>();

function fault(text: string): string | null {
  const levels = levelsIn(text, props.takesCount);
  if (text === '') return null;
  if (typeof levels === 'number') return levels >= 2 && levels <= 100 ? null : 'Give from 2 to 100 levels.';
  if (levels.some(Number.isNaN)) return 'Give numbers with commas between them.';
  if (props.takesCount) return levels.length > 1 ? null : 'Give at least two levels.';
  return levels[0] > 0 ? null : 'Give positive values.';
}
</script>

<template>
  <div class="form-row">
    <span class="truncated muted">Levels</span>
    <TextInput
      label="Contour levels"
      :placeholder="takesCount ? 'How many, or a list' : 'Values of ε, as 1e-3, 1e-2'"
      :value="levelsText(levels)"
      :fault="fault"
      @typed="emit('change', $event === undefined ? undefined : levelsIn($event, takesCount))"
    />
  </div>
</template>
