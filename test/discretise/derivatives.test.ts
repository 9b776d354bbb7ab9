import { describe, expect, it } from 'vitest';
import { createSystem } from '../../core/discretise/create-system.ts';
import { readStudyFile } from '../../core/language/read.ts';
import { complex } from '../../core/linalg/complex.ts';
import { createAlgebra } from '../../core/linalg/create-algebra.ts';
import { randomStream, randomVector } from '../../core/linalg/random.ts';
import { addTo, complexTimes, dot, largest, plus, scaled } from '../../core/linalg/vector.ts';

const algebra = createAlgebra({ threads: 1 });

const MODELS = {
  'a DAE': `
parameters: { a: 1.3, b: 0.7 }
equations:
  x: (2 + sin(y)) * x' = a * x * y - exp(b * w)
  y: y' + x' = x^3 - y / a
  w: w^3 + w = x * b
measures: { m: x * y^2 + a * w }`,
  'a nonlocal problem on a box that parameters shape': `
parameters: { a: 1.3, b: 0.7 }
domain: { box: { x: [-b, a] } }
fields: { u: scalar, f: number }
equations:
  u: (2 + u^2) * dt(u) = div((2 + sin(u)) * grad(u)) + f * x * exp(u) / integral(1 + u^2) + at(u, [0.45])
  f: dt(f) = a - mean(u * f)
boundaries:
  xmin: u = b + f^2 / 9
  xmax: dn(u) = -a * u^3
measures:
  moving: at(u^2 + x, [b / 2]) * f
  nested: integral((u - mean(u))^2)
  peak: max(u * x)
  curved: at(lap(u), [0.2])`,
  'convection with a pinned pressure': `
parameters: { a: 1.3, b: 0.7 }
domain: { box: { x: [0, a], y: [0, 1] } }
fields: { u: vector, p: pressure, T: scalar }
equations:
  u: dt(u) + advect(u, u) = -grad(p) + div(exp(T / 3) * strain(u)) + b * T * ey
  p: div(u) = 0
  T: dt(T) + advect(u, T) = lap(T)
boundaries:
  ymax: u = [b * x, 0]; dn(T) = -b * T^2
  others: u = 0
measures:
  flux: integral(T * dn(T), ymax)
  psi: at(stream(u), [0.4, 0.6]) + integral(stream(u)^2)
  line: min(u.x, x = b)`,
  'a groove that parameters move and bend': `
parameters: { a: 1.3, b: 0.7 }
domain:
  box: { x: [0, 2], y: [0, a] }
  periodic: [x]
  remove: { name: rib, x: [b, 1.5], y: [0, a * b / 2] }
  map: { x: x + y^2 / 9, y: y + b * sin(pi * x) / 8 }
fields: { u: vector, p: pressure }
equations:
  u: dt(u) + advect(u, u) = -grad(p) + lap(u) + x * y * ex
  p: div(u) = 0
  T: dt(T) + advect(u, T) = lap(T) - T^3 + at(dx(T), [0.4, 0.9])
boundaries:
  ymax: dot(u, normal) = b * T; T = x * y
  rib: u = [x, y]; dn(T) = -b * T^2
measures:
  flux: integral(dot(u, normal) * dn(T), rib)
  slope: at(curl(u), [0.3, b])
  line: max(T * y, x = b / 2)`,
  'a brick': `
parameters: { a: 1.3, b: 0.7 }
domain: { box: { x: [0, a], y: [0, 1], z: [b, 2] } }
equations:
  u: dt(u) = lap(u) + u * dz(u) + a * x * y * u^3
boundaries: { zmin: u = x, xmax: dn(u) = b * u^2 }
measures: { m: "mean(u^2, ymin)" }`,
};

/** Over step sizes, the least relative gap between a derivative and central differences. */
function gapTo(exact, f) {
  const gaps = [1e-3, 1e-4, 1e-5, 1e-6].map((h) => largest(addTo(scaled(0.5 / h, plus(f(h), -1, f(-h))), -1, exact)));
  return Math.min(...gaps) / largest(exact);
}

describe.each(Object.entries(MODELS))('the derivatives of %s', (_, text) => {
  const { model } = readStudyFile(text);
  const p = Float64Array.of(1.3, 0.7);
  const system = createSystem(model, p, { order: 4, elements: model.axes.map(() => 2) }, algebra);
  const random = randomStream(1);
  const draw = () => randomVector(system.size, random);
  const at = { x: draw(), p };
  const [u, v, w] = [draw(), draw(), draw()];
  const along = { x: u, p: Float64Array.of(0.4, -0.9) };
  const moved = (h, direction = along) => ({
    x: plus(at.x, h, direction.x),
    p: direction.p ? plus(p, h, direction.p) : p,
  });
  const expectSame = (a, b) => expect(largest(plus(a, -1, b))).toBeLessThanOrEqual(1e-9 * largest(a));

  it('match differences, by state and parameters', () => {
    expect(gapTo(system.derivative(at, along), (h) => system.residual(moved(h)))).toBeLessThan(1e-7);
  });

  it('match differences in the second and third order, and with rates', () => {
    for (const inner of [[{ x: v, rate: w }], [{ x: v }, { x: w }]]) {
      const exact = system.derivative(at, ...inner, { x: u });
      expect(gapTo(exact, (h) => system.derivative(moved(h, { x: u }), ...inner))).toBeLessThan(1e-7);
    }
  });

  it('are the matrices and their transposes', () => {
    const { jacobian, mass } = system.linearise(at);
    const hessian = system.hessian(at, { x: v, rate: w });
    expectSame(jacobian.apply(u), system.derivative(at, { x: u }));
    expectSame(mass.apply(u), scaled(-1, system.derivative(at, { rate: u })));
    expectSame(hessian.apply(u), system.derivative(at, { x: v, rate: w }, { x: u }));
    for (const map of [jacobian, mass, hessian])
      expect(dot(v, map.apply(u)) / dot(u, map.apply(v, true))).toBeCloseTo(1, 9);
  });

  it('factor with a complex shift', () => {
    const linearisation = system.linearise(at);
    const rhs = Float64Array.from([...u, ...v]);
    using factors = linearisation.factor(complex(0.3, 2));
    const x = factors.solve(rhs);
    expectSame(
      rhs,
      plus(linearisation.jacobian.apply(x), -1, complexTimes(complex(0.3, 2), linearisation.mass.apply(x))),
    );
  });

  it('of the measures match differences', () => {
    for (const { name, value } of model.measures) {
      const gradient = system.observe(at).gradient(value);
      const exact = Float64Array.of(dot(gradient.x, along.x) + dot(gradient.p, along.p));
      expect(
        gapTo(exact, (h) => Float64Array.of(system.observe(moved(h)).value(value))),
        name,
      ).toBeLessThan(1e-5);
    }
  });
});
