import vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer.js';
import vtkRenderWindow from '@kitware/vtk.js/Rendering/Core/RenderWindow.js';
import '@kitware/vtk.js/Rendering/OpenGL/Actor.js';
import '@kitware/vtk.js/Rendering/OpenGL/Camera.js';
import '@kitware/vtk.js/Rendering/OpenGL/PolyDataMapper.js';
import '@kitware/vtk.js/Rendering/OpenGL/Renderer.js';
import vtkOpenGLRenderWindow from '@kitware/vtk.js/Rendering/OpenGL/RenderWindow.js';
import { ref, shallowRef, watchPostEffect, type Ref } from 'vue';
import type { Size } from '../../../core/figures/chart/layout.ts';

interface Deletable {
  delete(): void;
}

/** A clear canvas of vtk.js, with a parallel camera. */
export interface Canvas {
  readonly renderer: vtkRenderer;
  /** Has the object deleted with the canvas. */
  readonly own: <T extends Deletable>(object: T) => T;
  readonly render: (size: Size) => void;
}

const MAX_LOSSES = 8;

/** Null without WebGL 2. */
function createCanvas(host: HTMLElement, antialias: boolean, onLost: () => void): (Canvas & { free(): void }) | null {
  const view = vtkOpenGLRenderWindow.newInstance();
  const element = view.getCanvas();
  // The first request fixes the context's attributes. The kept buffer lets the picture be copied at any time.
  const context = element?.getContext('webgl2', { antialias, preserveDrawingBuffer: true });
  if (!element || !context) {
    view.delete();
    return null;
  }
  element.addEventListener('webglcontextlost', onLost);

  const renderer = vtkRenderer.newInstance();
  renderer.setBackground(0, 0, 0, 0);
  renderer.getActiveCamera().setParallelProjection(true);
  const renderWindow = vtkRenderWindow.newInstance();
  renderWindow.addRenderer(renderer);
  renderWindow.addView(view);
  view.setContainer(host);

  const owned: Deletable[] = [view, renderWindow, renderer];
  return {
    renderer,
    own(object) {
      owned.push(object);
      return object;
    },
    render({ width, height }) {
      view.setSize(Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio));
      renderWindow.render();
    },
    free() {
      element.removeEventListener('webglcontextlost', onLost);
      renderWindow.removeView(view);
      for (const object of owned) object.delete();
      // A page may hold only a few contexts, and the collector is in no hurry.
      if (!context.isContextLost()) context.getExtension('WEBGL_lose_context')?.loseContext();
    },
  };
}

/** Paints a picture into `host` with vtk.js, whose objects live as long as the element and the scope. */
export function useCanvas<Picture>(
  host: Readonly<Ref<HTMLElement | null>>,
  picture: () => Picture,
  createPainter: (canvas: Canvas) => (picture: Picture) => void,
  { antialias }: { readonly antialias: boolean },
): { isSupported: Readonly<Ref<boolean>> } {
  const isSupported = ref(true);
  /** A context that is lost, as when the graphics driver restarts, is replaced. */
  const losses = ref(0);
  const painter = shallowRef<((picture: Picture) => void) | null>(null);

  watchPostEffect((onCleanup) => {
    if (host.value === null) return;
    const canvas = losses.value > MAX_LOSSES ? null : createCanvas(host.value, antialias, () => losses.value++);
    painter.value = canvas && createPainter(canvas);
    isSupported.value = canvas !== null;
    onCleanup(() => {
      painter.value = null;
      canvas?.free();
    });
  });
  watchPostEffect(() => painter.value?.(picture()));

  return { isSupported };
}
