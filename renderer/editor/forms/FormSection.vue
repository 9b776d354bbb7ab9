<script setup lang="ts">
defineProps<{ title: string }>();
</script>

<template>
  <section class="form-section" :aria-label="title">
    <header>
      <h3 class="caption">{{ title }}</h3>
      <slot name="actions" />
    </header>
    <slot />
  </section>
</template>

<style>
.form-section {
  display: flex;
  flex-direction: column;
  gap: 4px;
  min-width: 0;
  font-size: 12.5px;
}
.form-section header {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 8px;
  height: var(--control-height);
}
.form-row {
  display: flex;
  align-items: center;
  gap: 6px;
}
.form-row > .truncated:first-child {
  flex: 0 0 62px;
}
.form-row > :is(input, select) {
  flex: 1;
  width: 0;
  max-width: none;
}
.form-section :is(input, select):disabled {
  opacity: 0.55;
}
</style>
