<script setup lang="ts">
import { ref, watch } from 'vue';

const props = defineProps<{ label: string; value: string }>();
const emit = defineEmits<{ typed: [value: string] }>();
/** It differs from the text only by spaces at its ends, or by being empty. */
const draft = ref(props.value);

watch(
  () => props.value,
  (value) => value === draft.value.trim() || (draft.value = value),
);

function onInput(): void {
  const typed = draft.value.trim();
  if (typed !== '' && typed !== props.value) emit('typed', typed);
}
</script>

<template>
  <input v-model="draft" class="mono" :aria-label="label" spellcheck="false" @input="onInput" @blur="draft = value" />
</template>
