<script setup lang="ts">
import type { AxisSettings } from '../../../core/figures/figure.ts';
import TextInput from '../../ui/TextInput.vue';
import RangeInputs from './RangeInputs.vue';

/** `drawnTitle` is the label that the plot has by itself. */
const props = defineProps<{ name: 'x' | 'y'; axis?: AxisSettings; drawnTitle?: string; canBeLog: boolean }>();
const emit = defineEmits<{ change: [axis: AxisSettings] }>();
const change = (changes: AxisSettings): void => emit('change', { ...props.axis, ...changes });
</script>

<template>
  <div class="form-row starts-group">
    <span class="truncated muted">{{ name }} label</span>
    <TextInput
      :label="`Label of ${name}`"
      :placeholder="drawnTitle"
      :value="axis?.title"
      @typed="change({ title: $event })"
    />
    <label v-if="canBeLog" class="form-check">
      <input
        type="checkbox"
        :aria-label="`Logarithmic ${name}`"
        :checked="axis?.log"
        @change="change({ log: !axis?.log })"
      />
      log
    </label>
  </div>
  <div class="form-row">
    <span class="truncated muted">{{ name }} limits</span>
    <RangeInputs :name="name" :ends="axis?.limits" @change="change({ limits: $event })" />
  </div>
</template>
