<script setup lang="ts">
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuSeparator,
  DropdownMenuTrigger,
} from 'reka-ui';
import type { MenuItem } from './menu.ts';

/** The default slot is the button that opens it. */
defineProps<{ items: readonly MenuItem[] }>();
const open = defineModel<boolean>('open', { default: false });
const emit = defineEmits<{ closed: [event: Event] }>();
let chosen: MenuItem | null = null;

/** An item runs once the focus has gone back, so that it may move it. */
function finish(event: Event): void {
  emit('closed', event);
  const item = chosen;
  chosen = null;
  if (item !== null) setTimeout(() => void item.run());
}
</script>

<template>
  <DropdownMenuRoot v-model:open="open" :modal="false">
    <DropdownMenuTrigger as-child><slot /></DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent
        class="popup"
        align="start"
        :side-offset="4"
        :collision-padding="8"
        @close-auto-focus="finish"
      >
        <template v-for="(item, index) in items" :key="index">
          <DropdownMenuSeparator v-if="item.startsGroup" class="popup-line" />
          <DropdownMenuItem class="popup-item" :disabled="item.disabled" @select="chosen = item">
            <component :is="item.icon" v-if="item.icon" :size="14" class="muted" aria-hidden="true" />
            <span class="truncated">{{ item.title }}</span>
            <kbd v-if="item.shortcut">{{ item.shortcut }}</kbd>
          </DropdownMenuItem>
        </template>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>
