import type { SparseMatrix } from '../../language/model.ts';
import { assemble } from '../../linalg/assemble.ts';
import type { LinearMap } from '../../linalg/bordered.ts';
import { join } from '../../linalg/vector.ts';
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
  const { pencil } = system.disturbances(at);
  if (!pencil.elementMatrix) return probed(system.size, pencil[kind]);
  const { re, im } = pencil.elementMatrix(kind);
  const real = assemble(re);
  if (!im) return { order: system.size, rows: real.rows, columns: real.columns, re: real.values, im: null };
  // Entries at the same place add up.
  const imaginary = assemble(im);
  const zeros = ({ values }: typeof real): Float64Array => new Float64Array(values.length);
  return {
    order: system.size,
    rows: new Int32Array(join(real.rows, imaginary.rows)),
    columns: new Int32Array(join(real.columns, imaginary.columns)),
    re: join(real.values, zeros(imaginary)),
    im: join(zeros(real), imaginary.values),
  };
}
