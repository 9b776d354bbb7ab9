import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { partial } from '../../core/language/symbolic/differentiate.ts';
import { erf } from '../../core/language/symbolic/erf.ts';
import {
  add,
  call,
  constant,
  divide,
  multiply,
  negate,
  power,
  subtract,
  sum,
} from '../../core/language/symbolic/expr.ts';
import { variable, type Expr } from '../../core/language/symbolic/expr.ts';
import { compileKernel, compileScalars, evaluate } from '../../core/language/symbolic/kernel.ts';
import type { FunctionName } from '../../core/language/symbolic/operations.ts';
import { substitute, variablesIn } from '../../core/language/symbolic/transform.ts';
import type { Variable } from '../../core/language/symbolic/variable.ts';

const parameter = (index: number): Variable => ({ kind: 'parameter', index });
const [A, B, C] = [0, 1, 2].map((index) => variable(parameter(index)));
const at =
  (point: readonly number[]) =>
  (v: Variable): number =>
    v.kind === 'parameter' ? point[v.index] : NaN;

/** An expression with the same function in plain JavaScript, which no simplification has touched. */
interface Sample {
  readonly e: Expr;
  readonly f: (point: readonly number[]) => number;
}
type Form = readonly [(a: Expr, b: Expr) => Expr, (a: number, b: number) => number];

const positive = (a: Expr): Expr => add(constant(1), multiply(a, a));
const SMOOTH: readonly Form[] = [
  [add, (a, b) => a + b],
  [subtract, (a, b) => a - b],
  [multiply, (a, b) => a * b],
  [negate, (a) => -a],
  [(a, b) => divide(a, negate(positive(b))), (a, b) => a / -(1 + b * b)],
  [(a, b) => power(positive(a), call('sin', b)), (a, b) => (1 + a * a) ** Math.sin(b)],
  [(a) => power(call('abs', a), constant(2)), (a) => a * a],
  [(a) => power(call('sqrt', positive(a)), constant(-4)), (a) => (1 + a * a) ** -2],
  [(a) => call('tanh', a), Math.tanh],
  [(a, b) => call('atan2', a, positive(b)), (a, b) => Math.atan2(a, 1 + b * b)],
];
const PIECEWISE: readonly Form[] = [
  [(a) => call('abs', a), Math.abs],
  [(a, b) => call('max', a, b), Math.max],
  [(a, b) => call('if', call('less', A, constant(0.13)), a, b), () => NaN],
  [(a) => call('heaviside', a), () => NaN],
  [(a) => call('erf', a), erf],
];

function samples(forms: readonly Form[], depth: number): fc.Arbitrary<Sample> {
  const leaf = fc.oneof(
    fc.constantFrom(0, 1, -1, 2, -0.5).map((value): Sample => ({ e: constant(value), f: () => value })),
    { weight: 3, arbitrary: fc.nat(2).map((i): Sample => ({ e: variable(parameter(i)), f: (point) => point[i] })) },
  );
  if (depth === 0) return leaf;
  const inner = samples(forms, depth - 1);
  const node = fc
    .tuple(fc.constantFrom(...forms), inner, inner)
    .map(([[build, f], a, b]): Sample => ({ e: build(a.e, b.e), f: (point) => f(a.f(point), b.f(point)) }));
  return fc.oneof(leaf, { weight: 5, arbitrary: node });
}

const coordinate = fc.integer({ min: -100, max: 100 }).map((n) => n / 100);
const points = fc.tuple(coordinate, coordinate, coordinate);
const RUNS = { seed: 20, numRuns: 300 };

/** The fourth-order central difference along one coordinate. */
function difference(f: (point: readonly number[]) => number, point: readonly number[], index: number): number {
  const h = 1e-4;
  const shifted = (steps: number): number => f(point.with(index, point[index] + steps * h));
  return (8 * (shifted(1) - shifted(-1)) - shifted(2) + shifted(-2)) / (12 * h);
}

function expectNear(actual: number, expected: number, tolerance: number): void {
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(tolerance * (1 + Math.abs(expected)));
}

describe('expressions', () => {
  test('simplification keeps the value', () => {
    fc.assert(
      fc.property(samples(SMOOTH, 4), points, ({ e, f }, point) => expectNear(evaluate(e, at(point)), f(point), 1e-11)),
      RUNS,
    );
  });

  test('equal expressions are one object', () => {
    expect(add(multiply(A, B), C)).toBe(add(C, multiply(B, A)));
    expect(subtract(A, B)).not.toBe(subtract(B, A));
  });

  test('substitution is simultaneous', () => {
    const swapped = substitute(subtract(A, B), (v) => (v.kind === 'parameter' ? [B, A][v.index] : null));
    expect(swapped).toBe(subtract(B, A));
    expect(variablesIn([add(C, A), C])).toEqual([parameter(0), parameter(2)]);
  });

  test('erf meets tabulated values', () => {
    expect(erf(0.5)).toBeCloseTo(0.5204998778130465, 15);
    expect(erf(-2)).toBeCloseTo(-0.9953222650189527, 14);
    expect(erf(30)).toBe(1);
  });
});

describe('derivatives', () => {
  test('agree with differences', () => {
    const property = fc.property(samples(SMOOTH, 4), points, fc.nat(2), ({ e, f }, point, i) =>
      expectNear(evaluate(partial(e, parameter(i)), at(point)), difference(f, point, i), 1e-7),
    );
    fc.assert(property, RUNS);
  });

  const UNARY: FunctionName[] = [
    ...(['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh', 'asinh', 'acosh', 'atanh'] as const),
    ...(['exp', 'expm1', 'log', 'log1p', 'sqrt', 'cbrt', 'abs', 'erf', 'sign', 'heaviside'] as const),
  ];
  const cases: [string, Expr][] = [
    ...UNARY.map((name): [string, Expr] => [name, call(name, multiply(A, name === 'acosh' ? C : B))]),
    ['max', call('max', power(A, C), call('sin', A))],
    ['min', call('min', power(A, C), call('sin', A))],
    ['if', call('if', call('less', A, B), call('exp', A), A)],
  ];
  test.each(cases)('of %s agree with differences up to the third', (_, start) => {
    const point = [0.6, 0.7, 3.5];
    let e = start;
    for (let order = 1; order <= 3; order++) {
      const lower = e;
      e = partial(lower, parameter(0));
      expectNear(
        evaluate(e, at(point)),
        difference((p) => evaluate(lower, at(p)), point, 0),
        1e-8,
      );
    }
  });

  test('are finite at zero for |a|², |u|·u and a^2.5', () => {
    const slope = (e: Expr): Expr => partial(e, parameter(0));
    const length = call('sqrt', add(multiply(A, A), multiply(B, B)));
    expect(evaluate(slope(slope(power(call('abs', A), constant(2)))), at([0]))).toBe(2);
    expect(evaluate(slope(multiply(length, A)), at([0, 0]))).toBe(0);
    expect(evaluate(slope(power(A, B)), at([0, 2.5]))).toBe(0);
    expect(evaluate(partial(power(A, B), parameter(1)), at([0, 2.5]))).toBe(0);
  });
});

describe('kernels', () => {
  function check(outputs: readonly Expr[], positions: readonly (readonly number[])[]): void {
    const shared = positions.map((point) => point.with(0, positions[0][0]));
    const kernel = compileKernel(outputs, (v) => v.kind === 'parameter' && v.index === 0);
    const inputs = kernel.inputs.map((v) => Float64Array.from(shared, (point) => at(point)(v)));
    const columns = kernel.run(shared.length, kernel.uniforms.map(at(shared[0])), inputs);
    const scalars = compileScalars(outputs);
    shared.forEach((point, i) => {
      const once = scalars.run(scalars.variables.map(at(point)));
      outputs.forEach((e, k) => {
        expectNear(columns[k][i], evaluate(e, at(point)), 1e-11);
        expectNear(once[k], evaluate(e, at(point)), 1e-11);
      });
    });
    expect(new Set([...columns, ...inputs]).size).toBe(columns.length + inputs.length);
  }

  test('agree with evaluation', () => {
    const outputs = fc.array(samples([...SMOOTH, ...PIECEWISE], 3), { minLength: 1, maxLength: 3 });
    const property = fc.property(outputs, fc.array(points, { minLength: 1, maxLength: 3 }), (list, positions) =>
      check([...list.flatMap(({ e }) => [e, partial(e, parameter(1))]), list[0].e], positions),
    );
    fc.assert(property, RUNS);
  });

  test('carry values across the stages of a long program', () => {
    const terms = Array.from({ length: 1500 }, (_, k) => call('sin', add(multiply(constant(k), k % 2 ? A : B), A)));
    check(
      [sum(terms), terms[4], terms[1499]],
      [
        [0.1, 0.2, 0],
        [0.1, -0.7, 0],
      ],
    );
  });
});
