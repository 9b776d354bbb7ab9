import { isGain, isSimulation } from '../results/kinds.ts';
import { useProject } from '../stores/project.ts';
import type { Selection } from '../stores/selection.ts';
import { FOR_GAINS, FOR_SIMULATIONS, PANELS, type PanelInfo, type PanelKind } from './panels.ts';

/** What a panel of that kind is while it shows that state. */
export function panelFor(kind: PanelKind, state: Selection | null): PanelInfo {
  const run = state && useProject().summary(state.runId);
  return (isSimulation(run) && FOR_SIMULATIONS[kind]) || (isGain(run) && FOR_GAINS[kind]) || PANELS[kind];
}
