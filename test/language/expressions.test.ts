import { describe, expect, test } from 'vitest';
import { partial } from '../../core/language/symbolic/differentiate.ts';
import { evaluate } from '../../core/language/symbolic/kernel.ts';
import { variablesIn } from '../../core/language/symbolic/transform.ts';
import { fingerprint, Manufactured, modelOf } from './support.ts';

const constantOf = (text: string): number =>
  modelOf(`parameters:\n  a: ${text}\nequations:\n  x: x' = a`).parameters[0].value;

describe('constants', () => {
  test.each<[string, number]>([
    ['1 + 2 * 3 - 4 / 8', 6.5],
    ['8 / 4 / 2 - 1 - 1', -1],
    ['-2^2', -4],
    ['2^3^2', 512],
    ['2 ** -1 * 4', 2],
    ['- 3 * -2', 6],
    ['1e3 + .5 + 2. + 1E-1', 1002.6],
    ['010', 10],
    ['−2 × 3 – 1e−1 ÷ 2', -6.05],
    ['3² · 10⁻¹', 0.9],
    ['cos(π) + sin(pi / 2)', 0],
    ['log10(1000) + log2(8) + ln(exp(2))', 8],
    ['sech(0) + sec(0) + csc(pi / 2) + cot(pi / 4) + erfc(0) + coth(1) * tanh(1)', 6],
    ['max(1, 5, 3) - min(2, -1) + pow(2, 3) + atan2(0, 1)', 14],
    ['if(1 < 2 ≤ 2, 7, 1 / 0) + if(1 >= 2, sqrt(-1), 1) + (3 > 4)', 8],
    ['heaviside(0) + heaviside(-1) + sign(-3)', -0.5],
    ['abs([3, 4]) + dot(cross([1, 0, 0], [0, 2, 0]), [0, 0, 1])', 7],
    ['dot([1, 0], dot(transpose([[1, 2], [3, 4]]), [0, 1])) + 10 * trace([[1, 2], [3, 4]])', 53],
  ])('%s is %d', (text, value) => expect(constantOf(text)).toBeCloseTo(value, 12));
});

describe('operators', () => {
  const measured = (text: string): number =>
    new Manufactured(
      modelOf(`
parameters: { L: 2 }
definitions:
  twice(f): 2 * slope(f, ex)
  slope(f, direction): dot(direction, grad(f))
domain: { box: { z: [0, 1], y: [0, 1], x: [0, L] } }
fields: { u: vector }
equations: { u: u = 0, T: T = 0 }
start: { u: [x * y, y * z^2, x^2 * z], T: x^3 * y }
measures:
  m: ${text}
`),
    ).measure('m');

  // At (x, y, z) = (2, 1/2, 1), where u = (1, 1/2, 4) and T = 4.
  test.each<[string, number]>([
    ['div(u)', 5.5],
    ['lap(T)', 6],
    ['dot(lap(u), [1, 10, 100])', 210],
    ['dot(curl(u), [1, 10, 100])', -241],
    ['dx(dy(T))', 12],
    ['advect(u, T)', 10],
    ['advect(u, u).x', 1.5],
    ['dot(grad(u), u).x', 1.5],
    ['grad(u).x.y', 2],
    ['strain(u).y.x', 1],
    ['div(T * identity).y', 8],
    ['dx(sin(x * T))', 16 * Math.cos(8)],
    ['twice(T^2)', 96],
    ['cross(u, ez).x', 0.5],
  ])('%s is %d', (text, value) => expect(measured(`at(${text}, [L, 1/2, 1])`)).toBeCloseTo(value, 11));

  test.each<[string, number]>([
    ['integral(T)', 2],
    ['mean(T)', 1],
    ['integral(u).x', 1],
    ['integral(dn(T), xmax)', 6],
    ['mean(dn(T), ymin)', -2],
    ['integral(dot(u, normal), zmax)', 8 / 3],
    ['integral((T - mean(T)) * y)', 1 / 3],
  ])('%s is %d', (text, value) => expect(measured(text)).toBeCloseTo(value, 11));

  test('in a plane, curl and cross take a scalar for the third component', () => {
    const plane = new Manufactured(
      modelOf(`
domain: { box: { x: [0, 1], y: [0, 1] } }
equations: { s: s = 0 }
start: { s: x^2 * y }
measures:
  velocity: at(dot(curl(s), [1, 10]), [1, 1])
  vorticity: at(curl(curl(s)), [1, 1])
  turned: at(dot(cross(s, [2, 3]), [1, 10]), [1, 1])
`),
    );
    expect(['velocity', 'vorticity', 'turned'].map((name) => plane.measure(name))).toEqual([-19, -2, 17]);
  });
});

describe('ODEs', () => {
  test('have number fields, which are the first measures', () => {
    const model = modelOf(`
parameters: { b: 8/3 }
equations:
  x: (x^2 * t)' + dt(x * z) = b * z
  z: 0 = x - z^2
start: { x: 3, z: 2 * b }
measures: { total: x + z, double: 2 * total, x: x }
`);
    expect(model.fields.map(({ kind }) => kind)).toEqual(['number', 'number']);
    expect(model.measures.map(({ name }) => name)).toEqual(['x', 'z', 'total', 'double']);
    const state = new Manufactured(model);
    expect(state.measure('double')).toBeCloseTo(50 / 3, 12);
    expect(state.value(model.numberEquations[0].residual)).toBeCloseTo(128 / 9 - (9 - 4 * 16), 12);
  });

  test('may be large', () => {
    const cells = Array.from({ length: 1000 }, (_, i) => `x${i}`);
    const equations = cells.map((x, i) => `  ${x}: ${x}' = ${cells.at(i - 1)} - ${x}^3 + total`);
    const model = modelOf(`definitions:\n  total: ${cells.join(' + ')}\nequations:\n${equations.join('\n')}`);
    expect(variablesIn([model.numberEquations[999].residual])).toHaveLength(1001);
  });
});

describe('names', () => {
  const decay = (name: string, used: string = name): string =>
    fingerprint(modelOf(`parameters: { ${name}: 1 }\nequations: { x: x' = ${used} * x }`).numberEquations);

  test.each(['constructor', 'toString', 'prototype', 'null', 'no', 'λ', 'pi', 't', 'i', 'dx', 'sin', 'operations'])(
    '%s serves like any other, and leaves no trace in the expressions',
    (name) => expect(decay(name)).toBe(decay('a')),
  );

  test('match whatever their Unicode form', () => {
    expect(decay('\u00b5', '\u03bc')).toBe(decay('a'));
    expect(decay('q1', 'q₁')).toBe(decay('a'));
  });
});

test('|u|·u has a finite Jacobian at rest', () => {
  const { volume } = modelOf(`
domain: { box: { x: [0, 1], y: [0, 1] } }
fields: { u: vector }
equations: { u: 0 = u + sqrt(dot(u, u)) * u + abs(u) * u + abs(u)^2 * u }
`);
  const slope = partial(volume[0].density, { kind: 'field', component: 0, axes: [], rate: false });
  expect(evaluate(slope, () => 0)).toBe(1);
});

test('extrema, streams and kinks are recorded, and unused definitions are not', () => {
  const model = modelOf(`
parameters: { a: 0.25 }
definitions: { unused: integral(T^5) }
domain: { box: { x: [0, 1], y: [0, 1] } }
fields: { u: vector }
equations: { u: u = 0, T: lap(T) = heaviside(x - a) + abs(T - y) + heaviside(t - x) }
boundaries: { xmin: T = if(y < 2 * a, 1, 0) }
start: { T: 3, u.y: noise() }
measures: { least: min(T, y = a), psi: max(abs(stream(u))) }
`);
  const state = new Manufactured(model);
  expect(model.kinks.map((e) => state.value(e, [1, 2]))).toEqual([0.75, 1.5]);
  const [least, psi] = model.functionals;
  expect(model.functionals).toHaveLength(2);
  expect(least.kind === 'max' && [least.of, ...least.fixed].map((e) => e && state.value(e))).toEqual([-3, null, 0.25]);
  expect(evaluate(model.measures[0].value, () => -3)).toBe(3);
  expect(variablesIn([psi.of, model.components[1].start]).map(({ kind }) => kind)).toEqual(['noise', 'stream']);
  expect(variablesIn(model.streams[0])).toMatchObject([{ component: 0 }, { component: 1 }]);
});
