import type { Component } from 'vue';

export interface MenuItem {
  readonly title: string;
  readonly run: () => unknown;
  readonly icon?: Component;
  readonly shortcut?: string;
  readonly disabled?: boolean;
}
