<script setup lang="ts">
import { COMMAND_IDS, commandItem } from '../actions/commands.ts';
import { PLAIN_KEYS } from '../actions/keyboard.ts';
import { shortcutLabel } from '../actions/shortcuts.ts';
import UiDialog from '../ui/UiDialog.vue';

const GROUPS = {
  Commands: COMMAND_IDS.map(commandItem).filter(({ shortcut }) => shortcut),
  'In the panels': PLAIN_KEYS.map(({ title, shortcut }) => ({ title, shortcut: shortcutLabel(shortcut) })),
  'In the project tree': [
    { title: 'Move, fold and unfold', shortcut: '↑ ↓ ← →' },
    { title: 'Edit a model, run a study', shortcut: 'Enter' },
    { title: 'Rename a model', shortcut: 'F2' },
    { title: 'Delete a model or a run', shortcut: 'Delete' },
    { title: 'Menu', shortcut: 'Shift+F10' },
  ],
};
</script>

<template>
  <UiDialog title="Keyboard Shortcuts">
    <div class="shortcuts">
      <section v-for="(keys, group) in GROUPS" :key="group">
        <h3 class="caption">{{ group }}</h3>
        <p v-for="key in keys" :key="key.title">
          {{ key.title }} <kbd>{{ key.shortcut }}</kbd>
        </p>
      </section>
    </div>
  </UiDialog>
</template>

<style>
.shortcuts {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 16px 32px;
}
.shortcuts p {
  display: flex;
  align-items: baseline;
  justify-content: space-between;
  padding-top: 5px;
}
</style>
