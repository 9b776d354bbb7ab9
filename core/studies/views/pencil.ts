import type { SparseMatrix } from '../../language/model.ts';
import { assemble } from '../../linalg/assemble.ts';
import type { LinearMap } from '../../linalg/bordered.ts';
import type { OpenState } from './whole-state.ts';

/** Column by column, for the small maps of ODEs. */
function probed(order: number, map: LinearMap): SparseMatrix {
  const [rows, columns, values]: number[][] = [[], [], []];
  for (let column = 0; column < order; column++) {
    map.apply(new Float64Array(order).fill(1, column, column + 1)).forEach((value, row) => {
      if (value === 0) return;
      rows.push(row);
      columns.push(column);
      values.push(value);
    });
  }
  return {
    order,
    rows: new Int32Array(rows),
    columns: new Int32Array(columns),
    re: new Float64Array(values),
    im: null,
  };
}

function identity(order: number): SparseMatrix {
  const indices = new Int32Array(order).map((_, i) => i);
  return { order, rows: indices, columns: indices, re: new Float64Array(order).fill(1), im: null };
}

/** J or M of J v = λ M v. */
export function matrixOf({ model, system, at }: OpenState, kind: 'jacobian' | 'mass'): SparseMatrix {
  if (model.matrices) return kind === 'mass' ? (model.matrices.mass ?? identity(system.size)) : model.matrices.matrix;
  if (kind === 'mass' && !system.evolves) {
    throw new Error('No equation has a time derivative, so there is no mass matrix.');
  }
  const linearisation = system.linearise(at);
  if (!linearisation.elementMatrix) return probed(system.size, linearisation[kind]);
  const { rows, columns, values } = assemble(linearisation.elementMatrix(kind));
  return { order: system.size, rows, columns, re: values, im: null };
}
