<script setup lang="ts">
import katex from 'katex';
import 'katex/dist/katex.min.css';
import { useTemplateRef, watchPostEffect } from 'vue';

const props = defineProps<{ latex: string }>();
const holder = useTemplateRef('holder');

// Unlike a displayed formula, one in line breaks after its operators when it is too long.
watchPostEffect(() => {
  const options = { throwOnError: false, strict: false };
  if (holder.value) katex.render(`\\displaystyle ${props.latex}`, holder.value, options);
});
</script>

<template>
  <div ref="holder" class="formula" />
</template>

<style>
.formula {
  position: relative;
  max-width: 100%;
  padding: 5px 2px;
  overflow: auto hidden;
  font-size: 13px;
  line-height: 2;
}
</style>
