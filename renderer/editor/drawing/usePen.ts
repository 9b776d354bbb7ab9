import { computed, ref, shallowRef, watch, type Ref } from 'vue';
import type { Edit } from '../edits.ts';
import { boundsOf, type XY } from '../picture/camera.ts';
import type { Data } from '../source.ts';
import { distance } from './arcs.ts';
import { assigned, axesOf, figuresOf, idOf, itemPaths, type Figure, type Role } from './figures.ts';
import { addShape, setOutline, shapeThrough, type Plan } from './shape-edits.ts';

export interface Pen {
  /** Null while nothing is being drawn. */
  readonly kind: Ref<Figure['kind'] | null>;
  readonly role: Ref<Role>;
  readonly points: Readonly<Ref<readonly XY[]>>;
  /** Where the next point would go. */
  readonly tip: Ref<XY | null>;
  /** The shape as it would be with that point. */
  readonly draft: Readonly<Ref<Figure | null>>;
  place(point: XY): void;
  takeBack(): void;
  finish(): void;
}

/** `step` is that of the grid. `done` gets the edits that write the shape, and the id that it will have. */
export function usePen(plan: () => Plan, step: () => number, done: (edits: Edit[], id: string) => void): Pen {
  const kind = ref<Figure['kind'] | null>(null);
  const role = ref<Role>('remove');
  const points = shallowRef<readonly XY[]>([]);
  const tip = shallowRef<XY | null>(null);
  const domain = (): Data => plan().source.dataAt(['domain']);
  watch(kind, () => (points.value = []), { flush: 'sync' });

  const draft = computed(() => {
    if (kind.value === null || tip.value === null || points.value.length === 0) return null;
    const axes = axesOf(domain());
    const shape = shapeThrough(kind.value, [...points.value, tip.value], axes, step());
    return figuresOf(assigned({ axes }, [[['domain', 'outline'], shape]]), new Map()).at(0) ?? null;
  });

  function finish(): void {
    if (kind.value === null || points.value.length < (kind.value === 'polygon' ? 3 : 2)) return;
    const shape = shapeThrough(kind.value, points.value, axesOf(domain()), step());
    if (role.value === 'outline') {
      done(setOutline(plan(), kind.value, shape), idOf('outline'));
    } else {
      const extent = Math.max(...boundsOf(points.value).map(({ low, high }) => high - low));
      const id = idOf(role.value, itemPaths(domain(), role.value).length);
      done(addShape(plan(), role.value, shape, kind.value === 'circle' ? 2 * extent : extent), id);
    }
    [kind.value, role.value] = [null, role.value === 'outline' ? 'remove' : role.value];
  }

  function place(point: XY): void {
    const [first, last] = [points.value.at(0), points.value.at(-1)];
    if (first && last) {
      // A second click on the first corner or on the last one closes a polygon.
      if ([first, last].some((each) => distance(each, point) < step() / 2)) return finish();
      if (kind.value === 'box' && point.some((x, axis) => x === first[axis])) return;
    }
    points.value = [...points.value, point];
    if (kind.value !== 'polygon') finish();
  }

  return { kind, role, points, tip, draft, place, finish, takeBack: () => (points.value = points.value.slice(0, -1)) };
}
