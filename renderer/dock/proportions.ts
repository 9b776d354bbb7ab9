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
      if (share) group.api.setSize({ width: share[0] * dock.width, height: share[1] * dock.height });
    }
  });
}
