<script setup lang="ts">
import type { MeshOutline } from '../../../core/studies/views/outline-types.ts';
import type { Source } from '../source.ts';
import { countsOf, hiddenDirectionsOf } from './legend.ts';

defineProps<{ mesh: MeshOutline; source: Source }>();
</script>

<template>
  <div class="mesh-caption muted">
    <p v-if="mesh.problem" class="mesh-problem" role="alert">{{ mesh.problem }}</p>
    <template v-if="mesh.picture">
      <slot />
      <p>{{ hiddenDirectionsOf(mesh, source) }}</p>
      <p>{{ countsOf(mesh) }}</p>
    </template>
  </div>
</template>

<style>
.mesh-caption {
  font-size: var(--text-small);
}
.mesh-problem {
  color: var(--danger);
  user-select: text;
}
</style>
