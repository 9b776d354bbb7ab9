import { computed, shallowRef, type Ref } from 'vue';
import type { XY } from '../picture/camera.ts';
import { distanceTo } from './arcs.ts';
import { arcsOf, boundariesOf, isDomainBox, type Figure } from './figures.ts';

export interface Choice {
  readonly figure: Figure | null;
  /** Only of a shape whose sides can have names of their own. */
  readonly side: number | null;
  readonly boundary: string | null;
}

export interface Chooser {
  readonly choice: Readonly<Ref<Choice>>;
  /** By id, so that it may be a shape that is only about to be written. */
  readonly choose: (id: string | null, side?: number | null) => void;
  /** With the side that bears the name, nearest to the point. */
  readonly chooseBoundary: (name: string, near?: XY) => void;
}

/** What is chosen in the drawing. It is read anew from each text, so it follows a change of name. */
export function useChoice(figures: () => readonly Figure[]): Chooser {
  const chosen = shallowRef<{ id: string | null; side: number | null; name?: string }>({ id: null, side: null });

  const choice = computed<Choice>(() => {
    const { id, side, name = null } = chosen.value;
    const figure = figures().find((each) => each.id === id) ?? null;
    if (figure === null) return { figure, side: null, boundary: name };
    const names = boundariesOf(figure);
    const hasSides = figure.kind === 'polygon' || isDomainBox(figure);
    const own = hasSides && side !== null && side < names.length ? side : null;
    const shared = new Set(names).size === 1 ? names[0] : null;
    return { figure, side: own, boundary: figure.role === 'refine' ? null : own === null ? shared : names[own] };
  });

  function chooseBoundary(name: string, near?: XY): void {
    const sides = figures()
      .filter(({ role }) => role !== 'refine')
      .flatMap((figure) => {
        const names = boundariesOf(figure);
        return arcsOf(figure).flatMap((arc, side) =>
          names[side] === name ? [{ id: figure.id, side, gap: near ? distanceTo(arc, near) : 0 }] : [],
        );
      });
    // A box in three dimensions has no arcs.
    const solid = figures().find((figure) => figure.role === 'remove' && boundariesOf(figure)[0] === name);
    chosen.value = sides.sort((a, b) => a.gap - b.gap).at(0) ?? { id: solid?.id ?? null, side: null, name };
  }

  return { choice, chooseBoundary, choose: (id, side = null) => (chosen.value = { id, side }) };
}
