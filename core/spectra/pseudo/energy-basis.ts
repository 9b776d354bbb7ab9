import { ProblemError } from '../../discretise/system.ts';
import type { Algebra } from '../../linalg/algebra.ts';
import type { LinearMap } from '../../linalg/bordered.ts';
import { complex } from '../../linalg/complex.ts';
import { addScaled, innerProduct, setEntry, split, zeros, type Split } from '../../linalg/small/split.ts';
import { addTo, dot, scaled } from '../../linalg/vector.ts';
import { KrylovBasis } from '../krylov-basis.ts';

/** A pass that leaves this share of a vector has cancelled too little to need another. */
const SAFE_SHARE = 0.5;
/** A remainder below this share is rounding error. */
const NEGLIGIBLE_SHARE = 1e-12;

export const notANorm = (): ProblemError =>
  new ProblemError(
    '`norm` gives some disturbances no energy, or a negative one. Add a positive term for each field with a time derivative.',
  );

/** Vectors that are orthonormal in the product xᴴGy. */
export class EnergyBasis implements Disposable {
  private readonly vectors: KrylovBasis;
  private readonly size: number;
  private readonly complex: boolean;
  private readonly gram: LinearMap;
  /** The last vectors, newest first, each with its product with G. */
  private recent: { vector: Split; dual: Split }[] = [];

  constructor(algebra: Algebra, gram: LinearMap, shape: { size: number; complex: boolean; capacity: number }) {
    const { size, complex, capacity } = shape;
    this.size = size;
    this.complex = complex;
    this.gram = gram;
    this.vectors = new KrylovBasis(size, complex, algebra.tallMatrix(size, (complex ? 2 : 1) * capacity));
  }

  get count(): number {
    return this.vectors.count;
  }

  /** VᴴGx */
  coordinates(x: Float64Array): Split {
    return this.vectors.project(split(this.gram.apply(x), this.size));
  }

  /** Takes in what is new in a vector, if anything is, and returns its coordinates in the basis as it then is. */
  absorb(vector: Float64Array): Split {
    const { size, count } = this;
    const x = vector.slice();
    const coordinates = zeros(count + 1, this.complex);
    // Most cancellation is against the last vectors. Taking them out first often saves a second pass over them all.
    this.recent.forEach(({ vector: last, dual }, age) => {
      const { re, im } = innerProduct(dual, 0, split(x, size), 0, size);
      addScaled(split(x, size), 0, complex(-re, -im), last, 0, size);
      setEntry(coordinates, count - 1 - age, re, im);
    });
    let dual = this.gram.apply(x);
    let energy = dot(x, dual);
    const whole = energy + dot(coordinates.re, coordinates.re) + dot(coordinates.im, coordinates.im);
    const negligible = NEGLIGIBLE_SHARE ** 2 * whole;
    for (let before = Infinity; count > 0 && energy > negligible && energy < SAFE_SHARE ** 2 * before;) {
      const h = this.vectors.project(split(dual, size));
      addScaled(coordinates, 0, complex(1), h, 0, count);
      addTo(x, -1, this.vectors.combine(h));
      dual = this.gram.apply(x);
      [before, energy] = [energy, dot(x, dual)];
    }
    if (energy < -1e-12 * whole) throw notANorm();
    if (!(energy > negligible)) return { re: coordinates.re.subarray(0, count), im: coordinates.im.subarray(0, count) };
    const length = (coordinates.re[count] = Math.sqrt(energy));
    const unit = scaled(1 / length, x);
    this.vectors.append(unit);
    this.recent = [
      { vector: split(unit, size), dual: split(scaled(1 / length, dual), size) },
      ...this.recent.slice(0, 1),
    ];
    return coordinates;
  }

  vector(index: number): Float64Array {
    return this.vectors.column(index);
  }

  /** V·weights, over as many vectors as there are weights. */
  combine(weights: Split): Float64Array {
    return this.vectors.combine(weights);
  }

  [Symbol.dispose](): void {
    this.vectors[Symbol.dispose]();
  }
}
