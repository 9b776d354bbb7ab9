import { determinant } from '../metric.ts';
import { MeshError, type Cell } from '../shape.ts';
import { mapsOf, normalOf, squareness, type CellMap } from './cell-map.ts';
import { Locator } from './locator.ts';
import { dot, keyOf, placeText, pointOf, range, type Patchwork } from './patchwork.ts';
import { centreOfFace, facesBySide, type CellFace } from './topology.ts';

const FLAT = 1e-9;
/** How far beyond an outer side another cell is looked for, as a share of the cell's half width. */
const REACH = 1e-3;

/** Throws a MeshError that names the first cell that is inverted or does not fit its neighbours. */
export function checkPatchwork(patchwork: Patchwork, sources: readonly Cell[]): void {
  const { dimension, cells } = patchwork;
  const maps = mapsOf(patchwork);
  const middle = range(dimension).map(() => 0);
  const name = (cell: number): string => `${sources[cell].tag} at ${placeText(maps[cell].position(middle))}`;
  const signs = maps.map((map, cell) => {
    const { least, most } = squareness(map, cells[cell]);
    if (least > FLAT || most < -FLAT) return Math.sign(least);
    const fault =
      least < -FLAT && most > FLAT ? 'inverted: it folds over itself' : 'degenerate: it is flat at some point';
    throw new MeshError(`Cell ${name(cell)} is ${fault}.`);
  });

  const sides = facesBySide(patchwork);
  const folds = cells.map(() => 0);
  for (const faces of sides.values()) {
    if (faces.length > 2) {
      throw new MeshError(`Cells ${faces.map(({ cell }) => name(cell)).join(', ')} overlap: they all share one side.`);
    }
    if (faces.length === 2 && dot(outward(maps, faces[0]), outward(maps, faces[1])) > 0) {
      for (const { cell } of faces) folds[cell]++;
    }
  }
  // Either orientation is allowed, so an inverted cell shows only by lying on its neighbours' side of their common faces.
  const usual = Math.sign(signs.reduce((sum, sign) => sum + sign, 0));
  const blame = folds.map((count, cell) => (count > 0 && signs[cell] !== usual ? count + 0.5 : count));
  const worst = blame.reduce((most, own, cell) => (own > blame[most] ? cell : most), 0);
  if (blame[worst] > 0) throw new MeshError(`Cell ${name(worst)} is inverted: it overlaps its neighbours.`);

  const locator = new Locator(maps);
  for (const { corners, boundary } of patchwork.sides) {
    if (sides.has(keyOf(corners))) continue;
    const places = corners.map((point) => pointOf(patchwork, point));
    const near = name(locator.nearest(places[0]).cell);
    throw new MeshError(
      `The side ${places.map(placeText).join(' – ')} of "${boundary}" is not a side of any cell. The nearest is cell ${near}.`,
    );
  }
  // Cells may touch along named sides without being joined: that is a slit.
  const named = new Set(patchwork.sides.map(({ corners }) => keyOf(corners)));
  for (const [key, [face, ...others]] of sides) {
    if (others.length > 0 || named.has(key)) continue;
    const beyond = centreOfFace(dimension, face).map((x) => x * (1 + REACH));
    const { cell, gap } = locator.nearest(maps[face.cell].position(beyond));
    if (gap > 0 || cell === face.cell) continue;
    throw new MeshError(
      `Cells ${name(face.cell)} and ${name(cell)} meet without sharing a whole side: there is a hanging or a doubled node.`,
    );
  }
}

function outward(maps: readonly CellMap[], face: CellFace): number[] {
  const metric = maps[face.cell].metric(centreOfFace(maps[face.cell].dimension, face));
  const sign = (2 * face.side - 1) * Math.sign(determinant(metric));
  return normalOf(metric, face.direction).map((x) => sign * x);
}
