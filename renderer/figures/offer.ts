/** How a panel gets its export: it says what it shows as panels of a figure, and the dock does the rest. */
import { inject, onScopeDispose, type InjectionKey } from 'vue';
import type { StateRef } from '../../core/api/protocol.ts';
import type { Range } from '../../core/figures/chart/ticks.ts';
import type { Scene, Viewport } from '../../core/figures/chart/scene.ts';
import type { FigurePanel, RunChoice, StateChoice } from '../../core/figures/figure.ts';
import { useOffers, type Offer } from '../stores/offers.ts';
import { useProject } from '../stores/project.ts';

/** The id of the dock's panel around a component. */
export const HOST_ID: InjectionKey<string> = Symbol('host');

/** Any component within a panel may call this. `offer` gives null while there is nothing to show. */
export function useFigureOffer(offer: Offer): void {
  onScopeDispose(useOffers().add(inject(HOST_ID, ''), offer));
}

/** A study's newest run stands for the study, so that a figure follows its reruns. An older one stays itself. */
export function runChoice(runId: number): RunChoice {
  const project = useProject();
  const { modelId = 0, study = '' } = project.summary(runId) ?? {};
  const newest = project.info?.runs.findLast((run) => run.modelId === modelId && run.study === study);
  return newest?.id === runId ? { modelId, study } : { modelId, study, runId };
}

export function stateChoice({ runId, key }: StateRef): StateChoice {
  return { ...runChoice(runId), key };
}

/** A zoom as a figure's limits. It takes the scene if an axis may be logarithmic. */
export function limitsOf(zoom: Viewport | null, scene?: Scene): Pick<FigurePanel, 'x' | 'y'> {
  if (zoom === null) return {};
  const valuesOf = ([low, high]: Range, log = false): Range => (log ? [10 ** low, 10 ** high] : [low, high]);
  return { x: { limits: valuesOf(zoom.x, scene?.x.log) }, y: { limits: valuesOf(zoom.y, scene?.y.log) } };
}
