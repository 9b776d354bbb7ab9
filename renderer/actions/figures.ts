import { nextTick } from 'vue';
import { PRESETS, type Figure, type FigurePanel } from '../../core/figures/figure.ts';
import type { FigureRecord } from '../../core/project/records.ts';
import { core } from '../client.ts';
import { figureOf, withPanels } from '../figures/layout.ts';
import { useDock } from '../stores/dock.ts';
import { useExporting } from '../stores/exporting.ts';
import { useOffers } from '../stores/offers.ts';
import { useProject } from '../stores/project.ts';
import { useToasts } from '../stores/toasts.ts';

export function exportPanel(hostId: string | undefined): void {
  const panels = useOffers().of(hostId ?? '');
  if (panels.length > 0) useExporting().panels = panels;
  else useToasts().show('Click a panel that shows a plot, and then export it.');
}

function freeName(nameFor: (number: number) => string): string {
  const taken = new Set(useProject().info?.figures.map(({ name }) => name));
  let number = 1;
  while (taken.has(nameFor(number))) number++;
  return nameFor(number);
}

export async function createFigure(figure: Figure): Promise<void> {
  await useToasts().attempt(async () => {
    const id = await core.addFigure(
      freeName((number) => `Figure ${number}`),
      figure,
    );
    await useProject().refresh();
    await useDock().compose(id);
  });
}

export async function duplicateFigure({ name, figure }: FigureRecord): Promise<void> {
  const copy = freeName((number) => `${name} copy${number > 1 ? ` ${number}` : ''}`);
  await useToasts().attempt(() => core.addFigure(copy, figure));
}

/** The panels stay in front, since the next one may be wanted too. */
export async function addToFigure({ id, name, figure }: FigureRecord, panels: readonly FigurePanel[]): Promise<void> {
  const toasts = useToasts();
  await toasts.attempt(async () => {
    await core.updateFigure(id, { figure: withPanels(figure, panels) });
    const run = (): Promise<void> => (toasts.dismissActions(), useDock().compose(id));
    toasts.show(`Added to ${name}.`, 'note', { title: 'Open', run });
  });
}

export async function figureFromPanels(): Promise<void> {
  const dock = useDock();
  dock.showResults();
  await nextTick();
  const panels = dock.offered({ inFront: true });
  if (panels.length === 0) return useToasts().show('No panel shows a plot yet. Run a study first.');
  const preset = PRESETS[panels.length > 1 ? 'two-columns' : 'column'];
  await createFigure(figureOf(panels, { ...useExporting().page, ...preset }));
}
