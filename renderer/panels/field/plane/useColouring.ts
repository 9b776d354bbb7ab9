import { computed, shallowRef, watch, type ComputedRef, type Ref } from 'vue';
import type { FieldView } from '../../../../core/studies/views/types.ts';
import { useTheme } from '../../../theme/useTheme.ts';
import { colourStops, type Rgb } from '../../../../core/figures/field/colour-maps.ts';
import { defaultRange, type Range } from '../../../../core/figures/field/ranges.ts';
import type { Part } from '../../../../core/figures/field/scalars.ts';
import type { MapChoice } from './choices.ts';

export interface Colouring {
  readonly range: Range;
  readonly extremes: Range;
  readonly stops: readonly Rgb[];
  /** Painted in place of a field that varies only by rounding, unless the user has set a range. */
  readonly uniform: number | null;
}

/** A range that the user sets holds along the branch, and lapses when `quantity` changes. */
export function useColouring(
  view: () => FieldView | null,
  part: () => Part,
  quantity: () => string,
): { colouring: ComputedRef<Colouring | null>; map: Ref<MapChoice>; fixedRange: Ref<Range | null> } {
  const theme = useTheme();
  const map = shallowRef<MapChoice>('automatic');
  const fixedRange = shallowRef<Range | null>(null);
  watch(quantity, () => (fixedRange.value = null));

  const found = computed(() => {
    const shown = view();
    return shown && defaultRange(shown, part());
  });
  const name = computed(() => {
    if (map.value !== 'automatic') return map.value;
    const fixed = fixedRange.value;
    // The neutral colour must mean zero.
    const isSymmetric = fixed ? Math.abs(fixed.low + fixed.high) < 0.01 * fixed.high : found.value?.signed;
    return isSymmetric ? 'diverging' : 'viridis';
  });
  const stops = computed(() => colourStops(name.value, theme.dark));
  const colouring = computed(
    () =>
      found.value && {
        range: fixedRange.value ?? found.value,
        extremes: found.value.extremes,
        stops: stops.value,
        uniform: fixedRange.value ? null : found.value.uniform,
      },
  );
  return { colouring, map, fixedRange };
}
