<script setup lang="ts">
import { Plus } from 'lucide-vue-next';
import { computed, nextTick, ref, shallowReactive, useTemplateRef, watch } from 'vue';
import { runCommand } from '../actions/commands.ts';
import { showRun } from '../actions/runs.ts';
import { useContextMenu, type Place } from '../stores/context-menu.ts';
import { useDock } from '../stores/dock.ts';
import { useOutlines } from '../stores/outlines.ts';
import { usePointMenu } from '../stores/point-menu.ts';
import { useProject } from '../stores/project.ts';
import { useSelection } from '../stores/selection.ts';
import { useToasts } from '../stores/toasts.ts';
import { useWorkspace } from '../stores/workspace.ts';
import EmptyState from '../ui/EmptyState.vue';
import type { MenuItem } from '../ui/menu.ts';
import UiButton from '../ui/UiButton.vue';
import { respondTo } from './keys.ts';
import { mainAction, menuOf, renameRow } from './row-actions.ts';
import { rowId, visibleRows, type Row, type TreeSource } from './rows.ts';
import TreeRow from './TreeRow.vue';

const project = useProject();
const selection = useSelection();
const workspace = useWorkspace();
const outlines = useOutlines();
const tree = useTemplateRef('tree');

const expansion = shallowReactive(new Map<string, boolean>());
const rows = computed(() => {
  const { models = [], runs = [], figures, tables } = project.info ?? {};
  const result: TreeSource['result'] = ({ id }) => project.run(id)?.result ?? null;
  return visibleRows({ models, runs, figures, tables, expansion, result, outline: outlines.of });
});
const selectedId = computed(() => {
  if (selection.current === null) return null;
  const { runId, key } = selection.current;
  const point = rowId.point(runId, key);
  return rows.value.some(({ id }) => id === point) ? point : rowId.run(runId);
});
const cursorId = ref<string | null>(null);
const cursor = computed(() => rows.value.find(({ id }) => id === cursorId.value) ?? rows.value.at(0));
const renamingId = ref<string | null>(null);

// Whatever is being worked on is unfolded and in sight, but nothing moves under the user's keys.
const isInUse = (): boolean => document.activeElement === tree.value;
watch(
  () => workspace.target,
  (target) => {
    if (target === null || isInUse()) return;
    expansion.set(rowId.model(target.modelId), true);
    if (target.study) expansion.set(rowId.study(target.modelId, target.study), true);
  },
  { immediate: true },
);
watch(selectedId, (id) => isInUse() || (cursorId.value = id), { immediate: true });
watch(cursorId, (id) => document.getElementById(id ?? '')?.scrollIntoView({ block: 'nearest' }), { flush: 'post' });

function choose({ id, kind, modelId, itemId, study, runId, stateKey }: Row): void {
  cursorId.value = id;
  if (kind === 'figure') void useDock().compose(itemId!);
  if (modelId === undefined) return;
  workspace.target = { modelId, study };
  if (runId === undefined) return;
  if (stateKey === undefined) return showRun(runId);
  selection.select({ runId, key: stateKey });
  useDock().showResults();
}

const toggle = (row: Row): void => void expansion.set(row.id, !row.expanded);
const itemsOf = (row: Row): MenuItem[] => menuOf(row, () => (renamingId.value = row.id));

function openMenu(row: Row, at: Place): void {
  cursorId.value = row.id;
  if (row.kind === 'folder') return;
  if (row.stateKey === undefined) return useContextMenu().show(itemsOf(row), at);
  choose(row);
  usePointMenu().open({ runId: row.runId!, key: row.stateKey }, at);
}

/** The keyboard's menu key aims at the tree itself. */
function openMenuAtCursor(): void {
  const box = cursor.value && document.getElementById(cursor.value.id)?.getBoundingClientRect();
  if (box) openMenu(cursor.value, { clientX: box.left + 32, clientY: box.bottom - 4 });
}

function onKey(event: KeyboardEvent): void {
  const row = cursor.value;
  if (row === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
  const response = event.shiftKey ? null : respondTo(event.key, rows.value, row);
  const item = itemsOf(row).find(({ shortcut, disabled }) => shortcut === event.key && !disabled);
  if (item) void (event.repeat || item.run());
  else if (event.key === 'F10' && event.shiftKey) openMenuAtCursor();
  else if (event.key === 'Enter' || event.key === ' ') choose(row);
  else if (response === 'toggle') toggle(row);
  else if (response === null) return;
  else if (response !== row) choose(response);
  event.preventDefault();
}

async function rename(row: Row, typed: string | null): Promise<void> {
  renamingId.value = null;
  await nextTick();
  if (document.activeElement === document.body) tree.value?.focus();
  const name = typed?.trim();
  if (name && name !== row.title) await useToasts().attempt(() => renameRow(row, name));
}
</script>

<template>
  <nav class="project-tree" aria-label="Project">
    <header>
      <h2 class="caption">Models</h2>
      <UiButton :icon="Plus" label="New Model" :disabled="!project.isWritable" @click="runCommand('newModel')" />
    </header>
    <EmptyState v-if="rows.length === 0" title="No model yet">
      Run an example from the gallery, or write your own equations.
      <template #actions
        ><UiButton variant="outlined" @click="runCommand('gallery')">Show the Gallery</UiButton></template
      >
    </EmptyState>
    <div
      v-else
      ref="tree"
      role="tree"
      aria-label="Models, studies, runs and figures"
      tabindex="0"
      :aria-activedescendant="cursor?.id"
      @keydown="onKey"
      @contextmenu.prevent="$event.button === 2 || openMenuAtCursor()"
    >
      <TreeRow
        v-for="row in rows"
        :key="row.id"
        v-memo="[JSON.stringify(row), row.id === selectedId, row.id === cursor?.id, row.id === renamingId]"
        :row="row"
        :selected="row.id === selectedId"
        :has-cursor="row.id === cursor?.id"
        :is-renaming="row.id === renamingId"
        @click="choose(row)"
        @dblclick="row.kind === 'model' ? mainAction(row)?.run() : toggle(row)"
        @contextmenu.prevent.stop="openMenu(row, $event)"
        @toggle="toggle(row)"
        @renamed="rename(row, $event)"
      />
    </div>
  </nav>
</template>

<style>
.project-tree {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.project-tree header {
  display: flex;
  flex: none;
  align-items: center;
  justify-content: space-between;
  height: 32px;
  padding: 0 4px 0 14px;
}
.project-tree [role='tree'] {
  flex: 1;
  padding: 0 4px 8px 8px;
  overflow-y: auto;
  outline: none;
}
</style>
