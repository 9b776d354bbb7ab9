import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { FigurePanel, PictureFormat } from '../../core/figures/figure.ts';
import { DEFAULT_PAGE } from '../figures/layout.ts';

/** The dialogs of export, and the choices that last from one export to the next. */
export const useExporting = defineStore('exporting', () => ({
  /** What the export dialog is open on. */
  panels: shallowRef<readonly FigurePanel[] | null>(null),
  /** The run whose methods paragraph shows. */
  methodsOf: ref<number | null>(null),
  page: shallowRef(DEFAULT_PAGE),
  format: ref<PictureFormat | 'csv'>('pdf'),
  dpi: ref(600),
}));
