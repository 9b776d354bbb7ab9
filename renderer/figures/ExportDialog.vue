<script setup lang="ts">
import { ChevronDown } from 'lucide-vue-next';
import { computed, shallowRef } from 'vue';
import type { Figure, FigurePanel } from '../../core/figures/figure.ts';
import { fileStem } from '../actions/exports.ts';
import { addToFigure, createFigure } from '../actions/figures.ts';
import { useExporting } from '../stores/exporting.ts';
import { useProject } from '../stores/project.ts';
import type { MenuItem } from '../ui/menu.ts';
import UiButton from '../ui/UiButton.vue';
import UiDialog from '../ui/UiDialog.vue';
import UiMenu from '../ui/UiMenu.vue';
import FigureDesk from './FigureDesk.vue';
import { columnsFor, figureOf } from './layout.ts';
import { PLOT_NAMES, runsOf } from './words.ts';

const props = defineProps<{ panels: readonly FigurePanel[] }>();
const emit = defineEmits<{ close: [] }>();
const [project, choices] = [useProject(), useExporting()];

const { plot } = props.panels[0];
const name = `${fileStem(runsOf(plot).at(-1)!, plot.what === 'diagram' ? '' : plot.state.key)}-${plot.what}`;
const figure = shallowRef(figureOf(props.panels, choices.page));

/** The next export starts from this page, so that a paper's figures match. */
function change(next: Figure): void {
  const { columns, panels, ...page } = next;
  choices.page = page;
  figure.value = { ...next, columns: page.width === figure.value.width ? columns : columnsFor(page, panels.length) };
}

const closing = (action: () => Promise<void>) => (): Promise<void> => (emit('close'), action());
const destinations = computed((): MenuItem[] => [
  ...(project.info?.figures ?? []).map((record) => ({
    title: record.name,
    run: closing(() => addToFigure(record, figure.value.panels)),
  })),
  { title: 'New Figure', run: closing(() => createFigure(figure.value)) },
]);
</script>

<template>
  <UiDialog :title="`Export ${PLOT_NAMES[plot.what].toLowerCase()}`" large @close="emit('close')">
    <FigureDesk v-bind="{ figure, name }" @change="change" @saved="emit('close')">
      <template #buttons>
        <UiMenu :items="destinations">
          <UiButton variant="outlined" :disabled="!project.isWritable">
            Add to Figure <ChevronDown :size="13" class="muted" />
          </UiButton>
        </UiMenu>
      </template>
    </FigureDesk>
  </UiDialog>
</template>
