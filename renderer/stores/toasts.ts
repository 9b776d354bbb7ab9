import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { messageOf } from '../composables/useLatest.ts';

export interface Toast {
  readonly id: number;
  readonly message: string;
  readonly tone: 'note' | 'warning' | 'refusal';
  readonly action?: { readonly title: string; readonly run: () => unknown };
}

const MOST_TOASTS = 3;

export const useToasts = defineStore('toasts', () => {
  const toasts = shallowRef<readonly Toast[]>([]);
  let lastId = 0;

  function show(message: string, tone: Toast['tone'] = 'note', action?: Toast['action']): void {
    const others = toasts.value.filter((toast) => toast.message !== message && !(action && toast.action));
    toasts.value = [...others, { id: ++lastId, message, tone, action }].slice(-MOST_TOASTS);
  }

  function dismiss(id: number): void {
    toasts.value = toasts.value.filter((toast) => toast.id !== id);
  }

  /** Takes back the offers that no longer hold. */
  function dismissActions(): void {
    toasts.value = toasts.value.filter((toast) => !toast.action);
  }

  /** Does something that the core may refuse. A refusal becomes a toast, and the result undefined. */
  async function attempt<T>(action: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await action();
    } catch (error) {
      show(messageOf(error), 'refusal');
      return undefined;
    }
  }

  return { toasts, show, dismiss, dismissActions, attempt };
});
