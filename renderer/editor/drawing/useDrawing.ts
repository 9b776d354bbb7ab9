import { computed, ref, shallowRef, type Ref } from 'vue';
import { useToasts } from '../../stores/toasts.ts';
import type { Assignment, Edit } from '../edits.ts';
import { roundStep, snapped, type View, type XY } from '../picture/camera.ts';
import type { Gesture } from '../picture/useNavigation.ts';
import type { Source } from '../source.ts';
import { distance } from './arcs.ts';
import { assigned, figuresOf, type Figure } from './figures.ts';
import { handlesOf, type Handle } from './handles.ts';
import { deleteCorner, deleteShape, type Plan } from './shape-edits.ts';
import { useChoice, type Chooser } from './useChoice.ts';
import { usePen, type Pen } from './usePen.ts';

interface Setting {
  readonly source: Source;
  readonly lengths: ReadonlyMap<string, number>;
  readonly view: View | undefined;
  readonly isEditable: boolean;
}

export interface Drawing extends Chooser {
  readonly plan: Readonly<Ref<Plan>>;
  /** Those of the plan, as the drag that is under way would leave them. */
  readonly shown: Readonly<Ref<readonly Figure[]>>;
  readonly handles: Readonly<Ref<readonly Handle[]>>;
  readonly pen: Pen;
  readonly snaps: Ref<boolean>;
  /** Of the grid. */
  readonly step: Readonly<Ref<number>>;
  /** Writes the edits as one step, or says why they cannot be made. */
  readonly attempt: (edits: () => Edit[]) => void;
  press(point: XY, event: PointerEvent): Gesture | null;
  hover(point: XY): void;
  onKey(event: KeyboardEvent): void;
}

/** In pixels: the least step of the grid, with and without snapping. */
const [GRID, FREE] = [8, 0.7];
/** In pixels: handles that lie closer together cannot be told apart, and are not shown. */
const APART = 7;
const ARROWS: Record<string, XY | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
export const TOOL_KEYS = { box: 'B', circle: 'C', polygon: 'P' } as const;

const tagsAt = ({ target }: Event): DOMStringMap =>
  (target as Element).closest<SVGElement>('[data-handle], [data-figure], [data-boundary]')?.dataset ?? {};

export function useDrawing(setting: () => Setting, write: (edits: Edit[]) => void): Drawing {
  const domain = computed(() => setting().source.dataAt(['domain']));
  const plan = computed(() => ({ source: setting().source, figures: figuresOf(domain.value, setting().lengths) }));
  const dragged = shallowRef<readonly Assignment[] | null>(null);
  const shown = computed(() =>
    dragged.value ? figuresOf(assigned(domain.value, dragged.value), setting().lengths) : plan.value.figures,
  );
  const chooser = useChoice(() => shown.value);
  const { choice, choose, chooseBoundary } = chooser;
  const handles = computed(() => {
    const all = choice.value.figure && setting().isEditable ? handlesOf(choice.value.figure) : [];
    const spread = Math.max(...all.map(({ at }) => distance(at, all[0].at))) * (setting().view?.scale ?? 1);
    return spread >= APART || dragged.value ? all : [];
  });
  const snaps = ref(true);
  const step = computed(() => roundStep((snaps.value ? GRID : FREE) / (setting().view?.scale ?? 1)));
  const onGrid = ([x, y]: XY): XY => [snapped(x, step.value), snapped(y, step.value)];

  const attempt = (edits: () => Edit[]): void => void useToasts().attempt(() => write(edits()));
  const pen = usePen(
    () => plan.value,
    () => step.value,
    (edits, id) => {
      write(edits);
      choose(id);
    },
  );

  function commit({ held, label }: Handle, edits: readonly Assignment[] | null): void {
    if (edits && edits.length > 0) return write([...edits]);
    if (held.length === 0) return;
    useToasts().show(`${label} follows ${held.join(' and ')}. Change the parameter, or type a number in its place.`);
  }

  function grab(handle: Handle, from: XY): Gesture {
    let isDropped = false;
    return {
      move([x, y]): void {
        // Escape has ended the drag.
        if ((isDropped ||= dragged.value === null)) return;
        dragged.value =
          handle.moveTo([x + handle.at[0] - from[0], y + handle.at[1] - from[1]], step.value) ?? dragged.value;
      },
      end(_, hasMoved): void {
        const edits = dragged.value;
        dragged.value = null;
        if (hasMoved && edits) commit(handle, edits);
        choose(choice.value.figure?.id ?? null, handle.side ?? choice.value.side);
      },
    };
  }

  function press(point: XY, event: PointerEvent): Gesture | null {
    if (pen.kind.value === 'polygon') return { end: (_, hasMoved) => hasMoved || pen.place(onGrid(point)) };
    if (pen.kind.value) {
      pen.place(onGrid(point));
      return { move: () => {}, end: (last, hasMoved) => hasMoved && pen.kind.value && pen.place(onGrid(last)) };
    }
    const { handle, figure, side, boundary } = tagsAt(event);
    if (handle) {
      dragged.value = [];
      return grab(handles.value[Number(handle)], point);
    }
    const pick = (): void =>
      figure ? choose(figure, Number(side)) : boundary ? chooseBoundary(boundary, point) : choose(null);
    return { end: (_, hasMoved) => hasMoved || pick() };
  }

  function deleteChosen(handle: Handle | undefined): void {
    const { figure } = choice.value;
    if (figure?.kind === 'polygon' && handle?.kind === 'corner')
      attempt(() => deleteCorner(plan.value, figure, handle.side!));
    else if (figure?.role === 'outline') useToasts().show('A domain needs an outline. Draw another to replace it.');
    else if (figure) {
      attempt(() => deleteShape(plan.value, figure));
      choose(null);
    }
  }

  /** Whether the key has done something. */
  function penKey(key: string): boolean {
    const [arrow, at] = [ARROWS[key], pen.tip.value ?? onGrid(setting().view?.centre ?? [0, 0])];
    if (arrow) pen.tip.value = onGrid([at[0] + arrow[0] * step.value, at[1] + arrow[1] * step.value]);
    else if (key === ' ') pen.place(at);
    else if (key === 'Enter') pen.finish();
    else if (key === 'Backspace' || key === 'Delete') pen.takeBack();
    else if (key === 'Escape') pen.kind.value = null;
    else return false;
    return true;
  }

  function shapeKey(key: string, handle: Handle | undefined): boolean {
    const arrow = ARROWS[key];
    if (arrow && handle) {
      const [x, y] = handle.at.map((at, axis) => at + arrow[axis] * step.value);
      commit(handle, handle.moveTo([x, y], step.value));
    } else if (key === 'Delete' || key === 'Backspace') deleteChosen(handle);
    else if (key === 'Escape' && dragged.value) dragged.value = null;
    else if (key === 'Escape') choose(null);
    else return false;
    return true;
  }

  function onKey(event: KeyboardEvent): void {
    const isOnCanvas = event.target instanceof SVGElement;
    if (!isOnCanvas || !setting().isEditable || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.shiftKey && ARROWS[event.key]) return;
    const tool = Object.entries(TOOL_KEYS).find(([, key]) => key === event.key.toUpperCase());
    if (tool) pen.kind.value = tool[0] as Figure['kind'];
    const { handle } = tagsAt(event);
    const focused = handle ? handles.value.at(Number(handle)) : undefined;
    if (tool || (pen.kind.value ? penKey(event.key) : shapeKey(event.key, focused))) event.preventDefault();
  }

  const hover = (point: XY): XY => (pen.tip.value = onGrid(point));
  return { ...chooser, plan, shown, handles, pen, snaps, step, attempt, press, hover, onKey };
}
