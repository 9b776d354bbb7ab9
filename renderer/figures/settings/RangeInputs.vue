<script setup lang="ts">
import NumberInput from '../../ui/NumberInput.vue';

type Ends = readonly [number | null, number | null];

/** An empty end follows the data. */
const { ends = [null, null] } = defineProps<{ name: string; ends?: Ends }>();
const emit = defineEmits<{ change: [ends: Ends] }>();

/** A zoom's ends have more digits than anyone needs to read. */
function shown(end: number | null): number | null {
  const [low, high] = ends;
  if (end === null || low === null || high === null) return end;
  const digits = 4 + Math.ceil(Math.log10(Math.max(Math.abs(end / (high - low)), 1)));
  return String(end).length > 12 ? Number(end.toPrecision(Math.min(digits, 17))) : end;
}

const order = (low: number | null, high: number | null): string | null =>
  low === null || high === null || low < high ? null : 'The lower limit comes first.';
</script>

<template>
  <NumberInput
    :label="`Lower limit of ${name}`"
    placeholder="auto"
    :value="shown(ends[0])"
    :fault="(low) => order(low, ends[1])"
    @typed="emit('change', [$event, ends[1]])"
  />
  <span class="muted">to</span>
  <NumberInput
    :label="`Upper limit of ${name}`"
    placeholder="auto"
    :value="shown(ends[1])"
    :fault="(high) => order(ends[0], high)"
    @typed="emit('change', [ends[0], $event])"
  />
</template>
