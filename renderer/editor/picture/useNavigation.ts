import { computed, onMounted, onScopeDispose, shallowRef, type Ref } from 'vue';
import { pixelOf } from '../../panels/chart/useGestures.ts';
import { directionsOf, fitted, fromPixel, panned, stretchOf, zoomed } from './camera.ts';
import type { Bounds, Camera, View, XY } from './camera.ts';

/** What a press does until it is released. `hasMoved` is false for a click. */
export interface Gesture {
  /** Without it, dragging pans. */
  move?(point: XY, event: MouseEvent): void;
  end(point: XY, hasMoved: boolean, event: MouseEvent): void;
}

interface Subject {
  readonly bounds: Bounds;
  readonly isToScale: boolean;
  readonly margin: number;
  press(point: XY, event: PointerEvent): Gesture | null;
}

interface Navigation {
  readonly view: Readonly<Ref<View>>;
  readonly listeners: object;
  /** Keeps the view as it is while the domain changes. */
  readonly hold: () => void;
  readonly zoom: (factor: number) => void;
  /** The whole domain, unless told. */
  readonly show: (bounds?: Bounds) => void;
}

const PAN_KEYS: Record<string, XY | undefined> = {
  ArrowLeft: [40, 0],
  ArrowRight: [-40, 0],
  ArrowUp: [0, 40],
  ArrowDown: [0, -40],
};
const ZOOM_KEYS: Record<string, number | undefined> = { '+': 1.5, '=': 1.5, '-': 1 / 1.5 };
/** In pixels: how far a click may slip. */
const SLACK = 4;
const ZOOMS = { least: 0.02, most: 1e5 };
const RADIANS_A_PIXEL = 0.01;

/** Wheel, drag and keys, as in the plots. A drag turns a solid, and with Shift or the middle button always pans. */
export function useNavigation(element: Readonly<Ref<Element | null>>, subject: () => Subject): Navigation {
  const size = shallowRef({ width: 300, height: 200 });
  const angles = shallowRef<XY>([0.55, 0.42]);
  /** Null while the whole domain is shown. */
  const camera = shallowRef<Camera | null>(null);
  const frame = computed(() => {
    const { bounds, isToScale } = subject();
    return { ...size.value, ...directionsOf(isToScale ? bounds.map(() => 1) : stretchOf(bounds), angles.value) };
  });
  const whole = computed(() => fitted(subject().bounds, frame.value, subject().margin));
  const view = computed<View>((before) => {
    const next = { ...frame.value, ...(camera.value ?? whole.value) };
    return before && JSON.stringify(before) === JSON.stringify(next) ? before : next;
  });
  let press: {
    from: XY;
    hasMoved: boolean;
    drag: (pixel: XY, event: MouseEvent) => void;
    gesture: Gesture | null;
  } | null = null;

  const observer = new ResizeObserver(([{ contentRect }]) => {
    if (contentRect.width > 0) size.value = { width: contentRect.width, height: contentRect.height };
  });
  onMounted(() => observer.observe(element.value!));
  onScopeDispose(() => observer.disconnect());

  function zoom(factor: number, fixed = view.value.centre): void {
    const now = view.value.scale / whole.value.scale;
    camera.value = zoomed(view.value, Math.max(ZOOMS.least, Math.min(ZOOMS.most, now * factor)) / now, fixed);
  }

  function show(bounds?: Bounds): void {
    camera.value = bounds ? fitted(bounds, frame.value, Math.min(size.value.width, size.value.height) / 4) : null;
  }

  /** What a drag does from the present view on. */
  function shifter(turns: boolean): (shift: XY) => void {
    const [before, [yaw, pitch]] = [view.value, angles.value];
    if (!turns || before.right.length < 3) return (shift) => (camera.value = panned(before, shift));
    return ([right, down]) => {
      angles.value = [yaw - right * RADIANS_A_PIXEL, Math.max(-1.55, Math.min(1.55, pitch + down * RADIANS_A_PIXEL))];
      camera.value = null;
    };
  }

  const listeners = {
    wheel(event: WheelEvent): void {
      // A picture in a page that scrolls lets the wheel pass once it shows everything.
      const isWhole = view.value.scale <= whole.value.scale;
      if (!subject().isToScale && event.deltaY > 0 && isWhole) return show();
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      zoom(Math.exp(-Math.max(-1, Math.min(1, pixels / 300))), fromPixel(view.value, pixelOf(event)));
    },
    pointerdown(event: PointerEvent): void {
      if (event.button > 1 || event.ctrlKey) return;
      const [from, pans] = [pixelOf(event), event.shiftKey || event.button === 1];
      const gesture = pans ? null : subject().press(fromPixel(view.value, from), event);
      const shift = shifter(!pans);
      const drag = (to: XY, moved: MouseEvent): void =>
        gesture?.move ? gesture.move(fromPixel(view.value, to), moved) : shift([to[0] - from[0], to[1] - from[1]]);
      press = { from, hasMoved: false, drag, gesture };
      element.value?.setPointerCapture(event.pointerId);
    },
    pointermove(event: PointerEvent): void {
      if (press === null) return;
      const to = pixelOf(event);
      press.hasMoved ||= Math.hypot(to[0] - press.from[0], to[1] - press.from[1]) > SLACK;
      if (press.hasMoved) press.drag(to, event);
    },
    pointerup: (event: PointerEvent): void =>
      press?.gesture?.end(fromPixel(view.value, pixelOf(event)), press.hasMoved, event),
    lostpointercapture: (): null => (press = null),
    keydown(event: KeyboardEvent): void {
      if (event.ctrlKey || event.metaKey || event.defaultPrevented) return;
      const [factor, shift] = [ZOOM_KEYS[event.key], PAN_KEYS[event.key]];
      if (shift) shifter(!event.shiftKey)(shift);
      else if (factor) zoom(factor);
      else if (event.key === '0') show();
      else return;
      event.preventDefault();
    },
  };

  return { view, listeners, zoom, show, hold: () => (camera.value ??= whole.value) };
}
