import { ChartScatter, ChartSpline, FileCode, Radar, TrendingDown, Waves } from 'lucide-vue-next';
import { defineAsyncComponent, type Component } from 'vue';

interface PanelInfo {
  readonly title: string;
  readonly icon: Component;
  readonly component: Component;
}

function panel(title: string, icon: Component, load: () => Promise<Component>): PanelInfo {
  return { title, icon, component: defineAsyncComponent(load) };
}

/** Each takes the prop `selection`, except the editor, which takes `modelId`. */
export const PANELS = {
  diagram: panel('Diagram', ChartSpline, () => import('../panels/diagram/DiagramPanel.vue')),
  field: panel('Field', Waves, () => import('../panels/field/FieldPanel.vue')),
  spectrum: panel('Spectrum', ChartScatter, () => import('../panels/spectrum/SpectrumPanel.vue')),
  pseudospectrum: panel('Pseudospectrum', Radar, () => import('../panels/pseudospectrum/PseudospectrumPanel.vue')),
  convergence: panel('Convergence', TrendingDown, () => import('../panels/convergence/ConvergencePanel.vue')),
  editor: panel('Model', FileCode, () => import('../editor/EditorPanel.vue')),
};

export type PanelKind = keyof typeof PANELS;

export const VIEW_KINDS = (Object.keys(PANELS) as PanelKind[]).filter((kind) => kind !== 'editor');

/** Saved with the layout. */
export interface PanelParameters {
  readonly kind: PanelKind;
  readonly modelId?: number;
}
