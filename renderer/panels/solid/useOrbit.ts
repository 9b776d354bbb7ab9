import type { Ref } from 'vue';
import type { XY } from '../../../core/figures/chart/scene.ts';
import type { Framing } from '../../../core/figures/solid/camera.ts';
import { USUAL_LOOK, ZOOMS, type Camera } from '../../../core/figures/solid/look.ts';
import { pixelOf } from '../chart/useGestures.ts';

const DEGREES_PER_PIXEL = 0.5;
/** As drags, in pixels. */
const ARROWS: Record<string, XY | undefined> = {
  ArrowLeft: [-20, 0],
  ArrowRight: [20, 0],
  ArrowUp: [0, -20],
  ArrowDown: [0, 20],
};
const ZOOM_KEYS: Record<string, number | undefined> = { '+': 1.25, '=': 1.25, '-': 0.8 };

const clamp = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);

function turned(camera: Camera, [right, down]: XY): Camera {
  const azimuth = (camera.azimuth - DEGREES_PER_PIXEL * right) % 360;
  return { ...camera, azimuth, elevation: clamp(camera.elevation + DEGREES_PER_PIXEL * down, -90, 90) };
}

function panned(camera: Camera, [right, down]: XY, { pixel, diagonal }: Framing): Camera {
  const [x, y] = camera.shift ?? [0, 0];
  const step = pixel / diagonal;
  return { ...camera, shift: [clamp(x - step * right, -1, 1), clamp(y + step * down, -1, 1)] };
}

/** The point that lies at `offset` from the middle of the picture stays there. */
function zoomed(camera: Camera, factor: number, offset: XY, framing: Framing): Camera {
  const { zoom: before = 1 } = camera;
  const zoom = clamp(before * factor, ZOOMS.least, ZOOMS.most);
  const share = before / zoom - 1;
  return panned({ ...camera, zoom }, [share * offset[0], share * offset[1]], framing);
}

/** Listeners for a picture: a drag turns it, and with Shift or the middle button moves it. The wheel zooms. */
export function useOrbit(camera: Ref<Camera>, framing: () => Framing, middle: () => XY): object {
  let drag: ((pixel: XY) => void) | null = null;
  const minus = (a: XY, b: XY): XY => [a[0] - b[0], a[1] - b[1]];
  return {
    wheel(event: WheelEvent): void {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      const factor = Math.exp(-clamp(pixels / 400, -1, 1));
      camera.value = zoomed(camera.value, factor, minus(pixelOf(event), middle()), framing());
    },
    pointerdown(event: PointerEvent): void {
      if (event.button > 1 || event.ctrlKey) return;
      const [from, before, framed] = [pixelOf(event), camera.value, framing()];
      const move = event.shiftKey || event.button === 1 ? panned : turned;
      (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
      drag = (to) => (camera.value = move(before, minus(to, from), framed));
    },
    pointermove: (event: PointerEvent): void => drag?.(pixelOf(event)),
    lostpointercapture: (): null => (drag = null),
    dblclick: (): Camera => (camera.value = USUAL_LOOK.camera),
    keydown(event: KeyboardEvent): void {
      if (event.ctrlKey || event.metaKey) return;
      const [factor, step] = [ZOOM_KEYS[event.key], ARROWS[event.key]];
      if (step && event.altKey) camera.value = panned(camera.value, step, framing());
      else if (step && event.shiftKey) camera.value = turned(camera.value, step);
      else if (factor) camera.value = zoomed(camera.value, factor, [0, 0], framing());
      else if (event.key === '0') camera.value = USUAL_LOOK.camera;
      else return;
      event.preventDefault();
      event.stopPropagation();
    },
  };
}
