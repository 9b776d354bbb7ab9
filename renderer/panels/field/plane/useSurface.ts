import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray.js';
import vtkLookupTable from '@kitware/vtk.js/Common/Core/LookupTable.js';
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData.js';
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor.js';
import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper.js';
import vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer.js';
import vtkRenderWindow from '@kitware/vtk.js/Rendering/Core/RenderWindow.js';
import '@kitware/vtk.js/Rendering/OpenGL/Actor.js';
import '@kitware/vtk.js/Rendering/OpenGL/Camera.js';
import '@kitware/vtk.js/Rendering/OpenGL/PolyDataMapper.js';
import '@kitware/vtk.js/Rendering/OpenGL/Renderer.js';
import vtkOpenGLRenderWindow from '@kitware/vtk.js/Rendering/OpenGL/RenderWindow.js';
import { ref, shallowRef, watchPostEffect, type Ref } from 'vue';
import { colourAt, type Rgb } from '../../../../core/figures/field/colour-maps.ts';
import type { Range, Triangulation } from '../../../../core/figures/field/ranges.ts';
import { middleOf, type Viewport } from '../../../../core/figures/field/viewport.ts';

export interface Surface {
  readonly mesh: Triangulation;
  readonly values: Float32Array;
  readonly range: Range;
  readonly stops: readonly Rgb[];
  readonly viewport: Viewport;
}

interface Pipeline {
  draw(surface: Surface): void;
  free(): void;
}

const COLOURS = 512;
const MAX_LOSSES = 8;

function setMesh(data: vtkPolyData, { positions, triangles }: Triangulation): void {
  const points = new Float32Array(1.5 * positions.length);
  for (let i = 0; 2 * i < positions.length; i++) {
    points[3 * i] = positions[2 * i];
    points[3 * i + 1] = positions[2 * i + 1];
  }
  const cells = new Uint32Array((4 * triangles.length) / 3);
  for (let t = 0; 3 * t < triangles.length; t++) {
    cells[4 * t] = 3;
    for (let corner = 0; corner < 3; corner++) cells[4 * t + 1 + corner] = triangles[3 * t + corner];
  }
  data.getPoints().setData(points, 3);
  data.getPolys().setData(cells);
}

/** Null without WebGL 2. */
function createPipeline(host: HTMLElement, onLost: () => void): Pipeline | null {
  const view = vtkOpenGLRenderWindow.newInstance();
  const canvas = view.getCanvas();
  // The first request fixes the context's attributes. The kept buffer lets the picture be copied at any time.
  const context = canvas?.getContext('webgl2', { antialias: false, preserveDrawingBuffer: true });
  if (!canvas || !context) {
    view.delete();
    return null;
  }
  canvas.addEventListener('webglcontextlost', onLost);

  const data = vtkPolyData.newInstance();
  const table = vtkLookupTable.newInstance();
  table.setNanColor([0.5, 0.5, 0.5, 1]);
  // The value is interpolated and then looked up, so that no colour appears that is not in the map.
  const mapper = vtkMapper.newInstance({ interpolateScalarsBeforeMapping: true });
  mapper.setLookupTable(table);
  mapper.setInputData(data);
  const actor = vtkActor.newInstance();
  actor.setMapper(mapper);
  actor.getProperty().setLighting(false);
  actor.setForceOpaque(true);
  const renderer = vtkRenderer.newInstance();
  renderer.setBackground(0, 0, 0, 0);
  renderer.addActor(actor);
  const camera = renderer.getActiveCamera();
  camera.setParallelProjection(true);
  const renderWindow = vtkRenderWindow.newInstance();
  renderWindow.addRenderer(renderer);
  renderWindow.addView(view);
  view.setContainer(host);

  let drawn: Surface | null = null;
  return {
    draw(surface) {
      const { mesh, values, range, stops, viewport } = surface;
      if (mesh !== drawn?.mesh) setMesh(data, mesh);
      if (mesh !== drawn?.mesh || values !== drawn.values) {
        data.getPointData().setScalars(vtkDataArray.newInstance({ name: 'value', values }));
        data.modified();
      }
      if (stops !== drawn?.stops)
        table.setTable(Array.from({ length: COLOURS }, (_, i) => colourAt(stops, i / (COLOURS - 1))));
      mapper.setScalarRange(range.low, range.high);
      drawn = surface;

      const { frame, visible } = viewport;
      const [x, y] = middleOf(visible);
      const height = visible[1].high - visible[1].low;
      camera.setPosition(x, y, height);
      camera.setFocalPoint(x, y, 0);
      camera.setClippingRange(height / 2, 2 * height);
      camera.setParallelScale(height / 2);
      view.setSize(Math.round(frame.width * devicePixelRatio), Math.round(frame.height * devicePixelRatio));
      renderWindow.render();
    },
    free() {
      canvas.removeEventListener('webglcontextlost', onLost);
      renderWindow.removeView(view);
      for (const object of [view, renderWindow, renderer, actor, mapper, table, data]) object.delete();
      // A page may hold only a few contexts, and the collector is in no hurry.
      if (!context.isContextLost()) context.getExtension('WEBGL_lose_context')?.loseContext();
    },
  };
}

/** Paints a field into `host` with vtk.js, whose objects live as long as the element and the scope. */
export function useSurface(
  host: Readonly<Ref<HTMLElement | null>>,
  surface: () => Surface,
): { isSupported: Readonly<Ref<boolean>> } {
  const isSupported = ref(true);
  /** A context that is lost, as when the graphics driver restarts, is replaced. */
  const losses = ref(0);
  const pipeline = shallowRef<Pipeline | null>(null);

  watchPostEffect((onCleanup) => {
    if (host.value === null) return;
    const created = losses.value > MAX_LOSSES ? null : createPipeline(host.value, () => losses.value++);
    pipeline.value = created;
    isSupported.value = created !== null;
    onCleanup(() => {
      pipeline.value = null;
      created?.free();
    });
  });
  watchPostEffect(() => pipeline.value?.draw(surface()));

  return { isSupported };
}
