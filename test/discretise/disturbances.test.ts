import { describe, expect, it } from 'vitest';
import { createSystem } from '../../core/discretise/create-system.ts';
import { toFields } from '../../core/discretise/units.ts';
import { readStudyFile } from '../../core/language/read.ts';
import { complex } from '../../core/linalg/complex.ts';
import { createAlgebra } from '../../core/linalg/create-algebra.ts';
import { randomStream, randomVector } from '../../core/linalg/random.ts';
import { complexDot, complexTimes, dot, largest, plus, scaled } from '../../core/linalg/vector.ts';

const algebra = createAlgebra({ threads: 1 });
const MODEL = `parameters: { a: 1.3, m: 1, k: 0.7 }
domain: { box: { r: [0, a] }, homogeneous: { theta: m, z: k * a } }
fields: { u: vector, p: pressure, f: number }
equations:
  u: (2 + T^2) * dt(u) + advect(u, u) = -grad(p) + div(exp(T / 3) * strain(u)) + f * ez + T * er
  p: div(u) = 0
  T: dt(T) + dt(dz(T)) * u.z + advect(u, T) = a * lap(T) - mean(T)
  f: integral(u.z) = 1
boundaries:
  rmax: u.r = 0; u.theta = f * T; dn(u.z) = -a * dz(T) * T; dn(T) = -T^3`;

const expectSame = (a, b, tolerance) => expect(largest(plus(a, -1, b))).toBeLessThan(tolerance * largest(b));

describe.each([
  ['with swirl', [1.3, 1, 0.7], true],
  ['at rest', [1.3, 2, 0], false],
  ['without a wavenumber', [1.3, 0, 0], true],
])('disturbances %s', (name, values, moves) => {
  const random = randomStream(5);
  const p = Float64Array.from(values);
  const system = createSystem(readStudyFile(MODEL).model, p, { order: 4, elements: [2] }, algebra);
  const at = { x: plus(system.start(p), 0.1 * +moves, randomVector(system.size, random)), p };
  const [v, rate, w] = [0, 1, 2].map(() => randomVector(2 * system.size, random));
  const disturbances = system.disturbances(at);
  const { jacobian, mass, pencil } = disturbances;

  it('are complex only where they must be', () => expect(pencil.complex).toBe(name === 'with swirl'));

  it('have adjoints and inverses', () => {
    for (const map of [jacobian, mass]) {
      const [direct, adjoint] = [complexDot(w, map.apply(v)), complexDot(map.apply(w, true), v)];
      expectSame(Float64Array.of(direct.re, direct.im), Float64Array.of(adjoint.re, adjoint.im), 1e-11);
    }
    for (const shift of [complex(2), complex(1, 3)]) {
      using factors = disturbances.factor(shift);
      for (const transposed of [false, true]) {
        const x = factors.solve(v, transposed);
        const inertia = complexTimes(complex(shift.re, transposed ? -shift.im : shift.im), mass.apply(x, transposed));
        expectSame(plus(jacobian.apply(x, transposed), -1, inertia), v, 1e-8);
      }
    }
    expectSame(toFields(pencil, pencil.jacobian.apply(v)), jacobian.apply(toFields(pencil, v)), 1e-13);
  });

  it('change as differences say', () => {
    // Where every wavenumber is zero, any other value of one makes another operator.
    const direction = {
      x: randomVector(system.size, random),
      p: randomVector(3, random).map((d, i) => (i > 0 && !system.isWave(p) ? 0 : d)),
    };
    const [above, below] = [1e-5, -1e-5].map((h) => {
      const moved = system.disturbances({ x: plus(at.x, h, direction.x), p: plus(p, h, direction.p) });
      return plus(moved.jacobian.apply(v), -1, moved.mass.apply(rate));
    });
    expectSame(disturbances.change(v, rate, direction), scaled(0.5e5, plus(above, -1, below)), 1e-7);
    const coupling = disturbances.coupling(v, rate);
    expectSame(coupling.apply(direction.x), disturbances.change(v, rate, { x: direction.x }), 1e-12);
    expect(dot(coupling.apply(w, true), direction.x) / dot(w, coupling.apply(direction.x))).toBeCloseTo(1, 10);
  });
});
