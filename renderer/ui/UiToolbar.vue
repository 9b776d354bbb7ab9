<script setup lang="ts">
defineProps<{ label?: string }>();
</script>

<template>
  <div class="ui-toolbar" role="group" :aria-label="label">
    <slot />
    <div v-if="$slots.end" class="ui-toolbar-end"><slot name="end" /></div>
  </div>
</template>

<style>
.ui-toolbar,
.ui-toolbar-end {
  display: flex;
  flex: none;
  align-items: center;
  gap: 4px;
}
.ui-toolbar {
  flex-wrap: wrap;
  min-height: 36px;
  padding: 5px 8px;
  font-size: 12px;
}
.ui-toolbar-end {
  gap: 2px;
  margin-left: auto;
}
</style>
