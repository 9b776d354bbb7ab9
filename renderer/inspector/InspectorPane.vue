<script setup lang="ts">
import { MousePointerClick } from 'lucide-vue-next';
import { computed } from 'vue';
import { formatUncertain } from '../../core/figures/chart/uncertain.ts';
import { runCommand } from '../actions/commands.ts';
import { core } from '../client.ts';
import { locate, partsOf } from '../../core/figures/chart/states.ts';
import { shortNumber } from '../../core/figures/chart/ticks.ts';
import { mainKeyOf } from '../results/walk.ts';
import { assignments, STATUS_NAMES } from '../results/words.ts';
import { useDock } from '../stores/dock.ts';
import { useProject } from '../stores/project.ts';
import { useSelection } from '../stores/selection.ts';
import { useWorkspace } from '../stores/workspace.ts';
import EmptyState from '../ui/EmptyState.vue';
import UiButton from '../ui/UiButton.vue';
import UiSelect from '../ui/UiSelect.vue';
import { describe, type Entry } from './describe.ts';
import ExportSection from './ExportSection.vue';
import InspectorSection from './InspectorSection.vue';
import ModeSection from './ModeSection.vue';
import NextSteps from './NextSteps.vue';
import NotesField from './NotesField.vue';
import RunDetails from './RunDetails.vue';
import RunNotices from './RunNotices.vue';
import StateSummary from './StateSummary.vue';

const project = useProject();
const selection = useSelection();
const workspace = useWorkspace();

const run = computed(() => selection.current && project.run(selection.current.runId));
const key = computed(() => selection.current?.key ?? '');
const model = computed(() => (run.value ? project.model(run.value.modelId) : workspace.model));
const result = computed(() => run.value?.result ?? null);
const part = computed(() =>
  (result.value ? partsOf(result.value) : []).find(({ prefix }) => key.value.startsWith(prefix)),
);
const located = computed(() => result.value && locate(result.value, key.value));
const state = computed(() => located.value && describe(located.value));

const sweep = computed(() =>
  result.value?.runs?.map(({ set }, index) => ({ value: `${index}/`, label: assignments(set) })),
);

function chooseOfSweep(prefix: string): void {
  const chosen = partsOf(result.value!).find((each) => each.prefix === prefix)!;
  selection.select({ runId: run.value!.id, key: mainKeyOf(chosen) });
}

const eigenvalues = computed(() =>
  part.value?.result.eigenvalues?.map(({ re, im, error }, index): Entry => {
    const [real, bound] = formatUncertain(re, error).split(' ± ');
    const imaginary = im === 0 ? '' : ` ${im < 0 ? '-' : '+'} ${formatUncertain(Math.abs(im), error).split(' ± ')[0]}i`;
    return { name: `λ${index + 1}`, value: `${real}${imaginary}${bound ? ` ± ${bound}` : ''}`.replaceAll('-', '−') };
  }),
);
const abscissae = computed(() => {
  const { epsilon = [], abscissae: values = [], errors = {} } = part.value?.result ?? {};
  // JSON has null for an abscissa that is infinite.
  return values.map((value, k): Entry => ({
    name: `ε = ${shortNumber(epsilon[k])}`,
    value: value ?? Infinity,
    error: errors[`abscissa ${k + 1}`],
  }));
});

const saveModelNotes = (id: number, notes: string): Promise<void> => core.updateModel(id, { notes });
</script>

<template>
  <aside class="inspector" aria-label="Inspector">
    <template v-if="run && selection.current">
      <p class="inspector-path caption truncated">{{ run.study }} · {{ model?.name }}</p>
      <UiSelect
        v-if="sweep"
        class="inspector-sweep"
        label="Run of the sweep"
        :options="sweep"
        :model-value="part?.prefix ?? ''"
        @update:model-value="chooseOfSweep"
      />
      <StateSummary v-if="state && located" :state="state" :located="located" />
      <div v-else class="state-summary state-title">
        <h2>{{ STATUS_NAMES[run.status] }}</h2>
      </div>
      <RunNotices :run="run" :part="part?.result" />
      <template v-if="state">
        <ModeSection v-if="located" :selection="selection.current" :located="located" />
        <InspectorSection title="Eigenvalues" :entries="eigenvalues" />
        <InspectorSection title="Pseudospectral abscissae" :entries="abscissae" />
        <InspectorSection title="Measures" :entries="state.measures" />
        <NextSteps v-if="project.isWritable" :state="selection.current" :is-finished="run.status === 'complete'" />
        <InspectorSection title="Parameters" :entries="state.parameters" />
        <InspectorSection title="Grid" :entries="state.grid" />
        <InspectorSection
          v-if="state.convergence.entries.length > 1"
          :title="`Convergence of ${state.convergence.name}, by unknowns`"
          :entries="state.convergence.entries"
        >
          <UiButton class="inspector-button" variant="outlined" @click="useDock().reveal('convergence')"
            >Plot Convergence</UiButton
          >
        </InspectorSection>
        <ExportSection :selection="selection.current" />
      </template>
      <RunDetails :run="run" :part="part?.result" />
    </template>
    <EmptyState v-else-if="!selection.current" title="Nothing has been run" :icon="MousePointerClick">
      Run a study, then click along its branch. The numbers of each state appear here, with their errors.
      <template v-if="model && project.isWritable" #actions>
        <UiButton variant="primary" @click="runCommand('run')">Run Study</UiButton>
      </template>
    </EmptyState>
    <InspectorSection v-if="model" title="Notes">
      <NotesField
        v-if="run"
        :key="`run ${run.id}`"
        label="Notes on this run"
        :notes="run.notes"
        :owner-id="run.id"
        :save="core.setRunNotes"
      />
      <NotesField
        :key="model.id"
        label="Notes on the model"
        :notes="model.notes"
        :owner-id="model.id"
        :save="saveModelNotes"
      />
    </InspectorSection>
  </aside>
</template>

<style>
.inspector {
  height: 100%;
  padding: 0 14px 0 10px;
  overflow: hidden auto;
}
.inspector .empty-state {
  height: 70%;
  padding: 0;
}
.inspector-path {
  font-weight: 500;
  line-height: 32px;
}
.ui-select.inspector-sweep {
  width: 100%;
  max-width: none;
  margin-bottom: 8px;
}
.inspector-button {
  width: 100%;
  margin-top: 6px;
}
</style>
