<script setup lang="ts">
import { Plus } from 'lucide-vue-next';
import { computed, ref, shallowRef } from 'vue';
import type { Figure } from '../../core/figures/figure.ts';
import { core } from '../client.ts';
import { messageOf } from '../composables/useLatest.ts';
import { useDock } from '../stores/dock.ts';
import { useProject } from '../stores/project.ts';
import { useToasts } from '../stores/toasts.ts';
import type { MenuItem } from '../ui/menu.ts';
import UiButton from '../ui/UiButton.vue';
import UiMenu from '../ui/UiMenu.vue';
import WarningList from '../ui/WarningList.vue';
import FigureDesk from './FigureDesk.vue';
import { withPanels } from './layout.ts';
import { originOf, PLOT_NAMES } from './words.ts';

const props = defineProps<{ figureId: number; isHidden: boolean }>();
const [project, dock] = [useProject(), useDock()];

const record = computed(() => project.figure(props.figureId));
/** An edit that the project does not hold yet. */
const draft = shallowRef<Figure | null>(null);
const refusal = ref<string | null>(null);
const figure = computed(() => draft.value ?? record.value?.figure);

async function save(next: Figure): Promise<void> {
  draft.value = next;
  try {
    await core.updateFigure(props.figureId, { figure: next });
    await project.refresh();
    if (draft.value === next) draft.value = refusal.value = null;
  } catch (error) {
    refusal.value = `Not saved. ${messageOf(error)}`;
  }
}

function change(next: Figure): void {
  const gone = figure.value!.panels.findIndex((panel, index) => panel !== next.panels[index]);
  if (next.panels.length < figure.value!.panels.length) offerUndo(gone);
  void save(next);
}

function offerUndo(index: number): void {
  const [toasts, panel] = [useToasts(), figure.value!.panels[index]];
  const run = (): void => {
    toasts.dismissActions();
    if (figure.value) void save({ ...figure.value, panels: figure.value.panels.toSpliced(index, 0, panel) });
  };
  toasts.show(`Removed the ${PLOT_NAMES[panel.plot.what].toLowerCase()}.`, 'note', { title: 'Undo', run });
}

const isAdding = ref(false);
const additions = computed((): MenuItem[] => {
  const items = (isAdding.value ? dock.offered() : []).map((panel) => ({
    title: `${PLOT_NAMES[panel.plot.what]}: ${originOf(panel.plot)}`,
    run: () => save(withPanels(figure.value!, [panel])),
  }));
  return items.length > 0 ? items : [{ title: 'No open panel shows anything', disabled: true, run: () => {} }];
});
</script>

<template>
  <FigureDesk
    v-if="record && figure"
    v-bind="{ figure, isHidden }"
    :name="record.name"
    :disabled="!project.isWritable"
    @change="change"
  >
    <template #add>
      <UiMenu v-model:open="isAdding" :items="additions">
        <UiButton :icon="Plus" label="Add what an open panel shows" />
      </UiMenu>
    </template>
    <template #notices><WarningList :warnings="[]" :error="refusal" /></template>
  </FigureDesk>
</template>
