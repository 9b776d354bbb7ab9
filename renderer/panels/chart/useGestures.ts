import { computed, ref, shallowRef } from 'vue';
import type { Ref } from 'vue';
import type { Box, Layout } from '../../../core/figures/chart/layout.ts';
import type { Viewport, XY } from '../../../core/figures/chart/scene.ts';
import { boxed, panned, zoomed } from '../../../core/figures/chart/viewport.ts';

interface Drag {
  readonly from: XY;
  readonly to: XY;
  /** As it was when the drag began. */
  readonly layout: Layout;
  readonly isBox: boolean;
  readonly moved: boolean;
}

export interface Gestures {
  /** Where the pointer hovers. */
  readonly pointer: Readonly<Ref<XY | null>>;
  readonly box: Readonly<Ref<Box | null>>;
  /** Whether a plain drag draws a box. */
  readonly boxing: Ref<boolean>;
  /** For `v-on`. */
  readonly listeners: object;
}

const CLICK_SLACK = 4;
const PAN_KEYS: Record<string, XY> = {
  ArrowLeft: [40, 0],
  ArrowRight: [-40, 0],
  ArrowUp: [0, 40],
  ArrowDown: [0, -40],
};
const ZOOM_KEYS: Record<string, number> = { '+': 1 / 1.5, '=': 1 / 1.5, '-': 1.5 };

export function pixelOf(event: MouseEvent): XY {
  const { left, top } = (event.currentTarget as HTMLElement).getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

/** Wheel, drag and keys. `zoom` is null while the plot shows its scene's own ranges. */
export function useGestures(
  layout: Readonly<Ref<Layout>>,
  zoom: Ref<Viewport | null>,
  click: (pixel: XY) => void,
): Gestures {
  const pointer = shallowRef<XY | null>(null);
  const drag = shallowRef<Drag | null>(null);
  const boxing = ref(false);

  const box = computed(() => {
    if (!drag.value?.isBox || !drag.value.moved) return null;
    const [[x0, y0], [x1, y1]] = [drag.value.from, drag.value.to];
    return { left: Math.min(x0, x1), top: Math.min(y0, y1), width: Math.abs(x1 - x0), height: Math.abs(y1 - y0) };
  });

  const listeners = {
    /** Over an axis it zooms along that alone. */
    wheel(event: WheelEvent): void {
      event.preventDefault();
      const pixel = pixelOf(event);
      const { left, top, height } = layout.value.frame;
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      const factor = Math.exp(Math.max(-1, Math.min(1, pixels / 400)));
      zoom.value = zoomed(layout.value, pixel, [pixel[0] < left ? 1 : factor, pixel[1] > top + height ? 1 : factor]);
    },
    pointerdown(event: PointerEvent): void {
      if (event.button > 1 || event.ctrlKey) return;
      (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
      const from = pixelOf(event);
      drag.value = { from, to: from, layout: layout.value, isBox: event.shiftKey || boxing.value, moved: false };
    },
    pointermove(event: PointerEvent): void {
      const to = pixelOf(event);
      pointer.value = drag.value === null ? to : null;
      if (drag.value === null) return;
      const shift: XY = [to[0] - drag.value.from[0], to[1] - drag.value.from[1]];
      drag.value = { ...drag.value, to, moved: drag.value.moved || Math.hypot(...shift) > CLICK_SLACK };
      if (drag.value.moved && !drag.value.isBox) zoom.value = panned(drag.value.layout, shift);
    },
    pointerup(): void {
      const [ended, drawn] = [drag.value, box.value];
      drag.value = null;
      if (ended?.moved === false) click(ended.from);
      if (ended === null || drawn === null || Math.min(drawn.width, drawn.height) <= CLICK_SLACK) return;
      zoom.value = boxed(layout.value, ended.from, ended.to);
      boxing.value = false;
    },
    pointercancel: (): null => (drag.value = null),
    pointerleave: (): null => (pointer.value = null),
    dblclick: (): null => (zoom.value = null),
    keydown(event: KeyboardEvent): void {
      if (event.ctrlKey || event.metaKey) return;
      const { left, top, width, height } = layout.value.frame;
      const factor = ZOOM_KEYS[event.key];
      if (event.key in ZOOM_KEYS)
        zoom.value = zoomed(layout.value, [left + width / 2, top + height / 2], [factor, factor]);
      else if (event.altKey && event.key in PAN_KEYS) zoom.value = panned(layout.value, PAN_KEYS[event.key]);
      else if (event.key === '0') zoom.value = null;
      else return;
      event.preventDefault();
      event.stopPropagation();
    },
  };

  return { pointer, box, boxing, listeners };
}
