import { MatrixSystem } from '../../../core/discretise/matrix-system.ts';
import { readMatrixMarket } from '../../../core/language/matrix-market.ts';
import type { Algebra } from '../../../core/linalg/algebra.ts';
import { randomStream } from '../../../core/linalg/random.ts';

/** Row and column from 0, and the real and imaginary part. */
export type Entry = readonly [number, number, number, number?];

export interface Matrix {
  readonly order: number;
  readonly entries: readonly Entry[];
}

export const indices = (count: number) => Array.from({ length: count }, (_, i) => i);

/** `bands` has a value for each column − row. */
export function toeplitz(order: number, bands: Record<number, number>): Matrix {
  const entries = Object.entries(bands).flatMap(([offset, value]) =>
    indices(order).map((i): Entry => [i, i + Number(offset), value]),
  );
  return { order, entries: entries.filter(([, column]) => column >= 0 && column < order) };
}

export const grcar = (order: number) => toeplitz(order, { [-1]: -1, 0: 1, 1: 1, 2: 1, 3: 1 });

export function randomMatrix(order: number, seed: number, isComplex: boolean): Matrix {
  const random = randomStream(seed);
  const next = () => random() / Math.sqrt(order);
  return {
    order,
    entries: indices(order ** 2).map((k) => [k % order, Math.floor(k / order), next(), isComplex ? next() : 0]),
  };
}

export function marketOf({ order, entries }: Matrix): Uint8Array {
  const lines = entries.map(([row, column, re, im = 0]) => `${row + 1} ${column + 1} ${re} ${im}`);
  const head = ['%%MatrixMarket matrix coordinate complex general', `${order} ${order} ${entries.length}`];
  return new TextEncoder().encode([...head, ...lines].join('\n'));
}

export function systemOf(algebra: Algebra, matrix: Matrix, mass?: Matrix) {
  const read = (own: Matrix) => readMatrixMarket(marketOf(own));
  const system = new MatrixSystem({ matrix: read(matrix), mass: mass ? read(mass) : null }, algebra);
  return { system, at: { x: system.start(), p: new Float64Array(0) } };
}
