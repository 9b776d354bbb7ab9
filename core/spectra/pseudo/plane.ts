import { complex, modulus, reciprocal, type Complex } from '../../linalg/complex.ts';
import { inverseNorms } from './lanczos.ts';
import type { Work } from './operator.ts';
import type { Reduced } from './projection.ts';
import type { Cayley, Reduction } from './reduction.ts';

export interface Region {
  readonly re: readonly [number, number];
  readonly im: readonly [number, number];
}

/** A grid, edges included, in the plane of λ or of its Cayley transform. */
export interface Window {
  readonly region: Region;
  readonly columns: number;
  readonly rows: number;
  readonly cayley: Cayley | null;
}

/** The default region holds so many of the rightmost eigenvalues. */
const SHOWN = 12;
/** Of a matrix it holds the others too, unless they are so many times larger. */
const STIFF = 30;
/** Points along each side on which two projections are compared. */
const SAMPLES = 8;

export const lengthOf = ([low, high]: readonly [number, number]): number => high - low;
export const middleOf = ([low, high]: readonly [number, number]): number => (low + high) / 2;
export const sizeOf = ({ re, im }: Region): number => Math.max(lengthOf(re), lengthOf(im));

const spanOf = (values: readonly number[]): [number, number] => [Math.min(...values), Math.max(...values)];
const pointOn = (range: readonly [number, number], k: number, count: number): number =>
  middleOf(range) + lengthOf(range) * (k / (count - 1) - 0.5);

/** 1/‖R(z)‖ on a grid, row after row from the lowest. A row whose mirror image is known is copied from it. */
export function* valuesIn(reduction: Reduction, { region, columns, rows, cayley }: Window): Work<number[]> {
  const floor = 1e-17 * sizeOf(region);
  const spacing = lengthOf(region.im) / (rows - 1);
  const done: number[][] = [];
  for (let row = 0; row < rows; row++) {
    const im = pointOn(region.im, row, rows);
    const mirror = (-im - region.im[0]) / spacing;
    const isMirrored = reduction.isReal && Math.abs(mirror - Math.round(mirror)) < 1e-9;
    const functions = Array.from({ length: columns }, (_, column) => {
      const z = complex(pointOn(region.re, column, columns), im);
      return cayley ? reduction.cayleyResolvent(z, cayley) : reduction.resolvent(z);
    });
    done.push((isMirrored && done[Math.round(mirror)]) || inverseNorms(reduction, functions, floor));
    yield (row + 1) / rows;
  }
  return done.flat();
}

/** The largest relative change from the smaller projection, on a sample of a region. */
export function changeIn({ full, fewer }: Reduced, region: Region, cayley: Cayley | null): number {
  if (!fewer) return 0;
  const points = Array.from({ length: SAMPLES ** 2 }, (_, k) =>
    complex(pointOn(region.re, k % SAMPLES, SAMPLES), pointOn(region.im, Math.floor(k / SAMPLES), SAMPLES)),
  );
  const [fine, coarse] = [full, fewer].map((reduction) => {
    const functions = points.map((z) => (cayley ? reduction.cayleyResolvent(z, cayley) : reduction.resolvent(z)));
    return inverseNorms(reduction, functions, 1e-12 * sizeOf(region));
  });
  return Math.max(...fine.map((value, k) => Math.abs(value - coarse[k]) / Math.max(value, coarse[k])));
}

/** Around some points, with the imaginary axis if that is near. The ends are round numbers. */
export function regionAround(points: readonly Complex[], isSymmetric: boolean, margin: number, unit: number): Region {
  const re = spanOf(points.map((z) => z.re));
  const im = spanOf(points.flatMap((z) => (isSymmetric ? [z.im, -z.im] : [z.im])));
  const extent = sizeOf({ re, im });
  const largest = Math.max(...points.map(modulus));
  // A single eigenvalue, perhaps scattered by rounding, has no extent to go by.
  const size = extent > 1e-4 * largest ? extent : 4 * (largest || unit);
  const reach = re[1] < 0 && -re[1] < size ? 0 : re[1];
  const across = Math.max(0.15 * lengthOf(re), margin * size);
  const up = Math.max(0.15 * lengthOf(im), margin * size, 0.4 * lengthOf(re) - lengthOf(im) / 2);
  return { re: rounded(re[0] - across, reach + across), im: rounded(im[0] - up, im[1] + up) };
}

function rounded(low: number, high: number): [number, number] {
  const step = 10 ** Math.floor(Math.log10((high - low) / 10));
  const outward = (end: number): number => Number((Math.ceil(end / step - 1e-9) * step).toPrecision(12));
  return [-outward(-low) || 0, outward(high) || 0];
}

/** The eigenvalues that a default region shows. `isPart` where the rest belong to a grid, or are not known. */
export function shownOf(eigenvalues: readonly Complex[], isPart: boolean): Complex[] {
  const leading = eigenvalues.slice(0, SHOWN);
  const bound = STIFF * Math.max(...leading.map(modulus));
  return isPart ? leading : eigenvalues.filter((value) => modulus(value) <= bound);
}

/** It takes the imaginary axis to the unit circle, and the unstable eigenvalues outside. */
export function cayleyFor({ re, im }: Region): Cayley {
  const pole = Number(Math.max(2 * re[1], -re[0] / 2, im[1], -im[0]).toPrecision(2));
  return { pole, zero: -pole };
}

export function transformed(value: Complex, { pole, zero }: Cayley): Complex {
  const { re, im } = reciprocal(complex(value.re - pole, value.im));
  return complex(1 + (pole - zero) * re, (pole - zero) * im || 0);
}
