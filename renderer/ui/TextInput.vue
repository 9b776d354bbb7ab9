<script setup lang="ts">
import { onBeforeUnmount, ref, watch } from 'vue';

/** It reports its text, or undefined for none, when the typing rests or ends. `fault` says why it cannot be taken. */
const props = defineProps<{
  label: string;
  value?: string;
  placeholder?: string;
  fault?: (text: string) => string | null;
}>();
const emit = defineEmits<{ typed: [text: string | undefined] }>();
const REST_MS = 350;

const draft = ref(props.value ?? '');
const complaint = ref<string | null>(null);
const isTyping = ref(false);
let timer: ReturnType<typeof setTimeout> | undefined;

function report(): void {
  if (timer === undefined) return;
  clearTimeout(timer);
  timer = undefined;
  const text = draft.value.trim();
  complaint.value = props.fault?.(text) ?? null;
  if (complaint.value === null && text !== (props.value ?? '')) emit('typed', text || undefined);
}

function reportSoon(): void {
  isTyping.value = true;
  clearTimeout(timer);
  timer = setTimeout(report, REST_MS);
}

function finish(): void {
  report();
  isTyping.value = false;
}

watch(
  () => props.value,
  (value) => isTyping.value || ([draft.value, complaint.value] = [value ?? '', null]),
);
onBeforeUnmount(report);
</script>

<template>
  <input
    v-model="draft"
    class="text-input"
    spellcheck="false"
    :placeholder="placeholder"
    :aria-label="label"
    :aria-invalid="complaint !== null"
    :title="complaint ?? label"
    @input="reportSoon"
    @keydown.enter="finish"
    @blur="finish"
  />
  <p v-if="complaint" class="text-input-complaint" role="alert">{{ complaint }}</p>
</template>

<style>
.text-input[aria-invalid='true'] {
  border-color: var(--danger);
  outline-color: var(--danger);
}
.form-row:has(.text-input-complaint) {
  flex-wrap: wrap;
}
.text-input-complaint {
  order: 1;
  width: 100%;
  color: var(--danger);
  font-size: var(--text-small);
}
</style>
