import type { Cells } from '../shape.ts';
import { checkPatchwork } from './faults.ts';
import { patchworkOf } from './gmsh-cells.ts';
import { firstMesh } from './grading.ts';
import type { UnstructuredMesh } from './mesh.ts';
import { isTriangle } from './patchwork.ts';
import { splitAll } from './subdivide.ts';

/** A polygon that stands for a curved wall has corners of less than this, and they are not worth grading. */
const WIDEST_ANGLE = (220 / 180) * Math.PI;

/** Throws a MeshError unless the cells make a conforming mesh. */
export function checkCells(cells: Cells): void {
  checkPatchwork(patchworkOf(cells), cells.cells);
}

/** Triangles are split into three quadrilaterals, and any quadrilaterals among them into four. */
export function meshOfCells(
  cells: Cells,
  options: { order: number; periodic: readonly number[]; graded: boolean },
): UnstructuredMesh {
  const whole = { ...patchworkOf(cells), periodic: [...options.periodic] };
  checkPatchwork(whole, cells.cells);
  const grading = options.graded ? { widest: WIDEST_ANGLE, rough: [] } : null;
  return firstMesh(whole.cells.some(isTriangle) ? splitAll(whole) : whole, options.order, grading);
}
