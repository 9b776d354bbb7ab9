<script setup lang="ts">
import { X } from 'lucide-vue-next';
import { computed } from 'vue';
import type { Overlay } from '../../../core/figures/figure.ts';
import { useOverlays } from '../../stores/overlays.ts';
import TextInput from '../../ui/TextInput.vue';
import UiButton from '../../ui/UiButton.vue';
import UiSelect from '../../ui/UiSelect.vue';
import WarningList from '../../ui/WarningList.vue';

const props = defineProps<{ overlay: Overlay }>();
const emit = defineEmits<{ change: [overlay: Overlay]; remove: [] }>();
const NONE = -1;
const AXES = [
  { title: 'Horizontal', value: 'x', error: 'xError' },
  { title: 'Vertical', value: 'y', error: 'yError' },
] as const;

const table = computed(() => useOverlays().table(props.overlay.tableId));
const columns = computed(() => table.value?.columns.map(({ name }, value) => ({ value, label: name })) ?? []);
const change = (changes: Partial<Overlay>): void => emit('change', { ...props.overlay, ...changes });
</script>

<template>
  <div class="form-section" role="group" :aria-label="overlay.label">
    <div class="form-row">
      <span class="truncated muted">Data</span>
      <TextInput label="Name in the legend" :value="overlay.label" @typed="change({ label: $event })" />
      <UiButton :icon="X" label="Remove these data" @click="emit('remove')" />
    </div>
    <div v-for="{ title, value, error } in AXES" :key="value" class="form-row">
      <span class="truncated muted">{{ title }}</span>
      <UiSelect
        :label="`${title} column`"
        :options="columns"
        :model-value="overlay[value]"
        @update:model-value="change({ [value]: $event })"
      />
      <span class="muted">±</span>
      <UiSelect
        :label="`${title} error bars`"
        :options="[{ value: NONE, label: 'none' }, ...columns]"
        :model-value="overlay[error] ?? NONE"
        @update:model-value="change({ [error]: $event === NONE ? undefined : $event })"
      />
    </div>
    <label class="form-check">
      <input type="checkbox" :checked="overlay.joined" @change="change({ joined: !overlay.joined })" />
      Join the points
    </label>
    <WarningList :warnings="table?.warnings ?? []" />
  </div>
</template>
