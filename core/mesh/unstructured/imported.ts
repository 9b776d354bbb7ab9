import type { Cells } from '../shape.ts';
import { arcsOf } from './circles.ts';
import { checkPatchwork } from './faults.ts';
import { patchworkOf } from './gmsh-cells.ts';
import { firstMesh } from './grading.ts';
import type { UnstructuredMesh } from './mesh.ts';
import { isTriangle } from './patchwork.ts';
import { splitAll } from './subdivide.ts';

/** Throws a MeshError unless the cells make a conforming mesh. */
export function checkCells(cells: Cells): void {
  checkPatchwork(patchworkOf(cells), cells.cells);
}

/** Triangles are split into three quadrilaterals, and any quadrilaterals among them into four. */
export function meshOfCells(
  cells: Cells,
  options: { order: number; periodic: readonly number[]; graded: boolean },
): UnstructuredMesh {
  const given = patchworkOf(cells);
  checkPatchwork(given, cells.cells);
  const whole = { ...given, arcs: arcsOf(given), periodic: [...options.periodic] };
  return firstMesh(whole.cells.some(isTriangle) ? splitAll(whole) : whole, options.order, options.graded ? [] : null);
}
