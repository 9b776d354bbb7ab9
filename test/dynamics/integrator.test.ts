import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Collocation } from '../../core/dynamics/collocation.ts';
import { begin, Integrator } from '../../core/dynamics/integrator.ts';
import { stateAt } from '../../core/dynamics/segment.ts';
import { radau } from '../../core/dynamics/tableau.ts';
import { call, constant, divide, multiply, power, subtract, variable } from '../../core/language/symbolic/expr.ts';
import { enclosureOf } from '../../core/language/symbolic/interval.ts';
import { evaluate } from '../../core/language/symbolic/kernel.ts';
import { motionOf } from './support.ts';

/** The error of so many equal steps of x' = −2tx², whose solution is 1/(1 + t²). */
function errorAfter(steps, stages) {
  const motion = motionOf("equations: { x: x' = -2 * t * x^2 }");
  using collocation = new Collocation(motion, radau(stages), 1e-14);
  const [h, zero] = [2 / steps, Float64Array.of(0)];
  let x = Float64Array.of(1);
  for (let k = 0; k < steps; k++) {
    const attempt = { t: k * h, h, x, rate: zero, floors: zero, stages: new Float64Array(stages) };
    collocation.forget();
    // Each call takes a dozen iterations further.
    expect(collocation.solve(attempt) ?? collocation.solve(attempt) ?? collocation.solve(attempt)).not.toBeNull();
    x = stateAt({ ...attempt, end: attempt.t + h }, attempt.t + h);
  }
  return Math.abs(x[0] - 0.2);
}

function integrate(text, x, until, tolerance = 1e-9) {
  const motion = motionOf(text);
  const settings = { tolerance, stages: 5, longestStep: until / 10, lag: 1e-12 * until };
  using integrator = new Integrator(motion, settings, begin(motion, 0, Float64Array.from(x), settings));
  const segments = [];
  while (integrator.position.t < until) {
    segments.push(integrator.step(until));
    expect(segments.at(-1)).toBeTypeOf('object');
  }
  return { segments, x: integrator.position.x, factorisations: integrator.factorisations };
}

describe('Radau IIA', () => {
  it('has the known nodes and shifts', () => {
    const { nodes, shifts } = radau(3);
    [(4 - Math.sqrt(6)) / 10, (4 + Math.sqrt(6)) / 10, 1].forEach((node, k) => expect(nodes[k]).toBeCloseTo(node, 15));
    expect(shifts[0].re).toBeCloseTo(3 + Math.cbrt(9) - Math.cbrt(3), 12);
  });

  it.each([
    [3, 16, 5],
    [5, 6, 9],
  ])('with %i stages converges from %i steps on with order %i', (stages, steps, order) => {
    expect(Math.abs(Math.log2(errorAfter(steps, stages) / errorAfter(2 * steps, stages)) - order)).toBeLessThan(0.7);
  });

  it('is accurate between its steps, in a stiff variable and an algebraic one too', () => {
    const text = "equations: { x: x' = -1e8 * (x - cos(t)) - sin(t), y: y = sin(3 * t) }";
    const { segments } = integrate(text, [1, 5], 10);
    expect(segments.length).toBeLessThan(250);
    for (const segment of segments) {
      const t = segment.t + 0.7 * segment.h;
      const [x, y] = stateAt(segment, t);
      expect(Math.max(Math.abs(x - Math.cos(t)), Math.abs(y - Math.sin(3 * t)))).toBeLessThan(1e-8);
    }
  });

  it('follows the heat equation on 200 points with few factorisations', () => {
    const n = 200;
    const u = (i) => (i < 1 || i > n ? '0' : `u${i}`);
    const indices = Array.from({ length: n }, (_, i) => i + 1);
    const rows = indices.map((i) => `  u${i}: u${i}' = ${(n + 1) ** 2} * (${u(i - 1)} - 2 * u${i} + ${u(i + 1)})`);
    const mode = indices.map((i) => Math.sin((Math.PI * i) / (n + 1)));
    const { x, factorisations } = integrate(`equations:\n${rows.join('\n')}`, mode, 0.5);
    const rate = (2 * (n + 1) * Math.sin(Math.PI / (2 * (n + 1)))) ** 2;
    mode.forEach((value, i) => expect(x[i] / value).toBeCloseTo(Math.exp(-rate / 2), 11));
    expect(factorisations).toBeLessThan(15);
  });
});

it('interval bounds hold every value', () => {
  const t = variable({ kind: 'time' });
  const wave = call('sin', multiply(constant(3), t));
  const functions = [
    call('exp', subtract(call('cos', t), power(t, constant(2)))),
    divide(wave, call('cosh', t)),
    call('max', call('abs', wave), call('tan', t)),
    call('if', call('less', wave, t), power(t, constant(-2)), wave),
  ];
  const number = (min, max) => fc.double({ min, max, noNaN: true });
  const holds = (e, from, length, share) => {
    const [low, high] = enclosureOf(e)(() => [from, from + length]);
    const value = evaluate(e, () => from + share * length);
    return !(value < low - 1e-12 || value > high + 1e-12);
  };
  fc.assert(fc.property(fc.constantFrom(...functions), number(-5, 5), number(0, 4), number(0, 1), holds), {
    seed: 1,
    numRuns: 2000,
  });
});
