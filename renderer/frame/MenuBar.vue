<script setup lang="ts">
import { MenubarContent, MenubarItem, MenubarMenu, MenubarPortal, MenubarRoot, MenubarTrigger } from 'reka-ui';
import { computed } from 'vue';
import { COMMAND_IDS, commandItem } from '../actions/commands.ts';

const menus = computed(() => Map.groupBy(COMMAND_IDS.map(commandItem), ({ menu }) => menu));
</script>

<template>
  <MenubarRoot class="title-bar-side" loop>
    <MenubarMenu v-for="[name, items] in menus" :key="name" :value="name">
      <MenubarTrigger class="ui-button">{{ name }}</MenubarTrigger>
      <MenubarPortal>
        <MenubarContent class="popup" :side-offset="4">
          <MenubarItem
            v-for="item in items"
            :key="item.title"
            class="popup-item"
            :disabled="item.disabled"
            @select="item.run()"
          >
            {{ item.title }}
            <kbd v-if="item.shortcut" aria-hidden="true">{{ item.shortcut }}</kbd>
          </MenubarItem>
        </MenubarContent>
      </MenubarPortal>
    </MenubarMenu>
  </MenubarRoot>
</template>
