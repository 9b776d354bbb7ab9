<script setup lang="ts">
import type { Component } from 'vue';

const { pressed = undefined } = defineProps<{
  /** From lucide. */
  icon?: Component;
  /** The name and tooltip of a button that shows only its icon. */
  label?: string;
  variant?: 'primary' | 'outlined';
  /** Makes it a toggle. */
  pressed?: boolean;
}>();
</script>

<template>
  <button
    type="button"
    class="ui-button"
    :class="[variant, { square: !$slots.default }]"
    :title="label"
    :aria-label="label"
    :aria-pressed="pressed"
  >
    <component :is="icon" v-if="icon" :size="15" :stroke-width="1.8" aria-hidden="true" />
    <slot />
  </button>
</template>

<style>
.ui-button {
  display: inline-flex;
  flex: none;
  align-items: center;
  justify-content: center;
  gap: 6px;
  height: var(--control-height);
  padding: 0 9px;
  border: 1px solid transparent;
  border-radius: var(--radius);
  background: none;
  white-space: nowrap;
}
.ui-button.square {
  width: var(--control-height);
  padding: 0;
  color: var(--text-muted);
}
.ui-button.outlined {
  border-color: var(--border);
  background: var(--surface-raised);
}
.ui-button:hover:enabled,
.ui-button[data-state='open'] {
  background: var(--surface-hover);
  color: var(--text);
}
.ui-button[aria-pressed='true'],
.ui-button[aria-pressed='true']:hover:enabled {
  background: var(--surface-selected);
  color: var(--accent);
}
.ui-button.primary,
.ui-button.primary:hover:enabled {
  background: var(--accent);
  color: var(--on-accent);
  font-weight: 550;
}
.ui-button.primary:hover:enabled {
  filter: brightness(1.1);
}
.ui-button.primary:focus-visible {
  outline-offset: 1px;
}
.ui-button:disabled {
  opacity: 0.4;
}
</style>
