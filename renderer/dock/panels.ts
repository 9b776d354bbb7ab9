import {
  Activity,
  ChartScatter,
  ChartSpline,
  FileCode,
  LayoutPanelTop,
  Mountain,
  Orbit,
  Radar,
  TrendingDown,
  Waves,
} from 'lucide-vue-next';
import { defineAsyncComponent, type Component } from 'vue';
import NotSteady from '../panels/NotSteady.vue';

export interface PanelInfo {
  readonly title: string;
  readonly icon: Component;
  readonly component: Component;
}

function panel(title: string, icon: Component, load: () => Promise<Component>): PanelInfo {
  return { title, icon, component: defineAsyncComponent(load) };
}

/** Each takes the prop `selection`. */
const VIEWS = {
  diagram: panel('Diagram', ChartSpline, () => import('../panels/diagram/DiagramPanel.vue')),
  field: panel('Field', Waves, () => import('../panels/field/FieldPanel.vue')),
  spectrum: panel('Spectrum', ChartScatter, () => import('../panels/spectrum/SpectrumPanel.vue')),
  pseudospectrum: panel('Pseudospectrum', Radar, () => import('../panels/pseudospectrum/PseudospectrumPanel.vue')),
  convergence: panel('Convergence', TrendingDown, () => import('../panels/convergence/ConvergencePanel.vue')),
  series: panel('Time Series', Activity, () => import('../panels/series/SeriesPanel.vue')),
};

/** The others each hold one thing of the project, and take its id. */
export const PANELS = {
  ...VIEWS,
  editor: panel('Model', FileCode, () => import('../editor/EditorPanel.vue')),
  composer: panel('Figure', LayoutPanelTop, () => import('../figures/ComposerPanel.vue')),
};

export type PanelKind = keyof typeof PANELS;

export const VIEW_KINDS = Object.keys(VIEWS) as PanelKind[];

/** What a panel shows while its state is that of a simulation. */
export const FOR_SIMULATIONS: Partial<Record<PanelKind, PanelInfo>> = {
  diagram: VIEWS.series,
  field: panel('Phase Portrait', Orbit, () => import('../panels/series/TrajectoryPanel.vue')),
  spectrum: { ...VIEWS.spectrum, component: NotSteady },
  pseudospectrum: { ...VIEWS.pseudospectrum, component: NotSteady },
  convergence: { ...VIEWS.convergence, component: NotSteady },
};

/** Likewise for a `growth` or a `resolvent` study. */
export const FOR_GAINS: Partial<Record<PanelKind, PanelInfo>> = {
  diagram: panel('Gain', Mountain, () => import('../panels/gain/GainPanel.vue')),
};

/** Saved with the layout. */
export interface PanelParameters {
  readonly kind: PanelKind;
  readonly modelId?: number;
  readonly figureId?: number;
}
