<script setup lang="ts">
import { storeToRefs } from 'pinia';
import { ref, watch } from 'vue';
import { useContextMenu } from '../stores/context-menu.ts';
import UiMenu from '../ui/UiMenu.vue';

const { menu } = storeToRefs(useContextMenu());
const isOpen = ref(false);
let opener: Element | null = null;

watch(menu, () => {
  opener = document.activeElement;
  isOpen.value = true;
});

function returnFocus(event: Event): void {
  event.preventDefault();
  if (opener instanceof HTMLElement && !isOpen.value) opener.focus();
}
</script>

<template>
  <UiMenu v-if="menu" :key="menu.id" v-model:open="isOpen" :items="menu.items" @closed="returnFocus">
    <span aria-label="Actions" :style="{ position: 'fixed', left: `${menu.x}px`, top: `${menu.y}px` }" />
  </UiMenu>
</template>
