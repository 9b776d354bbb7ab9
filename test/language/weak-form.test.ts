import { describe, expect, test } from 'vitest';
import type { Model } from '../../core/language/model.ts';
import { variablesIn } from '../../core/language/symbolic/transform.ts';
import { CAVITY, Manufactured, modelOf } from './support.ts';

interface Case {
  readonly equations: Readonly<Record<string, string>>;
  readonly boundary?: string;
  readonly row: string;
  /** What the weak form adds to the strong residual on xmax: the condition that it imposes there. */
  readonly imposes: string;
  /** The residual of the row, if its equation is not `0 = …`. */
  readonly strong?: string;
}

const STATE: Readonly<Record<string, string>> = {
  T: '1 + x^2 * y + x / 3',
  C: '2 + x * y^2 - x^2',
  u: '[x^2 * y, x * y + y^2]',
  p: '1 + x * y',
};

/** With a test function that vanishes on the other faces, weak = ∫ φ·strong + ∮ φ·imposed over xmax. */
function check({ equations, boundary, row, imposes, strong }: Case): void {
  const names = Object.keys(equations);
  const [field, axis] = row.split('.');
  const residual = strong ?? `(${equations[field].replace('0 = ', '')})${axis ? `.${axis}` : ''}`;
  const model = modelOf(`
parameters: { a: 0.7 }
domain: { box: { x: [0, 2 * a], y: [0, 1] } }
fields: { ${names.includes('u') ? 'u: vector, p: pressure' : ''} }
equations: ${JSON.stringify({ ...equations, phi: 'phi = 0' })}
boundaries: { xmax: ${boundary ?? ''} }
start: { ${names.map((name) => `${name}: ${STATE[name]}`).join(', ')}, phi: x * y * (1 - y) * (2 + y) }
measures:
  expected: integral(phi * (${residual})) + integral(phi * (${imposes}), xmax)
`);
  const densities = [...model.volume, ...model.surfaces.flatMap(({ terms }) => terms)].map(({ density }) => density);
  expect(variablesIn(densities).filter((v) => v.kind === 'field' && v.axes.length > 1)).toEqual([]);
  const state = new Manufactured(model);
  expect(state.weakResidual(row, 'phi')).toBeCloseTo(state.measure('expected'), 9);
}

describe('a scalar equation', () => {
  test.each([
    ['a * lap(T) + exp(T)', '', '-a * dn(T)'],
    ['(x + T^2) * lap(T)', '', '-(x + T^2) * dn(T)'],
    ['div(T * grad(T) - [T, y])', '', '-(T * dn(T) - T)'],
    ['lap(T) - div([T, y])', '', '-dn(T)'],
    ['lap(T) + y * dx(dy(T)) + dy(dx(T))', '', '-dn(T)'],
    ['dx(dx(T)^3)', '', '-dx(T)^3'],
    ['lap(T) * mean(T)', '', '-dn(T) * mean(T)'],
    ['a * lap(T)', 'dn(T) = y', 'a * (y - dn(T))'],
    ['lap(T)', 'dx(T) + 2 * T = 1', '1 - 2 * T - dn(T)'],
    ['lap(T)', '-T^4 = dn(T) / a', '-a * T^4 - dn(T)'],
    ['lap(T)', 'dn(T) = dy(T) - integral(T)', 'dy(T) - integral(T) - dn(T)'],
    ['div(T * grad(T))', 'T * dn(T) = 3', '3 - T * dn(T)'],
    ['div(grad(T) - [T, 0])', 'dn(T) = 0', '-dn(T)'],
    ['lap(T) + dx(dy(T))', 'dot(grad(T), normal) = 1', '1 - dn(T)'],
  ])('0 = %s with "%s" imposes %s = 0', (right, boundary, imposes) =>
    check({ equations: { T: `0 = ${right}` }, boundary, row: 'T', imposes }),
  );

  test('takes time derivatives by the chain rule', () => {
    const equations = { T: 'x * dt(T^2) - dt(lap(T)) = T' };
    check({ equations, row: 'T', strong: 'T + 4 * x * T^2 - 2 * lap(T)', imposes: '2 * dn(T)' });
  });

  test('is divided by a factor that cannot be differentiated', () => {
    const strong = '2 * lap(T) + T / (9 + dx(T))';
    check({ equations: { T: '0 = 2 * (9 + dx(T)) * lap(T) + T' }, row: 'T', strong, imposes: '-2 * dn(T)' });
    const equations = { T: '0 = if(x < 5, 4, 1) * lap(T) + T' };
    check({ equations, row: 'T', strong: 'lap(T) + T / 4', imposes: '-dn(T)' });
  });

  test('has its outward normal on a lower face', () => {
    const model = modelOf(`
domain: { box: { x: [0, 1] } }
equations: { T: 0 = lap(T) }
boundaries: { xmin: dx(T) = 3, xmax: dn(T) = 5 * normal.x }
`);
    const state = new Manufactured(model);
    expect(model.surfaces.map(({ terms }) => state.value(terms[0].density))).toEqual([-3, 5]);
  });
});

describe('coupled equations', () => {
  test.each([
    ['lap(C) + a * lap(T)', '', '-dn(C) - a * dn(T)'],
    ['lap(C) + a * lap(T)', 'T = 0', '-dn(C)'],
    ['lap(C) + a * lap(T)', 'dn(T) = 2', '-dn(C) + a * (2 - dn(T))'],
    ['lap(C) - lap(T)', 'T = 0; dn(C) = dn(T)', 'dn(T) - dn(C)'],
    ['lap(C)', 'dn(C) + dn(T) = 1; dn(C) - dn(T) = 3', '2 - dn(C)'],
    ['lap(C) + div(C * grad(T))', 'T = 0', '-dn(C) - C * dn(T)'],
    ['div(grad(C) + grad(T))', 'dn(T) = 2', '-dn(C) - dn(T)'],
    ['lap(T) - C', 'T = 0', '0'],
  ])('0 = %s beside lap(T), with "%s", imposes %s = 0', (right, boundary, imposes) =>
    check({ equations: { T: '0 = lap(T)', C: `0 = ${right}` }, boundary, row: 'C', imposes }),
  );
});

describe('a flow', () => {
  const LAPLACE = '0 = -advect(u, u) - grad(p) + a * lap(u)';
  const STRESS = '0 = div(2 * a * strain(u) - p * identity)';
  test.each([
    [LAPLACE, '', 'u.x', 'p - a * dn(u.x)'],
    [LAPLACE, 'dot(u, normal) = 0', 'u.y', '-a * dn(u.y)'],
    [LAPLACE, 'u.x = 0; dn(u.y) = y', 'u.y', 'a * (y - dn(u.y))'],
    [LAPLACE, 'dn(u) = 0', 'u.x', 'p - a * dn(u.x)'],
    [LAPLACE, 'a * dn(u) - p * normal = -3 * normal', 'u.x', 'p - 3 - a * dn(u.x)'],
    [STRESS, 'u.x = 0', 'u.y', '-a * (dx(u.y) + dy(u.x))'],
    [STRESS, 'dot(2 * a * strain(u) - p * identity, normal) = [1, 2]', 'u.y', '2 - a * (dx(u.y) + dy(u.x))'],
    ['0 = -u - grad(p) * (1 + x)', '', 'u.x', 'p * (1 + x)'],
  ])('%s with "%s" imposes on %s that %s = 0', (u, boundary, row, imposes) =>
    check({ equations: { u, p: '0 = div(u)' }, boundary, row, imposes }),
  );

  test('keeps the pressure out of the condition of a scalar', () => {
    const equations = { u: LAPLACE, p: '0 = div(u)', T: '0 = lap(T) + advect(u, p)' };
    check({ equations, row: 'T', imposes: '-dn(T)' });
    check({ equations, row: 'p', imposes: '0' });
  });
});

describe('value conditions', () => {
  /** As "boundary: row ← components of the residual". */
  const summary = ({ values, components }: Model): string[] =>
    values.map(({ boundary, component, residual }) => {
      const names = variablesIn([residual]).flatMap((v) => (v.kind === 'field' ? [components[v.component].name] : []));
      return `${boundary}: ${components[component].name} ← ${names.join()}`;
    });
  const square = (equations: string, boundaries: string): Model =>
    modelOf(
      `{ domain: { box: { x: [0, 1], y: [0, 1] } }, equations: { ${equations} }, boundaries: { ${boundaries} } }`,
    );

  test('are right minus left, in the order of the file', () => {
    const model = modelOf(CAVITY.replace('others: u = 0', 'xmin, ymin: dot(u, normal) = 2\n  others: u.y = 0'));
    expect(summary(model)).toEqual([
      'ymax: u.x ← u.x',
      'ymax: u.y ← u.y',
      'xmin: u.x ← u.x',
      'ymin: u.y ← u.y',
      'xmax: u.y ← u.y',
    ]);
    expect(model.values.map(({ residual }) => new Manufactured(model).value(residual) + 0)).toEqual([1, 0, 2, 2, 0]);
  });

  test('replace the row of a field on their left side', () => {
    const model = square('u: lap(u) = 0, v: lap(v) = 0', 'xmin: v = u, xmax: u + v = 1; u = 0');
    expect(summary(model)).toEqual(['xmin: v ← u,v', 'xmax: v ← u,v', 'xmax: u ← u']);
  });

  test('leave a clamped plate the row of w for its slope', () => {
    const model = square('u: dt(u) = -lap(w), w: w = lap(u)', 'xmax: u = 0; dn(u) = 3');
    expect(summary(model)).toEqual(['xmax: u ← u']);
    expect(model.surfaces).toMatchObject([{ boundary: 'xmax', terms: [{ component: 1, density: { value: 3 } }] }]);
  });

  test('give the stream function the row of the vorticity at a no-slip wall', () => {
    const model = square('ψ: lap(ψ) = -ω, ω: dt(ω) = lap(ω)', 'xmin: ψ = 0; ω = 0, ymax: ψ = 0; dn(ψ) = 1');
    expect(summary(model)).toEqual(['ymax: ω ← ψ', 'xmin: ψ ← ψ', 'xmin: ω ← ω']);
    expect(model.surfaces).toMatchObject([{ boundary: 'ymax', terms: [{ component: 0, density: { value: -1 } }] }]);
  });
});

test('a number field has an equation in functionals, which may hold rates', () => {
  const model = modelOf(`
domain: { box: { x: [0, 2] } }
fields: { force: number }
equations: { T: dt(T) = lap(T) + force, force: dt(integral(T)) + force' = at(T, 1) }
start: { T: x^3, force: 5 }
`);
  expect(model.numberEquations).toHaveLength(1);
  expect(new Manufactured(model).value(model.numberEquations[0].residual)).toBeCloseTo(1 + 8 + 10, 12);
});
