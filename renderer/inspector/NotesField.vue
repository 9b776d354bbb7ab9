<script setup lang="ts">
import { onBeforeUnmount, ref, watch } from 'vue';
import { useProject } from '../stores/project.ts';
import { useToasts } from '../stores/toasts.ts';

/** Give it a key, so that a draft never passes to another owner. */
const props = defineProps<{
  label: string;
  notes: string;
  ownerId: number;
  save: (id: number, notes: string) => Promise<void>;
}>();
const SAVE_DELAY_MS = 500;
const project = useProject();
const draft = ref(props.notes);
const isTyping = ref(false);
let timer: ReturnType<typeof setTimeout> | undefined;

function flush(): void {
  if (timer === undefined) return;
  clearTimeout(timer);
  timer = undefined;
  void useToasts().attempt(() => props.save(props.ownerId, draft.value));
}

function saveSoon(): void {
  clearTimeout(timer);
  timer = setTimeout(flush, SAVE_DELAY_MS);
}

watch(
  () => props.notes,
  (notes) => isTyping.value || (draft.value = notes),
);
onBeforeUnmount(flush);
</script>

<template>
  <textarea
    v-model="draft"
    class="notes-field"
    :aria-label="label"
    :placeholder="label"
    :readonly="!project.isWritable"
    @input="saveSoon"
    @focus="isTyping = true"
    @blur="((isTyping = false), flush())"
  />
</template>

<style>
.notes-field {
  display: block;
  width: 100%;
  min-height: 44px;
  margin-top: 6px;
  resize: none;
  field-sizing: content;
}
</style>
