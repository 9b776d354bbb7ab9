<script setup lang="ts">
import { Check, Copy } from 'lucide-vue-next';
import { ref, useTemplateRef } from 'vue';
import { core } from '../client.ts';
import { useLatest } from '../composables/useLatest.ts';
import UiButton from '../ui/UiButton.vue';
import UiDialog from '../ui/UiDialog.vue';
import WarningList from '../ui/WarningList.vue';

const props = defineProps<{ runId: number }>();
defineEmits<{ close: [] }>();
const { value: text, error } = useLatest(
  () => props.runId,
  (runId) => core.methods(runId),
);
const area = useTemplateRef('area');
const isCopied = ref(false);

/** The clipboard's own interface needs a permission, and the shell grants none. */
function copy(): void {
  area.value?.select();
  isCopied.value = document.execCommand('copy');
}
</script>

<template>
  <UiDialog title="Methods" @close="$emit('close')">
    <textarea ref="area" class="methods-text" aria-label="Methods paragraph" readonly :value="text?.trim()" />
    <WarningList :warnings="[]" :error="error" />
    <UiButton class="methods-copy" variant="primary" :icon="isCopied ? Check : Copy" :disabled="!text" @click="copy">
      {{ isCopied ? 'Copied' : 'Copy' }}
    </UiButton>
  </UiDialog>
</template>

<style>
.methods-text {
  min-height: 120px;
  padding: 10px 12px;
  outline: none;
  line-height: 1.55;
  resize: none;
  field-sizing: content;
}
.methods-copy {
  align-self: end;
}
</style>
