<script setup lang="ts">
import { TriangleAlert } from 'lucide-vue-next';
import { computed, onWatcherCleanup, ref, watchEffect } from 'vue';
import type { Preview } from '../../core/jobs/exports/request.ts';
import type { Latest } from '../composables/useLatest.ts';
import EmptyState from '../ui/EmptyState.vue';
import UiButton from '../ui/UiButton.vue';
import UiSpinner from '../ui/UiSpinner.vue';
import WarningList from '../ui/WarningList.vue';

/** The page is an image, so that nothing in it can run or fetch. */
const props = defineProps<{ preview: Latest<Preview> }>();
const { value: drawn, loading, error } = props.preview;
const MILLIMETRES_PER_PIXEL = 25.4 / 96;

const address = ref('');
watchEffect(() => {
  if (drawn.value === null) return;
  const url = URL.createObjectURL(new Blob([drawn.value.svg], { type: 'image/svg+xml' }));
  address.value = url;
  onWatcherCleanup(() => URL.revokeObjectURL(url));
});

const pixels = ref<readonly [number, number] | null>(null);
const measure = ({ target }: Event): void => {
  const { naturalWidth, naturalHeight } = target as HTMLImageElement;
  pixels.value = [naturalWidth, naturalHeight];
};
const size = computed(() => pixels.value?.map((side) => Math.round(side * MILLIMETRES_PER_PIXEL)).join(' × '));
const fits = ref(true);
</script>

<template>
  <div class="page-preview" :aria-busy="loading">
    <EmptyState v-if="error" role="alert" title="The figure cannot be drawn" :icon="TriangleAlert">
      {{ error }}
    </EmptyState>
    <template v-else-if="drawn">
      <div class="page-preview-desk" :class="{ fits }" :style="{ '--aspect': pixels ? pixels[0] / pixels[1] : 1 }">
        <img :src="address" alt="Preview of the figure" draggable="false" @load="measure" />
      </div>
      <WarningList :warnings="drawn.warnings" />
      <footer>
        <span v-if="size" class="muted">{{ size }} mm</span>
        <UiSpinner v-if="loading" label="Drawing" />
        <UiButton :pressed="!fits" title="As large as it prints, at 96 pixels to the inch" @click="fits = !fits">
          Actual Size
        </UiButton>
      </footer>
    </template>
    <EmptyState v-else-if="loading" title="Drawing" :icon="UiSpinner"
      >Modes and pseudospectra of a large problem take a while.</EmptyState
    >
  </div>
</template>

<style>
.page-preview {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
  background: var(--surface-sunken);
}
.page-preview-desk {
  display: flex;
  flex: 1;
  padding: 16px 16px 8px;
  overflow: auto;
  container-type: size;
}
.page-preview img {
  margin: auto;
  background: #fff;
  box-shadow: 0 1px 5px rgb(0 0 0 / 22%);
}
.page-preview .fits img {
  width: min(100cqw, 100cqh * var(--aspect));
}
.page-preview .warning-list {
  padding: 0 16px;
}
.page-preview footer {
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 0 7px 4px 16px;
  font-size: 12px;
}
.page-preview footer .ui-button {
  margin-left: auto;
}
</style>
