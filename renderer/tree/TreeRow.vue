<script setup lang="ts">
import { ChevronRight, CircleAlert } from 'lucide-vue-next';
import { computed, type VNode } from 'vue';
import RunStatusIcon from '../ui/RunStatusIcon.vue';
import UiButton from '../ui/UiButton.vue';
import { mainAction } from './row-actions.ts';
import type { Row } from './rows.ts';

const props = defineProps<{ row: Row; selected: boolean; hasCursor: boolean; isRenaming: boolean }>();
const emit = defineEmits<{ toggle: []; renamed: [name: string | null] }>();
const LEVELS = { model: 1, study: 2, run: 3, point: 4, folder: 1, figure: 2, table: 2 };
const action = computed(() => mainAction(props.row));

function startTyping({ el }: VNode): void {
  const input = el as HTMLInputElement;
  input.value = props.row.title;
  input.focus();
  input.select();
}

function finishTyping(event: Event): void {
  if (props.isRenaming) emit('renamed', (event.target as HTMLInputElement).value);
}
</script>

<template>
  <div
    :id="row.id"
    class="tree-row"
    :class="[row.kind, { cursor: hasCursor }]"
    role="treeitem"
    :aria-level="LEVELS[row.kind]"
    :aria-expanded="row.expanded"
    :aria-selected="selected"
    :title="row.problem ?? row.title"
  >
    <span class="tree-twist" @click.stop="emit('toggle')" @dblclick.stop>
      <ChevronRight v-if="row.expanded !== undefined" :size="13" aria-hidden="true" />
    </span>
    <RunStatusIcon v-if="row.status" :status="row.status" />
    <input
      v-if="isRenaming"
      aria-label="Name"
      @vue:mounted="startTyping"
      @click.stop
      @dblclick.stop
      @keydown.stop
      @keydown.enter="finishTyping"
      @keydown.esc="emit('renamed', null)"
      @blur="finishTyping"
    />
    <span v-else class="tree-title truncated">{{ row.title }}</span>
    <CircleAlert
      v-if="row.problem && !row.status"
      :size="13"
      class="tree-problem"
      role="img"
      aria-label="Has a mistake"
    />
    <span v-if="row.outdated" class="tree-detail outdated" title="The model has been edited since this run."
      >outdated</span
    >
    <span v-else class="tree-detail">{{ row.detail }}</span>
    <UiButton
      v-if="action"
      tabindex="-1"
      :icon="action.icon"
      :label="`${action.title} ${row.title}`"
      @mousedown.prevent
      @click.stop="$event.detail > 1 || action.run()"
      @dblclick.stop
    />
  </div>
</template>

<style>
.tree-row {
  display: flex;
  align-items: center;
  gap: 5px;
  height: 25px;
  padding-right: 2px;
  border-radius: var(--radius);
  content-visibility: auto;
  --control-height: 21px;
}
.tree-row:is(.model, .folder) {
  font-weight: 600;
}
.tree-row:is(.model, .folder):not(:first-child) {
  margin-top: 6px;
}
.tree-row:is(.study, .figure, .table) {
  padding-left: 10px;
}
.tree-row.run {
  padding-left: 20px;
}
.tree-row.point {
  padding-left: 30px;
}
.tree-row:hover {
  background: var(--surface-hover);
}
.tree-row[aria-selected='true'] {
  background: var(--surface-selected);
}
:focus-visible > .tree-row.cursor {
  box-shadow: inset 0 0 0 1.5px var(--accent);
}
.tree-twist {
  display: grid;
  flex: none;
  place-items: center;
  width: 18px;
  height: 100%;
  margin-right: -4px;
  color: var(--text-muted);
}
[aria-expanded='true'] > .tree-twist svg {
  transform: rotate(90deg);
}
.tree-row input {
  flex: 1;
  padding-block: 0;
}
.tree-detail {
  margin-left: auto;
  color: var(--text-muted);
  font-size: var(--text-small);
  font-weight: 400;
  white-space: nowrap;
}
/* A study's kind gives way to its name. */
.study .tree-detail {
  flex: 1 1 0;
  overflow: hidden;
  text-align: right;
  text-overflow: ellipsis;
}
.tree-detail:last-child {
  padding-right: 5px;
}
.tree-detail.outdated {
  color: var(--warning);
}
.tree-problem {
  color: var(--danger);
}
.tree-row .ui-button svg {
  width: 13px;
}
</style>
