<script setup lang="ts">
import { computed } from 'vue';
import { PRESETS, type Page } from '../../../core/figures/figure.ts';
import FormSection from '../../ui/FormSection.vue';
import NumberInput from '../../ui/NumberInput.vue';
import UiSelect from '../../ui/UiSelect.vue';

const props = defineProps<{ page: Page }>();
const emit = defineEmits<{ change: [changes: Partial<Page>] }>();

type Preset = keyof typeof PRESETS;
const PRESET_NAMES: Record<Preset, string> = { column: 'One column', 'two-columns': 'Two columns', slide: 'Slide' };
const FONTS = [
  { value: 'serif', label: 'Serif' },
  { value: 'sans', label: 'Sans serif' },
] as const;
const STYLES = [
  { value: 'colour', label: 'Colour, colour-blind safe' },
  { value: 'greyscale', label: 'Greyscale' },
] as const;

const presets = Object.entries(PRESET_NAMES).map(([value, label]) => ({ value: value as Preset, label }));
const preset = computed({
  get: (): Preset | 'own' => presets.find(({ value }) => PRESETS[value].width === props.page.width)?.value ?? 'own',
  set: (name) => name !== 'own' && emit('change', PRESETS[name]),
});
const options = computed(() =>
  preset.value === 'own' ? [...presets, { value: preset.value, label: 'Custom' }] : presets,
);
</script>

<template>
  <FormSection title="Page">
    <div class="form-row">
      <span class="truncated muted">Preset</span>
      <UiSelect v-model="preset" label="Preset" :options="options" />
    </div>
    <div class="form-row">
      <span class="truncated muted">Size</span>
      <NumberInput
        label="Width in millimetres"
        :value="page.width"
        :within="[20, 1200]"
        @typed="emit('change', { width: $event! })"
      />
      <span class="muted">×</span>
      <NumberInput
        label="Height in millimetres"
        placeholder="auto"
        :value="page.height"
        :within="[15, 1200]"
        @typed="emit('change', { height: $event })"
      />
      <span class="muted">mm</span>
    </div>
    <div class="form-row">
      <span class="truncated muted">Font</span>
      <UiSelect
        class="wide"
        label="Font"
        :options="FONTS"
        :model-value="page.font"
        @update:model-value="emit('change', { font: $event })"
      />
      <NumberInput
        label="Font size in points"
        :value="page.fontSize"
        :within="[4, 72]"
        @typed="emit('change', { fontSize: $event! })"
      />
      <span class="muted">pt</span>
    </div>
    <div class="form-row">
      <span class="truncated muted">Style</span>
      <UiSelect
        label="Style"
        :options="STYLES"
        :model-value="page.style"
        @update:model-value="emit('change', { style: $event })"
      />
    </div>
    <slot />
  </FormSection>
</template>
