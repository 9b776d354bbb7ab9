import type { DockviewApi, DockviewGroupPanel } from 'dockview-vue';

/** Dockview gives hidden groups their old pixels back, which skews the layout if the dock was resized meanwhile. */
export function keepProportions(dock: DockviewApi): void {
  let shares = new Map<DockviewGroupPanel, readonly [number, number]>();
  const note = (): void => {
    if (dock.hasMaximizedGroup() || dock.width * dock.height === 0) return;
    shares = new Map(dock.groups.map((group) => [group, [group.width / dock.width, group.height / dock.height]]));
  };
  note();
  dock.onDidLayoutChange(note);
  dock.onDidMaximizedGroupChange(({ isMaximized }) => {
    if (isMaximized) return;
    for (const group of dock.groups) {
      const share = shares.get(group);
      if (!share) continue;
      const [width, height] = [share[0] * dock.width, share[1] * dock.height];
      group.api.setSize({ width, height });
      // The size that is set includes a part of the gaps, and the size that is read does not.
      group.api.setSize({ width: 2 * width - group.width, height: 2 * height - group.height });
    }
  });
}
