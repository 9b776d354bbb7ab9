<script setup lang="ts">
import { ArrowDown, ArrowUp, ChevronRight, X } from 'lucide-vue-next';
import { ref } from 'vue';
import { letterOf, type Figure, type FigurePanel } from '../../../core/figures/figure.ts';
import type { Preview } from '../../../core/jobs/exports/request.ts';
import FormSection from '../../ui/FormSection.vue';
import UiButton from '../../ui/UiButton.vue';
import UiSelect from '../../ui/UiSelect.vue';
import { withColumns } from '../layout.ts';
import { originOf, PLOT_NAMES } from '../words.ts';
import PageSettings from './PageSettings.vue';
import PanelSettings from './PanelSettings.vue';

/** The page, and the panels with one of them unfolded. */
const props = defineProps<{ figure: Figure; preview: Preview | null; isBusy: boolean; disabled?: boolean }>();
const emit = defineEmits<{ change: [figure: Figure] }>();
const change = (changes: Partial<Figure>): void => emit('change', { ...props.figure, ...changes });

const unfolded = ref(props.figure.panels.length === 1 ? 0 : null);
/** Until the next preview comes, the last one speaks of the panels in their old order. */
const outdated = ref<Preview['svg']>();
const tagOf = (index: number): string => (props.figure.panels.length > 1 ? `(${letterOf(index)}) ` : '');

function rearrange(panels: readonly FigurePanel[]): void {
  [unfolded.value, outdated.value] = [null, props.preview?.svg];
  change({ panels });
}

function move(from: number, to: number): void {
  const { panels } = props.figure;
  rearrange(panels.with(from, panels[to]).with(to, panels[from]));
}
</script>

<template>
  <fieldset class="figure-settings" :disabled="disabled">
    <PageSettings :page="figure" @change="change">
      <div v-if="figure.panels.length > 1" class="form-row">
        <span class="truncated muted">Columns</span>
        <UiSelect
          label="Columns"
          :options="[1, 2, 3, 4]"
          :model-value="figure.columns"
          @update:model-value="emit('change', withColumns(figure, $event))"
        />
      </div>
    </PageSettings>
    <FormSection :title="figure.panels.length === 1 ? 'Panel' : 'Panels'">
      <template #actions><slot name="add" /></template>
      <div
        v-for="(panel, index) in figure.panels"
        :key="index"
        role="group"
        :aria-label="tagOf(index) + PLOT_NAMES[panel.plot.what]"
      >
        <div class="figure-settings-head">
          <UiButton
            :icon="ChevronRight"
            :aria-expanded="unfolded === index"
            :title="originOf(panel.plot)"
            @click="unfolded = unfolded === index ? null : index"
          >
            {{ tagOf(index) + PLOT_NAMES[panel.plot.what] }}
            <span class="muted truncated">{{ originOf(panel.plot) }}</span>
          </UiButton>
          <span v-if="figure.panels.length > 1" class="figure-settings-tools">
            <UiButton :icon="ArrowUp" label="Move earlier" :disabled="index === 0" @click="move(index, index - 1)" />
            <UiButton
              :icon="ArrowDown"
              label="Move later"
              :disabled="index === figure.panels.length - 1"
              @click="move(index, index + 1)"
            />
            <UiButton :icon="X" label="Remove the panel" @click="rearrange(figure.panels.toSpliced(index, 1))" />
          </span>
        </div>
        <PanelSettings
          v-if="unfolded === index"
          :panel="panel"
          :columns="figure.panels.length > 1 ? figure.columns : 1"
          :drawn="isBusy && preview?.svg === outdated ? undefined : preview?.panels[index]"
          @change="change({ panels: figure.panels.with(index, $event) })"
        />
      </div>
    </FormSection>
  </fieldset>
</template>

<style>
.figure-settings {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: 10px;
  min-width: 0;
  min-height: 0;
  margin: 0;
  padding: 4px 12px 12px;
  overflow-y: auto;
  border: none;
}
.figure-settings-head {
  display: flex;
  margin: 0 -4px;
}
.figure-settings-head > .ui-button {
  flex: 1;
  justify-content: start;
  min-width: 0;
  padding: 0 2px;
  overflow: hidden;
}
.figure-settings-head > [aria-expanded='true'] svg {
  transform: rotate(90deg);
}
.figure-settings-head + .form-section {
  padding: 4px 0 10px;
}
.figure-settings-tools {
  display: flex;
  align-items: center;
  --control-height: 22px;
}
.figure-settings-head:not(:hover, :focus-within) .figure-settings-tools {
  width: 0;
  overflow: hidden;
}
</style>
