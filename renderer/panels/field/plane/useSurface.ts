import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray.js';
import vtkLookupTable from '@kitware/vtk.js/Common/Core/LookupTable.js';
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData.js';
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor.js';
import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper.js';
import type { Ref } from 'vue';
import { colourAt, type Rgb } from '../../../../core/figures/field/colour-maps.ts';
import type { Range, Triangulation } from '../../../../core/figures/field/ranges.ts';
import { middleOf, type Viewport } from '../../../../core/figures/field/viewport.ts';
import { useCanvas, type Canvas } from '../../solid/useCanvas.ts';

export interface Surface {
  readonly mesh: Triangulation;
  readonly values: Float32Array;
  readonly range: Range;
  readonly stops: readonly Rgb[];
  readonly viewport: Viewport;
}

const COLOURS = 512;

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

function createPainter({ renderer, own, render }: Canvas): (surface: Surface) => void {
  const data = own(vtkPolyData.newInstance());
  const table = own(vtkLookupTable.newInstance());
  table.setNanColor([0.5, 0.5, 0.5, 1]);
  // The value is interpolated and then looked up, so that no colour appears that is not in the map.
  const mapper = own(vtkMapper.newInstance({ interpolateScalarsBeforeMapping: true }));
  mapper.setLookupTable(table);
  mapper.setInputData(data);
  const actor = own(vtkActor.newInstance());
  actor.setMapper(mapper);
  actor.getProperty().setLighting(false);
  actor.setForceOpaque(true);
  renderer.addActor(actor);
  const camera = renderer.getActiveCamera();

  let drawn: Surface | null = null;
  return (surface) => {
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
    render(frame);
  };
}

/** Paints a field into `host`. */
export function useSurface(
  host: Readonly<Ref<HTMLElement | null>>,
  surface: () => Surface,
): ReturnType<typeof useCanvas> {
  return useCanvas(host, surface, createPainter, { antialias: false });
}
