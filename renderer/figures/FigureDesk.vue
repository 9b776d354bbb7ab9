<script setup lang="ts">
import type { Figure } from '../../core/figures/figure.ts';
import PagePreview from './PagePreview.vue';
import SaveControls from './SaveControls.vue';
import FigureSettings from './settings/FigureSettings.vue';
import { usePreview } from './usePreview.ts';

/** A figure's preview beside its settings. While it `isHidden`, nothing is drawn. */
const props = defineProps<{ figure: Figure; name: string; isHidden?: boolean; disabled?: boolean }>();
defineEmits<{ change: [figure: Figure]; saved: [] }>();
const preview = usePreview(() => (props.isHidden ? null : props.figure));
</script>

<template>
  <div class="figure-desk">
    <div>
      <PagePreview :preview="preview" />
      <div class="figure-desk-side">
        <FigureSettings
          v-bind="{ figure, disabled }"
          :preview="preview.value.value"
          :is-busy="preview.loading.value"
          @change="$emit('change', $event)"
        >
          <template #add><slot name="add" /></template>
        </FigureSettings>
        <slot name="notices" />
        <SaveControls v-bind="{ figure, name }" @saved="$emit('saved')"><slot name="buttons" /></SaveControls>
      </div>
    </div>
  </div>
</template>

<style>
.figure-desk {
  container-type: size;
}
.figure-desk > div {
  display: flex;
  height: 100%;
}
.figure-desk-side {
  display: flex;
  flex: none;
  flex-direction: column;
  width: 288px;
  border-left: 1px solid var(--border);
}
.figure-desk-side > .warning-list {
  padding: 6px 12px;
}
/* In a quarter of the window there is room for the page alone, and the settings follow below it. */
@container (width < 540px) {
  .figure-desk > div {
    display: block;
    overflow-y: auto;
  }
  .figure-desk .page-preview {
    height: 85cqh;
  }
  .figure-desk-side {
    width: auto;
    border-left: none;
  }
}
</style>
