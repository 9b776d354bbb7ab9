<script setup lang="ts">
import { PencilRuler } from 'lucide-vue-next';
import { computed } from 'vue';
import type { Formulas, MeshOutline } from '../../../core/studies/views/outline-types.ts';
import UiButton from '../../ui/UiButton.vue';
import { stretchOf } from '../picture/camera.ts';
import DomainPicture from '../picture/DomainPicture.vue';
import { extentOf } from '../picture/legend.ts';
import MeshCaption from '../picture/MeshCaption.vue';
import type { Source } from '../source.ts';

const props = defineProps<{ mesh: MeshOutline | null; source: Source; lines: Formulas['boundaries'] }>();
const emit = defineEmits<{ draw: [] }>();
const axes = computed(() => props.mesh?.axes ?? []);
const isToScale = computed(() => stretchOf(axes.value).every((factor) => factor === 1));

/** Enough for the domain at the full width, within limits. */
const height = computed(() => {
  const [across, up] = axes.value.map(({ low, high }) => high - low);
  if (axes.value.length !== 2) return axes.value.length === 1 ? '80px' : 'min(80cqw, 300px)';
  return `clamp(130px, ${up / across} * (100cqw - 56px) + 56px, min(80cqw, 300px))`;
});
</script>

<template>
  <section class="domain-preview" aria-label="Domain">
    <header>
      <h3 class="caption">Domain</h3>
      <UiButton variant="outlined" :icon="PencilRuler" @click="emit('draw')">Draw</UiButton>
    </header>
    <DomainPicture
      v-if="mesh?.picture"
      :mesh="mesh"
      :lines="lines"
      :bounds="axes"
      :margin="axes.length === 3 ? 40 : 28"
      :style="{ height }"
    />
    <MeshCaption v-if="mesh" :mesh="mesh" :source="source">
      <p>{{ extentOf(mesh) }}{{ isToScale ? '' : ' (not to scale)' }}</p>
    </MeshCaption>
  </section>
</template>

<style>
.domain-preview {
  container-type: inline-size;
}
.domain-preview header {
  display: flex;
  align-items: center;
  justify-content: space-between;
  font-size: 12px;
}
.domain-preview .mesh-caption {
  text-align: center;
}
.domain-preview .domain-picture:not(:hover, :focus-within) .domain-zoom {
  opacity: 0;
}
</style>
