import { computed, shallowReactive, type ComputedRef } from 'vue';
import type { Shape } from '../../../core/figures/field/shapes.ts';
import { shapesOf } from '../../results/shapes.ts';
import type { Selection } from '../../stores/selection.ts';

export interface ShapeChoice {
  readonly options: readonly (Shape | 'state')[];
  readonly chosen: Shape | 'state';
  readonly choose: (shape: Shape | 'state') => void;
}

/** Each panel has its own, so that two can show an input and its output. Null where there is only the state. */
export function useShapeChoice(selection: () => Selection | null): ComputedRef<ShapeChoice | null> {
  /** For each list of options, by its first. */
  const choices = shallowReactive(new Map<Shape, Shape | 'state'>());
  return computed(() => {
    const selected = selection();
    const shapes = selected ? shapesOf(selected) : [];
    if (shapes.length === 0) return null;
    return {
      options: selected?.mode ? shapes : [...shapes, 'state'],
      chosen: choices.get(shapes[0]) ?? shapes[0],
      choose: (shape) => void choices.set(shapes[0], shape),
    };
  });
}
