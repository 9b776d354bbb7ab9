<script setup lang="ts">
import { Palette } from 'lucide-vue-next';
import { computed, ref, watch } from 'vue';
import { numberIn } from '../../../ui/numbers.ts';
import UiButton from '../../../ui/UiButton.vue';
import UiPopover from '../../../ui/UiPopover.vue';
import UiSelect from '../../../ui/UiSelect.vue';
import { COLOUR_MAPS } from '../../../../core/figures/field/colour-maps.ts';
import type { Range } from '../../../../core/figures/field/ranges.ts';
import type { MapChoice } from './choices.ts';
import type { Colouring } from './useColouring.ts';

const props = defineProps<{ colouring: Colouring | null }>();
const map = defineModel<MapChoice>('map', { required: true });
const fixedRange = defineModel<Range | null>('fixedRange', { required: true });

const MAPS = Object.entries({ automatic: 'Automatic', ...COLOUR_MAPS }).map(([value, label]) => ({
  value: value as MapChoice,
  label,
}));

const texts = ref(['', '']);
const isRefused = ref(false);
watch(
  () => props.colouring?.range,
  (range) => {
    const digits = range ? 4 + Math.max(Math.ceil(Math.log10(Math.abs(range.high) / (range.high - range.low))), 0) : 4;
    texts.value = range ? [range.low, range.high].map((end) => String(Number(end.toPrecision(digits)))) : ['', ''];
    isRefused.value = false;
  },
  { immediate: true },
);

function apply(): void {
  const [low, high] = texts.value.map(numberIn);
  isRefused.value = !(low < high && Number.isFinite(high - low));
  if (!isRefused.value) fixedRange.value = { low, high };
}

const whole = computed(() => {
  const extremes = props.colouring?.extremes;
  return extremes && extremes.low < extremes.high ? extremes : null;
});
</script>

<template>
  <UiPopover>
    <template #trigger>
      <UiButton :icon="Palette" label="Colours and range" :class="{ 'range-is-fixed': fixedRange }" />
    </template>
    <div class="colour-settings">
      <span class="muted">Colours</span>
      <UiSelect v-model="map" label="Colour map" :options="MAPS" />
      <span class="muted">Range</span>
      <div>
        <input v-model="texts[0]" aria-label="Lowest value" :aria-invalid="isRefused" @change="apply" />
        <span class="muted">to</span>
        <input v-model="texts[1]" aria-label="Highest value" :aria-invalid="isRefused" @change="apply" />
      </div>
      <p v-if="isRefused" role="alert">Give two numbers, the lower one first.</p>
      <div>
        <UiButton variant="outlined" :pressed="fixedRange === null" @click="fixedRange = null">Automatic</UiButton>
        <UiButton variant="outlined" title="Keep this range along the branch" @click="apply">Hold</UiButton>
        <UiButton
          variant="outlined"
          title="From the least value to the greatest"
          :disabled="!whole"
          @click="fixedRange = whole"
        >
          Full
        </UiButton>
      </div>
    </div>
  </UiPopover>
</template>

<style>
.colour-settings {
  display: grid;
  grid-template-columns: auto 196px;
  align-items: center;
  gap: 6px 10px;
  padding: 6px;
  font-size: 12px;
}
.colour-settings > :is(div, p) {
  display: flex;
  grid-column: 2;
  align-items: center;
  gap: 6px;
}
.colour-settings > div > :is(input, button) {
  flex: 1;
}
.colour-settings > p {
  color: var(--danger);
}
.ui-button.square.range-is-fixed {
  color: var(--accent);
}
</style>
