<script setup lang="ts">
import { ChevronDown } from 'lucide-vue-next';
import { computed, ref, useId, watch } from 'vue';
import UiButton from '../../ui/UiButton.vue';
import UiMenu from '../../ui/UiMenu.vue';

const props = defineProps<{
  /** The first is what an empty input stands for. */
  suggestions: readonly string[];
  mistake: string | null;
}>();
const text = defineModel<string>({ required: true });

const draft = ref(text.value);
const isOpen = ref(false);
const mistakeId = useId();
watch(text, (value) => (draft.value = value));

function choose(value: string): void {
  text.value = draft.value = value.trim();
}

const items = computed(() => props.suggestions.map((title) => ({ title, run: () => choose(title) })));
</script>

<template>
  <div class="expression-input">
    <input
      v-model="draft"
      class="mono"
      aria-label="Expression"
      title="A field or any expression. Enter draws it, and ↓ lists suggestions."
      spellcheck="false"
      autocomplete="off"
      :placeholder="suggestions[0]"
      :aria-invalid="mistake !== null"
      :aria-describedby="mistake === null ? undefined : mistakeId"
      @change="choose(draft)"
      @keydown.enter="choose(draft)"
      @keydown.esc="draft = text"
      @keydown.down.prevent.stop="isOpen = true"
    />
    <UiMenu v-model:open="isOpen" :items="items">
      <UiButton :icon="ChevronDown" label="Suggestions" tabindex="-1" />
    </UiMenu>
    <p v-if="mistake !== null" :id="mistakeId" class="expression-mistake" role="alert">{{ mistake }}</p>
  </div>
</template>

<style>
.expression-input {
  position: relative;
  display: flex;
  flex: 1 1 96px;
  max-width: 240px;
}
.expression-input input {
  width: 100%;
  padding-right: 24px;
}
.expression-input input[aria-invalid='true'] {
  border-color: var(--danger);
  outline-color: var(--danger);
}
.expression-input .ui-button.square {
  position: absolute;
  top: 3px;
  right: 3px;
  width: 20px;
  height: 20px;
  border-radius: 4px;
}
.expression-mistake {
  position: absolute;
  top: calc(100% + 4px);
  left: 0;
  z-index: 3;
  width: max-content;
  max-width: min(420px, 100cqw - 16px);
  padding: 4px 8px;
  border: 1px solid var(--danger);
  border-radius: var(--radius);
  background: var(--surface-raised);
  box-shadow: var(--shadow);
  color: var(--danger);
  overflow-wrap: anywhere;
  user-select: text;
}
</style>
