<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Figure } from '../../core/figures/figure.ts';
import { exportFile } from '../actions/exports.ts';
import { messageOf } from '../composables/useLatest.ts';
import { useExporting } from '../stores/exporting.ts';
import NumberInput from '../ui/NumberInput.vue';
import UiButton from '../ui/UiButton.vue';
import UiSelect from '../ui/UiSelect.vue';
import WarningList from '../ui/WarningList.vue';

/** The format and the button that writes the file. `name` is suggested for it. */
const props = defineProps<{ figure: Figure; name: string }>();
const emit = defineEmits<{ saved: [] }>();
const FORMATS = [
  { value: 'pdf', label: 'PDF' },
  { value: 'svg', label: 'SVG' },
  { value: 'png', label: 'PNG' },
  { value: 'csv', label: 'CSV of the data' },
] as const;

const choices = useExporting();
const extensions = computed(() => [...new Set([choices.format, ...FORMATS.map(({ value }) => value)])]);
const isSaving = ref(false);
const failure = ref<string | null>(null);

async function save(): Promise<void> {
  [isSaving.value, failure.value] = [true, null];
  try {
    const request = { what: 'figure', figure: props.figure, dpi: choices.dpi } as const;
    if (await exportFile(request, `${props.name}.${choices.format}`, extensions.value)) emit('saved');
  } catch (error) {
    failure.value = messageOf(error);
  }
  isSaving.value = false;
}
</script>

<template>
  <div class="save-controls form-section">
    <WarningList :warnings="[]" :error="failure" />
    <div class="form-row">
      <span class="truncated muted">Format</span>
      <UiSelect v-model="choices.format" label="Format" :options="FORMATS" />
      <template v-if="choices.format === 'png'">
        <NumberInput label="Dots per inch" :value="choices.dpi" :within="[30, 2400]" @typed="choices.dpi = $event!" />
        <span class="muted">dpi</span>
      </template>
    </div>
    <div class="save-controls-buttons">
      <slot />
      <UiButton variant="primary" :disabled="isSaving || figure.panels.length === 0" @click="save">
        {{ isSaving ? 'Exporting…' : 'Export…' }}
      </UiButton>
    </div>
  </div>
</template>

<style>
.save-controls {
  flex: none;
  padding: 10px 12px 12px;
  border-top: 1px solid var(--border);
}
.save-controls-buttons {
  display: flex;
  gap: 6px;
  margin-top: 4px;
}
.save-controls-buttons .ui-button {
  flex: 1;
}
</style>
