<script setup lang="ts">
import { nextTick, ref, watch } from 'vue';

/** It reports its text only on Enter or on leaving, as half a name must not be acted on. */
const props = defineProps<{ label: string; value: string }>();
const emit = defineEmits<{ settled: [value: string] }>();
const draft = ref(props.value);
const reset = (): string => (draft.value = props.value);
watch(() => props.value, reset);

function settle(): void {
  if (draft.value.trim() !== props.value) emit('settled', draft.value.trim());
  void nextTick(reset);
}
</script>

<template>
  <input
    v-model="draft"
    class="mono"
    :aria-label="label"
    spellcheck="false"
    @keydown.enter="settle"
    @keydown.esc="reset"
    @blur="settle"
  />
</template>
