<script setup lang="ts">
import { ListboxContent, ListboxFilter, ListboxItem, ListboxRoot } from 'reka-ui';
import { computed, ref } from 'vue';
import { COMMAND_IDS, commandItem } from '../actions/commands.ts';
import { runExample, runStudy } from '../actions/runs.ts';
import { core } from '../client.ts';
import { useLatest } from '../composables/useLatest.ts';
import { PANELS, VIEW_KINDS } from '../dock/panels.ts';
import { useDock } from '../stores/dock.ts';
import { useOutlines } from '../stores/outlines.ts';
import { useProject } from '../stores/project.ts';
import { useWorkspace } from '../stores/workspace.ts';
import type { MenuItem } from '../ui/menu.ts';
import UiDialog from '../ui/UiDialog.vue';

const emit = defineEmits<{ close: [] }>();
const project = useProject();
const workspace = useWorkspace();
const query = ref('');
const { value: examples } = useLatest(
  () => true,
  () => core.examples(),
);

const items = computed<MenuItem[]>(() => {
  const { model } = workspace;
  const studies = model && project.isWritable ? (useOutlines().of(model)?.studies ?? []) : [];
  const kinds = workspace.showsGallery ? [] : VIEW_KINDS;
  return [
    ...COMMAND_IDS.filter((id) => id !== 'palette').map(commandItem),
    ...studies.map(({ name }) => ({ title: `Run: ${name}`, run: () => runStudy(model!.id, name) })),
    ...kinds.map((kind) => ({ title: `Add Panel: ${PANELS[kind].title}`, run: () => useDock().add(kind) })),
    ...(examples.value ?? []).map((example) => ({ title: `Example: ${example.name}`, run: () => runExample(example) })),
  ];
});
const found = computed(() => {
  const words = query.value.toLowerCase().split(/\s+/);
  return items.value.filter(
    ({ title, disabled }) => !disabled && words.every((word) => title.toLowerCase().includes(word)),
  );
});

function choose(item: MenuItem): void {
  emit('close');
  void item.run();
}
</script>

<template>
  <UiDialog title="Find a Command" bare @close="emit('close')">
    <ListboxRoot class="palette" highlight-on-hover>
      <ListboxFilter v-model="query" placeholder="Find a command, a study or an example" aria-label="Command" />
      <ListboxContent class="palette-list" aria-label="Commands">
        <ListboxItem
          v-for="item in found"
          :key="item.title"
          :value="item.title"
          class="popup-item"
          @select="choose(item)"
        >
          <span class="truncated">{{ item.title }}</span>
          <kbd v-if="item.shortcut">{{ item.shortcut }}</kbd>
        </ListboxItem>
        <p v-if="found.length === 0" class="popup-item muted">Nothing has that name.</p>
      </ListboxContent>
    </ListboxRoot>
  </UiDialog>
</template>

<style>
.palette input {
  width: 100%;
  padding: 13px 16px;
  border: none;
  border-bottom: 1px solid var(--border);
  border-radius: 0;
  outline: none;
  background: none;
  font-size: 15px;
}
.palette-list {
  max-height: 50vh;
  padding: 8px;
  overflow-y: auto;
  --control-height: 30px;
}
</style>
