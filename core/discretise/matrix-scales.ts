import { complex, modulus, reciprocal, type Complex } from '../linalg/complex.ts';
import { randomStream, randomVector } from '../linalg/random.ts';
import { eigen } from '../linalg/small/eigen.ts';
import { addScaled, innerProduct, norm, normalise, setEntry, split } from '../linalg/small/split.ts';
import { scaled } from '../linalg/vector.ts';
import { timeScalesOf } from './ode-system.ts';
import type { Linearisation, TimeScales } from './system.ts';

type Pencil = Pick<Linearisation, 'jacobian' | 'mass' | 'factor'>;

const STEPS = 40;

/**
 * A large matrix has no plane waves to tell its time scales. A few Arnoldi steps tell them instead: with a shift near zero
 * the slow ones, and with a shift beyond the spectrum the growth or oscillation of an eigenvalue that stands out.
 */
export function probedTimeScales(pencil: Pencil, order: number, isComplex: boolean): TimeScales {
  const probe = randomVector((isComplex ? 2 : 1) * order, randomStream(37));
  const typical = norm(pencil.jacobian.apply(probe)) / norm(pencil.mass.apply(probe)) || 1;
  const slow = estimatesNear(pencil, 1.01e-9 * typical, probe, order)
    .filter(({ value, error }) => error < 0.1 * modulus(value))
    .map(({ value }) => value)
    .sort((a, b) => modulus(a) - modulus(b))
    .slice(0, 12);
  const edge = Math.max(...slow.map(({ re }) => re));
  const outer = estimatesNear(pencil, Math.PI * typical, probe, order)
    .filter(({ value, error }) => error < 0.1 * modulus(value) && modulus(value) < 1e6 * typical)
    .filter(({ value, error }) => value.re > edge - error && (value.re > 3 * error || value.im !== 0))
    .map(({ value }) => value);
  return {
    ...timeScalesOf([...slow, ...outer]),
    slowest: slow.length > 1 ? Math.max(modulus(slow[1]), 1e-9 * typical) : 1e-3 * typical,
  };
}

function estimatesNear(
  pencil: Pencil,
  shift: number,
  start: Float64Array,
  order: number,
): { value: Complex; error: number }[] {
  using factors = pencil.factor(complex(shift));
  const transform = (x: Float64Array): Float64Array => factors.solve(pencil.mass.apply(x));
  const basis = [normalise(transform(transform(start)))];
  const h = new Float64Array((start.length / order) * STEPS * STEPS);
  let remainder = 0;
  for (let j = 0; j < STEPS; j++) {
    const x = transform(basis[j]);
    const size = norm(x);
    basis.forEach((v, i) => {
      const { re, im } = innerProduct(split(v, order), 0, split(x, order), 0, order);
      addScaled(split(x, order), 0, complex(-re, -im), split(v, order), 0, order);
      setEntry(split(h, STEPS * STEPS), i + j * STEPS, re, im);
    });
    remainder = norm(x);
    if (!(remainder > 1e-13 * size)) break;
    if (j + 1 < STEPS) h[j + 1 + j * STEPS] = remainder;
    basis.push(scaled(1 / remainder, x));
  }
  const { values, vector } = eigen(STEPS, h);
  return values.map((theta, k) => {
    const [y, { re, im }] = [vector(k), reciprocal(theta)];
    return {
      value: complex(shift + re, im),
      error: (remainder * Math.hypot(y[STEPS - 1], y[2 * STEPS - 1])) / modulus(theta) ** 2,
    };
  });
}
