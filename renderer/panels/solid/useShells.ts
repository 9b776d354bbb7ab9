import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray.js';
import vtkLookupTable from '@kitware/vtk.js/Common/Core/LookupTable.js';
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData.js';
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor.js';
import vtkLight from '@kitware/vtk.js/Rendering/Core/Light.js';
import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper.js';
import type { Ref } from 'vue';
import type { Size } from '../../../core/figures/chart/layout.ts';
import { colourAt, type Rgb } from '../../../core/figures/field/colour-maps.ts';
import type { Range } from '../../../core/figures/field/ranges.ts';
import { AMBIENT, inSpace, LIGHT, type Eye, type Framing } from '../../../core/figures/solid/camera.ts';
import type { Shell } from '../../../core/figures/solid/skin.ts';
import type { Contents, Stage } from '../../../core/figures/solid/solid.ts';
import { useCanvas, type Canvas } from './useCanvas.ts';

export interface Shells {
  readonly stage: Stage;
  readonly contents: Contents;
  /** Of the faces. Without it the walls are plain. */
  readonly colouring: { readonly range: Range; readonly stops: readonly Rgb[] } | null;
  readonly inks: { readonly wall: Rgb; readonly line: Rgb };
  readonly eye: Eye;
  readonly framing: Framing;
  readonly size: Size;
}

interface Piece {
  readonly data: vtkPolyData;
  readonly mapper: vtkMapper;
  readonly actor: vtkActor;
}

const COLOURS = 512;
/** Two lobes, each with its caps. */
const SHELLS = 4;

function packed(rows: readonly (readonly number[])[]): Float32Array {
  const all = new Float32Array(3 * rows.length);
  rows.forEach((row, i) => all.set(row, 3 * i));
  return all;
}

function cellsOf(polygons: Shell['polygons']): Uint32Array {
  const cells: number[] = [];
  for (const polygon of polygons) cells.push(polygon.length, ...polygon);
  return Uint32Array.from(cells);
}

function setShell({ data, actor }: Piece, { points, polygons }: Shell): void {
  actor.setVisibility(polygons.length > 0);
  data.getPoints().setData(packed(points), 3);
  data.getPolys().setData(cellsOf(polygons));
  data.modified();
}

function setPaint({ actor }: Piece, [red, green, blue]: Rgb, ambient: number): void {
  actor.getProperty().setColor(red / 255, green / 255, blue / 255);
  actor.getProperty().set({ ambient, diffuse: 1 - ambient });
}

function createPiece({ renderer, own }: Canvas): Piece {
  const data = own(vtkPolyData.newInstance());
  const mapper = own(vtkMapper.newInstance({ interpolateScalarsBeforeMapping: true }));
  mapper.setInputData(data);
  const actor = own(vtkActor.newInstance());
  actor.setMapper(mapper);
  actor.setForceOpaque(true);
  renderer.addActor(actor);
  return { data, mapper, actor };
}

function aim({ renderer }: Canvas, { eye, framing, size, stage }: Shells): void {
  const [x, y] = [framing.view.x, framing.view.y].map(([low, high]) => (low + high) / 2);
  const depth = stage.body.nodes[0].reduce((sum, part, k) => sum + part * eye.toward[k], 0);
  const camera = renderer.getActiveCamera();
  camera.setPosition(...inSpace(eye, [x, y, depth + 2 * framing.diagonal]));
  camera.setFocalPoint(...inSpace(eye, [x, y, depth]));
  camera.setViewUp(...eye.up);
  camera.setClippingRange(0.5 * framing.diagonal, 3.5 * framing.diagonal);
  camera.setParallelScale((size.height * framing.pixel) / 2);
}

function createPainter(canvas: Canvas): (shells: Shells) => void {
  const [walls, outline, ...pieces] = Array.from({ length: 2 + SHELLS }, () => createPiece(canvas));
  const table = canvas.own(vtkLookupTable.newInstance());
  const light = canvas.own(vtkLight.newInstance());
  canvas.renderer.addLight(light);
  walls.mapper.setLookupTable(table);
  walls.actor.getProperty().setBackfaceCulling(true);
  outline.actor.getProperty().setLighting(false);

  let drawn: Shells | null = null;
  return (shells) => {
    const { stage, contents, colouring, inks, eye, framing } = shells;
    if (stage !== drawn?.stage) {
      setShell(walls, stage.walls);
      outline.data.getPoints().setData(packed(stage.outline.flat()), 3);
      outline.data.getLines().setData(cellsOf(stage.outline.map((_, k) => [2 * k, 2 * k + 1])));
      outline.data.modified();
    }
    if (contents !== drawn?.contents) {
      const all = contents.lobes.flatMap(({ shells: own, colour }) => own.map((shell) => ({ shell, colour })));
      pieces.forEach((piece, k) => {
        if (k >= all.length) return void piece.actor.setVisibility(false);
        const normals = vtkDataArray.newInstance({ numberOfComponents: 3, values: packed(all[k].shell.normals) });
        piece.data.getPointData().setNormals(normals);
        setShell(piece, all[k].shell);
        setPaint(piece, all[k].colour, AMBIENT.lobe);
      });
    }
    if (colouring && (contents !== drawn?.contents || !drawn.colouring)) {
      walls.data.getPointData().setScalars(vtkDataArray.newInstance({ name: 'value', values: contents.values }));
      walls.data.modified();
    }
    if (colouring && colouring.stops !== drawn?.colouring?.stops)
      table.setTable(Array.from({ length: COLOURS }, (_, i) => colourAt(colouring.stops, i / (COLOURS - 1))));
    if (colouring) walls.mapper.setScalarRange(colouring.range.low, colouring.range.high);
    walls.mapper.setScalarVisibility(colouring !== null);
    setPaint(walls, colouring ? [255, 255, 255] : inks.wall, colouring ? AMBIENT.face : AMBIENT.wall);
    setPaint(outline, inks.line, 1);
    // The edges come forward a little, out of the faces that they lie in.
    outline.actor.setPosition(...inSpace(eye, [0, 0, 2.5 * framing.pixel]));
    light.setPosition(...inSpace(eye, LIGHT));
    aim(canvas, shells);
    drawn = shells;
    canvas.render(shells.size);
  };
}

/** Paints a solid into `host`. */
export function useShells(host: Readonly<Ref<HTMLElement | null>>, shells: () => Shells): ReturnType<typeof useCanvas> {
  return useCanvas(host, shells, createPainter, { antialias: true });
}
