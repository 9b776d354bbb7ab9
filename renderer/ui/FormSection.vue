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
