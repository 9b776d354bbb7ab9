import type { SparseMatrix } from '../../language/model.ts';
import { assemble } from '../../linalg/assemble.ts';
import type { LinearMap } from '../../linalg/bordered.ts';
import type { Entries } from '../../linalg/element-matrix.ts';
import { frameOf } from './facts.ts';
import { parametersOf, type OpenState } from './whole-state.ts';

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

/** Both go row by row, and so does their sum re + i·im, which has each place once. */
function combined(order: number, re: Entries, im: Entries): SparseMatrix {
  const placeIn = ({ rows, columns }: Entries, k: number): number =>
    k < rows.length ? rows[k] * order + columns[k] : Infinity;
  const most = re.rows.length + im.rows.length;
  const [rows, columns] = [new Int32Array(most), new Int32Array(most)];
  const [real, imaginary] = [new Float64Array(most), new Float64Array(most)];
  let count = 0;
  for (let a = 0, b = 0; a + b < most; count++) {
    const place = Math.min(placeIn(re, a), placeIn(im, b));
    [rows[count], columns[count]] = [Math.floor(place / order), place % order];
    if (placeIn(re, a) === place) real[count] = re.values[a++];
    if (placeIn(im, b) === place) imaginary[count] = im.values[b++];
  }
  return {
    order,
    rows: rows.subarray(0, count),
    columns: columns.subarray(0, count),
    re: real.subarray(0, count),
    im: imaginary.subarray(0, count),
  };
}

/** What a reader of the matrices needs to know, line by line. */
export function remarksOn(state: OpenState): string[] {
  const { model, system, at } = state;
  const rows = ({ start, end }: { start: number; end: number }): string => `rows ${start + 1} to ${end}`;
  const isWave = system.isWave(at.p);
  const waves = frameOf(model, at.p).homogeneous.map(({ name, wavenumber }) => `(${wavenumber}) ${name}`);
  const turned = (isWave && system.disturbances(at).pencil.turned) || [];
  return [
    ...Object.entries(parametersOf(state)).map(([name, value]) => `${name} = ${value}`),
    ...(isWave ? [`disturbances go as v exp(lambda t + i [${waves.join(' + ')}])`] : []),
    ...system.blocks.map((block) => `${rows(block)}: ${block.name}`),
    ...turned.map((block) => `${rows(block)} are in units of i: multiply them by i in an eigenvector`),
  ];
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
  return combined(system.size, real, assemble(im));
}
