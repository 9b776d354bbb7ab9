<script setup lang="ts">
import { numberIn } from './numbers.ts';
import TextInput from './TextInput.vue';

/** With a `placeholder`, which says what then holds, it may be left empty. */
const props = defineProps<{
  label: string;
  value?: number | null;
  placeholder?: string;
  within?: readonly [number, number];
  fault?: (value: number) => string | null;
}>();
const emit = defineEmits<{ typed: [value: number | null] }>();

function faultOf(text: string): string | null {
  if (text === '' && props.placeholder) return null;
  const value = numberIn(text);
  const [least, most] = props.within ?? [-Infinity, Infinity];
  if (value >= least && value <= most) return props.fault?.(value) ?? null;
  return props.within ? `Give a number from ${least} to ${most}.` : 'Give a number.';
}
</script>

<template>
  <TextInput
    :label="label"
    :placeholder="placeholder"
    :value="typeof value === 'number' ? String(value) : undefined"
    :fault="faultOf"
    @typed="emit('typed', $event === undefined ? null : numberIn($event))"
  />
</template>
