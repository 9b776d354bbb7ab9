<script setup lang="ts">
import { computed } from 'vue';
import type { MeshOutline } from '../../../core/studies/views/outline-types.ts';
import UiSelect from '../../ui/UiSelect.vue';
import type { Path, Source } from '../source.ts';
import type { Edit } from '../useModelText.ts';
import FormSection from '../../ui/FormSection.vue';
import ValueInput from './ValueInput.vue';

/** `scope` is a study with a resolution of its own, or '' for the file. */
const props = defineProps<{ source: Source; scope: string; mesh: MeshOutline | null }>();
const emit = defineEmits<{ edit: Edit[]; scope: [study: string] }>();
const DEFAULT_ACCURACY = '1e-3';
const MODES = [
  { value: 'refined', label: 'Refined to an accuracy' },
  { value: 'fixed', label: 'Fixed' },
];

const at = (...keys: string[]): Path => [...(props.scope ? ['studies', props.scope] : []), 'resolution', ...keys];
/** Only a tensor grid has a number of elements along each axis. */
const axes = computed(() => (props.mesh?.isBox === false ? [] : props.source.keysAt(['domain', 'box'])));
const isFixed = computed(() => props.source.keysAt(at()).some((key) => key === 'order' || key === 'elements'));
const scopes = computed(() => {
  const studies = props.source.keysAt(['studies']);
  const own = studies.filter((study) => props.source.keysAt(['studies', study, 'resolution']).length > 0);
  return [...own.map((study) => ({ value: study, label: `For ${study}` })), { value: '', label: 'By default' }];
});

const written = (axis: string): string =>
  props.source.textAt(at('elements', axis)) || props.source.textAt(at('elements'));
const drawn = (axis: string): number => props.mesh?.axes.find(({ name }) => name === axis)?.elements ?? 4;
const byAxis = (count: (axis: string) => unknown): unknown =>
  Object.fromEntries(axes.value.map((axis) => [axis, count(axis)]));

/** What is set comes before what is removed, so that the entry keeps its place. */
function setMode(mode: string): void {
  if (mode === 'fixed') {
    const elements = axes.value.length > 0 ? byAxis(drawn) : null;
    emit('edit', [at('order'), props.mesh?.order || 4], [at('elements'), elements], [at('accuracy'), null]);
  } else {
    const accuracy = props.source.textAt(at('accuracy')) || DEFAULT_ACCURACY;
    emit('edit', [at('accuracy'), accuracy], [at('order'), null], [at('elements'), null]);
  }
}

function setElements(axis: string, count: string): void {
  if (props.source.keysAt(at('elements')).includes(axis)) emit('edit', [at('elements', axis), count]);
  else emit('edit', [at('elements'), byAxis((each) => (each === axis ? count : written(each) || drawn(each)))]);
}
</script>

<template>
  <FormSection title="Mesh">
    <template v-if="scopes.length > 1" #actions>
      <UiSelect label="Whose mesh" :options="scopes" :model-value="scope" @update:model-value="emit('scope', $event)" />
    </template>
    <div class="form-row">
      <span class="truncated">Grid</span>
      <UiSelect
        label="Grid"
        :options="MODES"
        :model-value="isFixed ? 'fixed' : 'refined'"
        @update:model-value="setMode"
      />
    </div>
    <template v-if="isFixed">
      <div class="form-row">
        <span class="truncated">Order</span>
        <ValueInput
          label="Order"
          :placeholder="mesh?.order"
          :value="source.textAt(at('order'))"
          @typed="emit('edit', [at('order'), $event])"
        />
      </div>
      <div v-if="axes.length > 0" class="form-row">
        <span class="truncated">Elements</span>
        <template v-for="(axis, index) in axes" :key="axis">
          <span v-if="index > 0" class="muted">×</span>
          <ValueInput
            :label="`Elements along ${axis}`"
            :placeholder="drawn(axis)"
            :value="written(axis)"
            @typed="setElements(axis, $event)"
          />
        </template>
      </div>
    </template>
    <div v-else class="form-row">
      <span class="truncated">Accuracy</span>
      <ValueInput
        label="Accuracy"
        :placeholder="DEFAULT_ACCURACY"
        :value="source.textAt(at('accuracy'))"
        @typed="emit('edit', [at('accuracy'), $event])"
      />
    </div>
  </FormSection>
</template>
