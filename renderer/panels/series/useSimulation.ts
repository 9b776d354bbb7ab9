import { computed, type Ref } from 'vue';
import type { StateChoice } from '../../../core/figures/figure.ts';
import type { StudyResult } from '../../../core/studies/result.ts';
import { stateChoice } from '../../figures/offer.ts';
import { isSimulation } from '../../results/kinds.ts';
import type { Selection } from '../../stores/selection.ts';
import { referTo, useShown, type Notice } from '../chart/useShown.ts';

interface Simulation {
  readonly runId: number;
  readonly state: StateChoice;
  readonly result: StudyResult;
}

const HINT = 'Run a study of the kind simulate, or select its run in the project.';

/** The simulation that a selection names, or else why there is none. */
export function useSimulation(selection: () => Selection | null): {
  simulation: Readonly<Ref<Simulation | null>>;
  notice: Readonly<Ref<Notice | null>>;
} {
  const { run, located, absence } = useShown(selection, HINT);
  const simulation = computed(() => {
    if (run.value === null || !located.value?.part.result.series) return null;
    const state = stateChoice(referTo(run.value, located.value));
    return { runId: run.value.id, state, result: located.value.part.result };
  });
  const notice = computed((): Notice | null => {
    if (simulation.value !== null) return null;
    if (run.value !== null && !isSimulation(run.value)) return { title: 'This run is no simulation', hint: HINT };
    return absence.value ?? { title: 'The run has no time series yet' };
  });
  return { simulation, notice };
}
