<script setup lang="ts">
import UiSelect from '../../ui/UiSelect.vue';

defineProps<{ names: readonly string[] }>();
const variables = defineModel<readonly [string, string]>({ required: true });

/** Choosing the variable of the other axis swaps the two. */
function choose(axis: number, name: string): void {
  const [x, y] = variables.value;
  variables.value = name === variables.value[1 - axis] ? [y, x] : axis === 0 ? [name, y] : [x, name];
}
</script>

<template>
  <UiSelect
    :model-value="variables[1]"
    label="Vertical variable"
    :options="names"
    @update:model-value="choose(1, $event)"
  />
  <span class="muted">against</span>
  <UiSelect
    :model-value="variables[0]"
    label="Horizontal variable"
    :options="names"
    @update:model-value="choose(0, $event)"
  />
</template>
