<script setup lang="ts">
import { FilePlus } from 'lucide-vue-next';
import { createModel } from '../actions/models.ts';
import GalleryLink from './GalleryLink.vue';
import { TEMPLATES, type Template } from './templates.ts';

const emit = defineEmits<{ chosen: [] }>();

function choose({ name, text }: Template): void {
  emit('chosen');
  void createModel(name, text);
}
</script>

<template>
  <div>
    <GalleryLink
      v-for="each in TEMPLATES"
      :key="each.name"
      :icon="FilePlus"
      :name="each.name"
      :detail="each.description"
      @click="choose(each)"
    />
  </div>
</template>
