import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ode } from './models.ts';
import { counts, expectPoint, labels, runClean, runText } from './run-text.ts';

const over = (low, high, more = '') => `{ kind: branch, vary: { a: [${low}, ${high}] }${more && `, ${more}`} }`;
const at = (result) => result.points.map(({ parameters }) => Number(parameters.a.toFixed(9)) || 0);
const oscillator = (x, y, growth, frequency) => [
  `${x}' = (${growth}) * ${x} - ${frequency} * ${y}`,
  `${y}' = ${frequency} * ${x} + (${growth}) * ${y}`,
];

describe('points of an ODE branch', () => {
  it('passes a fold at the origin, and marks both sides of it', () => {
    const result = runClean(ode('a: 4', ["x' = a - x^2"], 'x: 1'), over(-1, 9, 'mark: [a = 0.0001, x = 0.5]'));
    expect([labels(result), at(result)]).toEqual([
      ['M1', 'M2', 'LP1', 'M3'],
      [0.25, 0.0001, 0, 0.0001],
    ]);
    expect(result.points[3].measures.x).toBeCloseTo(-0.01, 10);
    expect(result.branches[0].ends).toEqual({ up: 'range', down: 'range' });
  });

  it('finds both folds of any S, however narrow or far from the origin', () => {
    const shapes = fc.record({ width: fc.integer({ min: -3, max: 0 }), centre: fc.integer({ min: -5, max: 5 }) });
    fc.assert(
      fc.property(shapes, ({ width, centre }) => {
        const w = 0.7 * 10 ** width;
        const model = ode(
          'a: -2',
          [`x' = a + 3 * ${w ** 2} * (x - ${centre}) - (x - ${centre})^3`],
          `x: ${centre - 2}`,
        );
        const result = runClean(model, over(-2, 2));
        expect([labels(result), counts(result)]).toEqual([
          ['LP1', 'LP2'],
          [0, 1, 0],
        ]);
        expect(Math.abs(result.points[0].parameters.a - 2 * w ** 3)).toBeLessThan(1e-11);
      }),
      { seed: 1, numRuns: 25 },
    );
  });

  it('finds opposite crossings within one step, which leave the count as it was', () => {
    const equations = [...oscillator('x', 'y', 'a - 0.5', 1), ...oscillator('u', 'v', '0.5001 - a', 2)];
    const result = runClean(ode('a: 0', equations), over(0, 1));
    expect([at(result), result.points.map(({ frequency }) => +frequency.toFixed(9))]).toEqual([
      [0.5, 0.5001],
      [1, 2],
    ]);
  });

  it('finds a pair that crosses and at once returns', () => {
    expect(at(runClean(ode('a: 0', oscillator('x', 'y', '1e-6 - (a - 0.5)^2', 1)), over(0, 1)))).toEqual([
      0.499, 0.501,
    ]);
  });

  it('tells a double point from two close ones', () => {
    const equations = [0.5, 0.5, 0.7, 0.700001].map((value, k) => `x${k}' = (a - ${value}) * x${k} - x${k}^3`);
    const result = runClean(ode('a: 0', equations), over(0, 1));
    expect([at(result), result.points.map(({ multiplicity }) => multiplicity)]).toEqual([
      [0.5, 0.7, 0.700001],
      [2, undefined, undefined],
    ]);
  });

  it('stays on a curved branch through a transcritical point', () => {
    const model = ode('a: -1', ["x' = (x - sin(a)) * (x - sin(0.3) + 2 * (a - 0.3))", "y' = x^2 - y"], 'x: -0.8');
    const result = runClean(model, over(-1, 2));
    expect([labels(result), at(result)]).toEqual([['BP1'], [0.3]]);
    for (const { parameters, measures } of result.branches[0].steps)
      expect(measures.x).toBeCloseTo(Math.sin(parameters.a), 9);
  });

  it('does not jump the gap of an imperfect pitchfork', () => {
    const result = runClean(ode('a: -1', ["x' = 1e-6 + a * x - x^3"]), over(-1, 1));
    expect([labels(result), counts(result)]).toEqual([[], [0]]);
    expect(result.branches[0].steps.at(-1).measures.x).toBeCloseTo(1, 5);
  });

  it('follows the Lorenz rolls through their Hopf point, and through the pitchfork from the side', () => {
    const model = ode(
      'a: 2',
      ["x' = 10 * (y - x)", "y' = a * x - y - x * z", "z' = x * y - 8/3 * z"],
      'x: 1, y: 1, z: 1',
    );
    const { points } = runClean(model, over(0, 30));
    Object.entries({ H1: 470 / 19, BP1: 1, H2: 470 / 19 }).forEach(([label, truth], k) => {
      expectPoint(points[k], label, 'a', truth, 1e-9);
    });
  });

  it('handles algebraic equations and a factor before the rate', () => {
    const model = ode(
      'a: 1',
      ["x' = 1 - (a + 1) * x + w", "y: (1 + y) * y' = 3 * (a * x - w)", 'w: w = x^2 * y'],
      'x: 1, y: 1',
    );
    const result = runClean(model, over(1, 3));
    expect([labels(result), at(result), counts(result)]).toEqual([['H1'], [2], [0, 2]]);
  });

  it.each([
    ['without stability', "x' = a + x - x^3", 'stability: false'],
    ['without a time derivative', 'x: x^3 - x = a', ''],
  ])('finds folds %s, and gives no counts', (_, equation, more) => {
    const result = runClean(ode('a: -1', [equation], 'x: -1'), over(-1, 1, more));
    expect([at(result), counts(result)]).toEqual([[0.384900179, -0.384900179], [undefined]]);
  });
});

describe('points that are easily missed', () => {
  it('the pitchfork of an oscillator, whose pair turns real just before', () => {
    for (const more of ['', 'stability: false']) {
      expect(at(runClean(ode('a: 0.5', ["x' = y", "y' = (a - 1) * x - x^3 - y / 10"]), over(0, 3, more)))).toEqual([1]);
    }
  });

  it('the far fold of a reactor that ignites', () => {
    const result = runClean(ode('a: 0', ["x' = a * (1 - x) * exp(20 * x) - x"]), over(0, 0.1));
    expect(result.points.map(({ measures }) => +(measures.x * (1 - measures.x)).toFixed(9))).toEqual([0.05, 0.05]);
  });

  it('the fold of an undamped pendulum, and no Hopf point', () => {
    const result = runClean(ode('a: 0', ["x' = y", "y' = a - sin(x)"]), over(-0.1, 2));
    expect([labels(result), at(result)]).toEqual([['LP1'], [1]]);
  });

  it.each([over(0, 3), '{ kind: locate, type: hopf, vary: a }'])('flutter without damping, by %s', (study) => {
    const model = ode('a: 1.4', ["x' = u", "y' = v", "u' = -x - a * y", "v' = a * x - 4 * y"]);
    const { points } = runClean(model, study);
    expect(points).toHaveLength(1);
    expectPoint(points[0], 'H1', 'a', 1.5, 1e-9);
    expectPoint(points[0], 'H1', 'frequency', Math.sqrt(2.5), 1e-4);
  });

  it('many crossings, and early ones in a wide range', () => {
    expect(runClean(ode('a: 0.1', ["x' = sin(a) * x - x^3"]), over(0.1, 100)).points).toHaveLength(31);
    expect(at(runClean(ode('a: 0', ["x' = (a - 1) * (a - 3) / (1 + a^2) * x"]), over(0, 1000)))).toEqual([1, 3]);
  });

  it('a fold at the start', () => {
    const result = runClean(ode('a: 0', ["x' = a - x^2"]), over(-1, 1));
    expect([at(result), result.branches[0].ends]).toEqual([[0], { up: 'range', down: 'range' }]);
  });

  it("the fold at the corner of Stommel's model", () => {
    const model = ode('a: 0.1', ["T' = 3 - T * (1 + abs(T - S))", "S' = a - S * (0.3 + abs(T - S))"], 'T: 1.5');
    const result = runClean(model, over(0, 2));
    expectPoint(result.points[1], 'LP2', 'a', 0.9, 1e-5);
    expect(counts(result)).toEqual([0, 1, 0]);
  });

  it('an eigenvalue that passes through infinity, which is no point', () => {
    const { only } = runText(`${ode('a: -1', ["x' = y - x", 'y: x = a * y'])}\nstudies: { only: ${over(-1, 2.3)} }`);
    expect([at(only), only.warnings]).toEqual([[1], [expect.stringContaining('through infinity')]]);
  });
});

describe('the ends of a branch', () => {
  const circle = ode('a: 0', ["x' = 1 - a^2 - x^2"], 'x: 2');

  it('closes, and reports each point once', () => {
    const result = runClean(circle, over(-2, 2, 'mark: [a = 0]'));
    expect([labels(result), at(result), result.branches[0].ends]).toEqual([
      ['M1', 'LP1', 'M2', 'LP2'],
      [0, 1, 0, -1],
      { up: 'closed' },
    ]);
  });

  it('can start at a fold', () => {
    const { again } = runText(
      `${circle}\nstudies: { first: ${over(-2, 2)}, again: ${over(-2, 2, 'from: first.LP1')} }`,
    );
    expect([at(again).sort(), again.branches[0].end, again.warnings]).toEqual([[-1, 1], 'closed', []]);
  });

  it('ends where a stop begins to hold, with no point beyond', () => {
    const result = runClean(circle, over(0, 2, 'stop: [x < 0.01]'));
    expect([labels(result), result.branches[0].end]).toEqual([[], 'stop']);
    expect(result.branches[0].steps.at(-1).measures.x).toBeCloseTo(0.01, 5);
  });

  it('uses up its steps', () => {
    const [branch] = runClean(circle, over(-2, 2, 'maxSteps: 5')).branches;
    expect([branch.end, branch.steps.length]).toEqual(['steps', 6]);
  });

  it('runs off at a pole', () => {
    const [branch] = runClean(ode('a: 0', ["x' = 1 - (1 - a) * x"]), over(0, 2)).branches;
    expect(branch.end).toBe('runaway');
    expect(branch.steps.at(-1).parameters.a).toBeCloseTo(1, 4);
  });

  it('lists its steps from one end to the other, and lands on both', () => {
    const values = runClean(ode('a: 1', ["x' = a - abs(x) - 2 * x"]), over(-1, 3)).branches[0].steps.map(
      (s) => s.parameters.a,
    );
    expect([values[0], values.at(-1)]).toEqual([-1, 3]);
    expect(values).toEqual(values.toSorted((a, b) => a - b));
  });
});
