import { addScaled, entry, isComplex, zeros, type Split } from './split.ts';

/** A·B for a square A of this order and any number of columns in B. Both are column-major, and real or complex alike. */
export function product(order: number, a: Split, b: Split): Split {
  const result = zeros(b.re.length, isComplex(a));
  for (let column = 0; column < b.re.length; column += order) {
    for (let k = 0; k < order; k++) addScaled(result, column, entry(b, column + k), a, k * order, order);
  }
  return result;
}
