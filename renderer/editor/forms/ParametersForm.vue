<script setup lang="ts">
import { Plus, X } from 'lucide-vue-next';
import { computed, nextTick, ref, useTemplateRef } from 'vue';
import { useToasts } from '../../stores/toasts.ts';
import UiButton from '../../ui/UiButton.vue';
import type { Source } from '../source.ts';
import type { Edit } from '../useModelText.ts';
import FormSection from '../../ui/FormSection.vue';
import ValueInput from './ValueInput.vue';

const props = defineProps<{ source: Source }>();
const emit = defineEmits<{ edit: Edit[] }>();
const names = computed(() => props.source.keysAt(['parameters']));
/** Null unless one is being added. */
const newName = ref<string | null>(null);
const nameInput = useTemplateRef('nameInput');

async function begin(): Promise<void> {
  newName.value = '';
  await nextTick();
  nameInput.value?.focus();
}

/** The field stays, for the next one. */
function add(): void {
  const name = newName.value?.trim();
  if (!name) return;
  if (names.value.includes(name)) return useToasts().show(`There is a parameter ${name} already.`, 'refusal');
  emit('edit', [['parameters', name], 1]);
  newName.value = '';
}
</script>

<template>
  <FormSection title="Parameters">
    <template #actions><UiButton :icon="Plus" label="Add a parameter" @click="begin" /></template>
    <div v-for="name in names" :key="name" class="form-row">
      <span class="truncated" :title="name">{{ name }}</span>
      <ValueInput
        :label="name"
        :value="source.textAt(['parameters', name])"
        @typed="emit('edit', [['parameters', name], $event])"
      />
      <UiButton :icon="X" :label="`Remove ${name}`" @click="emit('edit', [['parameters', name], null])" />
    </div>
    <input
      v-if="newName !== null"
      ref="nameInput"
      v-model="newName"
      aria-label="Name of the new parameter"
      placeholder="Name, then Enter"
      spellcheck="false"
      @keydown.enter="add"
      @keydown.esc="newName = null"
      @blur="newName = null"
    />
  </FormSection>
</template>
