import { shallowRef, type Ref } from 'vue';
import { pixelOf } from '../../chart/useGestures.ts';
import { clampTo, fromPixels, panned, WHOLE, zoomed } from '../../../../core/figures/field/viewport.ts';
import type { Camera, Point, Viewport } from '../../../../core/figures/field/viewport.ts';
import type { ProfileLine } from './choices.ts';

const PAN_KEYS: Record<string, Point | undefined> = {
  ArrowLeft: [40, 0],
  ArrowRight: [-40, 0],
  ArrowUp: [0, 40],
  ArrowDown: [0, -40],
};
const ZOOM_KEYS: Record<string, number | undefined> = { '+': 1.5, '=': 1.5, '-': 1 / 1.5 };
/** In pixels: how far a click may slip, and how near a line snaps to being level or upright. */
const SLACK = 5;

/**
 * Wheel, drag and keys, as in the charts. While there is a profile line, a drag draws it anew or moves the end that it
 * began on (an element with `data-end`), and the middle button or Shift pans.
 */
export function usePlaneGestures(
  viewport: () => Viewport,
  camera: Ref<Camera>,
  line: Ref<ProfileLine | null>,
): { pointer: Readonly<Ref<Point | null>>; listeners: object } {
  const pointer = shallowRef<Point | null>(null);
  let drag: ((pixel: Point) => void) | null = null;

  const pointAt = (pixel: Point): Point =>
    clampTo(viewport().domain, clampTo(viewport().visible, fromPixels(viewport(), pixel)));
  const endOf = ({ target }: Event): number | null =>
    target instanceof SVGElement && target.dataset.end ? Number(target.dataset.end) : null;

  function stretch(fixed: Point, end: number, pixel: Point): void {
    const free = pointAt(pixel);
    const [level, upright] = [1, 0].map((axis) => Math.abs(free[axis] - fixed[axis]) * viewport().scale < SLACK);
    if (level && upright) return;
    const moved: Point = [upright ? fixed[0] : free[0], level ? fixed[1] : free[1]];
    line.value = end === 0 ? [moved, fixed] : [fixed, moved];
  }

  function nudge(ends: ProfileLine, end: number, [right, down]: Point): void {
    const step = 1 / (8 * viewport().scale);
    const moved = clampTo(viewport().domain, [ends[end][0] - right * step, ends[end][1] + down * step]);
    line.value = end === 0 ? [moved, ends[1]] : [ends[0], moved];
  }

  const listeners = {
    wheel(event: WheelEvent): void {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      camera.value = zoomed(viewport(), Math.exp(-Math.max(-1, Math.min(1, pixels / 400))), pointAt(pixelOf(event)));
    },
    pointerdown(event: PointerEvent): void {
      if (event.button > 1 || event.ctrlKey) return;
      const [from, before, end] = [pixelOf(event), viewport(), endOf(event)];
      (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
      if (line.value === null || event.shiftKey || event.button === 1) {
        drag = (to) => (camera.value = panned(before, [to[0] - from[0], to[1] - from[1]]));
      } else {
        const fixed = end === null ? pointAt(from) : line.value[1 - end];
        drag = (to) => stretch(fixed, end ?? 1, to);
      }
    },
    pointermove(event: PointerEvent): void {
      pointer.value = drag ? null : pixelOf(event);
      drag?.(pixelOf(event));
    },
    lostpointercapture: (): null => (drag = null),
    pointerleave: (): null => (pointer.value = null),
    dblclick: (): Camera => (camera.value = WHOLE),
    keydown(event: KeyboardEvent): void {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      const [factor, shift, end] = [ZOOM_KEYS[event.key], PAN_KEYS[event.key], endOf(event)];
      if (shift && line.value && end !== null) nudge(line.value, end, shift);
      else if (shift && event.shiftKey) camera.value = panned(viewport(), shift);
      else if (factor) camera.value = zoomed(viewport(), factor);
      else if (event.key === '0') camera.value = WHOLE;
      else return;
      event.preventDefault();
      event.stopPropagation();
    },
  };

  return { pointer, listeners };
}
