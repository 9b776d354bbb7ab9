import type { Component } from 'vue';

export interface MenuItem {
  readonly title: string;
  readonly run: () => unknown;
  readonly icon?: Component;
  readonly shortcut?: string;
  readonly disabled?: boolean;
  /** A line stands above it. */
  readonly startsGroup?: boolean;
}

/** One menu, with lines between the groups. */
export function grouped(...groups: readonly (readonly MenuItem[])[]): MenuItem[] {
  return groups
    .filter(({ length }) => length > 0)
    .flatMap((group, place) => group.map((item, index) => ({ ...item, startsGroup: place > 0 && index === 0 })));
}
