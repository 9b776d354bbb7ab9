<script setup lang="ts">
import { ChartSpline } from 'lucide-vue-next';
import { computed, ref, shallowRef, watch } from 'vue';
import { useFacts } from '../../composables/useFacts.ts';
import { limitsOf, runChoice, useFigureOffer } from '../../figures/offer.ts';
import { usePointMenu } from '../../stores/point-menu.ts';
import { useSelection } from '../../stores/selection.ts';
import type { Selection } from '../../stores/selection.ts';
import UiSelect from '../../ui/UiSelect.vue';
import UiToolbar from '../../ui/UiToolbar.vue';
import ChartFrame from '../chart/ChartFrame.vue';
import { selectionRing } from '../../../core/figures/chart/marks.ts';
import PlotLegend from '../chart/PlotLegend.vue';
import type { Viewport } from '../../../core/figures/chart/scene.ts';
import ScenePlot from '../chart/ScenePlot.vue';
import { useShown } from '../chart/useShown.ts';
import type { Notice } from '../chart/useShown.ts';
import { diagramOf } from '../../../core/figures/plots/diagram.ts';
import type { StateTarget } from '../../../core/figures/plots/diagram.ts';
import { defaultAxes, quantitiesOf } from '../../../core/figures/plots/quantities.ts';
import type { Quantity } from '../../../core/figures/plots/quantities.ts';
import OverlayPicker from '../overlays/OverlayPicker.vue';
import { useDataOverlays } from '../overlays/useDataOverlays.ts';
import RunPicker from './RunPicker.vue';
import { useOverlay } from './useOverlay.ts';

const props = defineProps<{ selection: Selection | null }>();
const store = useSelection();
const pointMenu = usePointMenu();
const { run, located, absence } = useShown(() => props.selection, 'Run a study, or select a run in the project.');
const { anchor, fixed, added, layers } = useOverlay(() => props.selection?.runId ?? null);

const facts = useFacts(() => layers.value.at(0)?.runId ?? null);
const parts = computed(() => layers.value.flatMap((layer) => layer.parts));
const quantities = computed(() => quantitiesOf(parts.value));
const chosen = ref<{ x?: string; y?: string }>({});
const axes = computed(() => {
  const defaults = defaultAxes(parts.value, facts.value?.wavenumbers);
  const find = (id?: string): Quantity | undefined => quantities.value.find((quantity) => quantity.id === id);
  return defaults && { x: find(chosen.value.x) ?? defaults.x, y: find(chosen.value.y) ?? defaults.y };
});
const options = computed(() => quantities.value.map(({ id, name }) => ({ value: id, label: name })));

const diagram = computed(() => axes.value && diagramOf(layers.value, axes.value.x, axes.value.y));
const data = useDataOverlays(
  () => run.value && axes.value && { modelId: run.value.modelId, x: axes.value.x.name, y: [axes.value.y.name] },
);
const withData = computed(() => diagram.value && data.drawnOver(diagram.value.scene));
const selected = computed(() =>
  diagram.value?.targets.find(({ runId, state }) => runId === run.value?.id && state === located.value?.state),
);
const scene = computed(() => {
  const own = withData.value;
  if (own === null || selected.value === undefined) return own;
  const { at, state } = selected.value;
  const dot = { ...selectionRing(at), size: 5, fill: 'accent' };
  return { ...own, marks: [...own.marks, selectionRing(at), ...(state.kind === 'step' ? [dot] : [])] };
});

const zoom = shallowRef<Viewport | null>(null);
watch([anchor, () => axes.value?.x.id, () => axes.value?.y.id], () => (zoom.value = null));

const notice = computed((): Notice | null => {
  if (diagram.value?.targets.length) return null;
  if (diagram.value) return { title: 'No state has both of these', hint: 'Choose other axes.' };
  return absence.value ?? { title: 'Nothing to plot', hint: 'A diagram needs a parameter, and a measure or a branch.' };
});

useFigureOffer(() => {
  if (notice.value !== null || axes.value === null) return null;
  const runs = layers.value.map(({ runId }) => runChoice(runId));
  const [x, y] = [axes.value.x.id, axes.value.y.id];
  return { plot: { what: 'diagram', runs, x, y, overlays: data.overlays.value }, ...limitsOf(zoom.value) };
});

function pick(target: StateTarget | null): void {
  if (target !== null) store.select({ runId: target.runId, key: target.state.key });
}

function openMenu(pointed: StateTarget | null, event: MouseEvent): void {
  const target = pointed ?? selected.value;
  if (target === undefined) return;
  pick(target);
  pointMenu.open({ runId: target.runId, key: target.state.key }, event);
}
</script>

<template>
  <ChartFrame class="diagram-panel" :icon="ChartSpline" :notice="notice">
    <template #toolbar>
      <UiToolbar v-if="axes" label="Diagram">
        <UiSelect
          label="Vertical axis"
          :options="options"
          :model-value="axes.y.id"
          @update:model-value="chosen.y = $event"
        />
        <span class="muted">against</span>
        <UiSelect
          label="Horizontal axis"
          :options="options"
          :model-value="axes.x.id"
          @update:model-value="chosen.x = $event"
        />
        <template #end>
          <OverlayPicker :data="data" />
          <RunPicker v-model="added" :fixed="run ? [...fixed, run.id] : fixed" />
        </template>
      </UiToolbar>
    </template>
    <ScenePlot
      v-if="scene && diagram"
      v-model:zoom="zoom"
      :label="`Bifurcation diagram of ${scene.y.title} against ${scene.x.title}${selected ? `, at ${selected.title}` : ''}`"
      :scene="scene"
      :targets="diagram.targets"
      :reach="Infinity"
      @pick="pick"
      @menu="openMenu"
    />
    <template #notes><PlotLegend :keys="[...(diagram?.legend ?? []), ...data.keys.value]" /></template>
  </ChartFrame>
</template>
