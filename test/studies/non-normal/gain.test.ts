import { describe, expect, it } from 'vitest';
import { readStudyFile } from '../../../core/language/read.ts';
import { createAlgebra } from '../../../core/linalg/create-algebra.ts';
import { randomStream } from '../../../core/linalg/random.ts';
import { decode, encode } from '../../../core/project/encoding.ts';
import { runStudy } from '../../../core/studies/run.ts';
import { exampleText, expectCovers, runClean, runText } from '../run-text.ts';
import { combine, embed, growthOf, identity, inverse, responseOf, times } from './dense.ts';

const run = (model, study, files = undefined) => runText(`${model}\nstudies: { only: ${study} }`, { files }).only;

const odeOf = (a) =>
  `equations:\n${a.map((row, i) => `  x${i}: x${i}' = ${row.map((c, j) => `(${c}) * x${j}`).join(' + ')}`).join('\n')}`;

function triangular(n, seed, strength) {
  const random = randomStream(seed);
  return identity(n).map((row, i) => row.map((_, j) => (i === j ? -1 - i / 2 : (j > i ? strength : 0.02) * random())));
}

/** The peak and some of the curve are the truth's, and the peak is a top that nothing on the curve exceeds. */
function expectGains(result, truth, { peak = 1e-8, curve = 1e-5 } = {}) {
  expect([result.status, result.message]).toEqual(['complete', undefined]);
  const name = result.kind === 'growth' ? 'time' : 'frequency';
  const [at, places] = [result[name], result.curve[name]];
  const top = truth(at);
  expect(Math.abs(result.gain - top)).toBeLessThanOrEqual(result.errors.gain + 1e-11 * top);
  expect(Math.abs(result.gain / top - 1)).toBeLessThan(peak);
  const k = places.indexOf(at);
  const h = 1e-3 * Math.min(...[k - 1, k + 1].map((j) => Math.abs(places[j] - at) || Infinity));
  expect(Math.max(truth(at - h), truth(at + h))).toBeLessThanOrEqual(top * (1 + 1e-12));
  expect(Math.max(...result.curve.gain)).toBeLessThanOrEqual(result.gain * (1 + peak));
  for (let j = 1; j < places.length; j += Math.ceil(places.length / 6)) {
    expect(Math.abs(result.curve.gain[j] / truth(places[j]) - 1)).toBeLessThan(curve);
  }
}

describe('against dense exponentials and singular values', () => {
  it('an ODE', () => {
    const a = triangular(6, 1, 6);
    expectGains(runClean(odeOf(a), '{ kind: growth }'), growthOf(a));
    expectGains(runClean(odeOf(a), '{ kind: resolvent, frequencies: [-1, 4] }'), responseOf(a));
  });

  it('a weighted norm', () => {
    const a = triangular(3, 2, 9);
    const w = [
      [1, 1, 0],
      [0, 3, 0],
      [0, 0, 0.5],
    ];
    const seen = times(w, times(a, inverse(w)));
    const norm = '(x0 + x1)^2 + 9 * x1^2 + x2^2 / 4';
    expectGains(runClean(odeOf(a), `{ kind: growth, norm: ${norm} }`), growthOf(seen));
    expectGains(runClean(odeOf(a), `{ kind: resolvent, frequencies: [-1, 3], norm: ${norm} }`), responseOf(seen));
  });

  it('a complex matrix with a mass', () => {
    const [re, im] = [triangular(5, 3, 5), combine(0.7, triangular(5, 4, 2))];
    const entries = (text) => re.flatMap((row, i) => row.map((_, j) => `${i + 1} ${j + 1} ${text(i, j)}`)).join('\n');
    const file = (field, text) =>
      new TextEncoder().encode(`%%MatrixMarket matrix coordinate ${field} general\n5 5 25\n${entries(text)}\n`);
    const mass = combine(2, identity(5), 0.1, triangular(5, 5, 1));
    const files = new Map([
      ['a.mtx', file('complex', (i, j) => `${re[i][j]} ${im[i][j]}`)],
      ['m.mtx', file('real', (i, j) => mass[i][j])],
    ]);
    const [a, b] = [re, im].map((part) => times(inverse(mass), part));
    const model = 'matrix: a.mtx\nmass: m.mtx';
    expectGains(run(model, '{ kind: growth }', files), growthOf(embed(a, b)));
    expectGains(run(model, '{ kind: resolvent }', files), responseOf(a, b));
  });

  it('a DAE, whose disturbances must meet its constraint', () => {
    // With z = x, the multiplier is q = (2x − 30y)/3, and the energy is 2x² + y².
    const model = `equations:
  x: x' = -x + 30 * y + q
  y: y' = -2 * y
  z: z' = x - 2 * q
  q: 0 = z - x`;
    const seen = [
      [-1 / 3, 20 * Math.SQRT2],
      [0, -2],
    ];
    expectGains(runClean(model, '{ kind: growth }'), growthOf(seen));
  });

  it('a norm that holds an algebraic variable', () => {
    const model = "equations:\n  x: x' = -x + 10 * y\n  y: y' = -2 * y\n  q: 0 = q - 3 * x";
    const seen = [
      [-1, 30],
      [0, -2],
    ];
    expectGains(runClean(model, '{ kind: growth, norm: q^2 + y^2 }'), growthOf(seen));
    expectGains(runClean(model, '{ kind: resolvent, frequencies: [-1, 2], norm: q^2 + y^2 }'), responseOf(seen));
    expect(run(model, '{ kind: growth, norm: x^2 }').message).toMatch(/no energy/);
  });

  it('a PDE by differences', () => {
    const [n, h] = [11, 1 / 12];
    const stencil = { '-1': 0.05 / h ** 2 + 0.5 / h, 0: 2 - 0.1 / h ** 2, 1: 0.05 / h ** 2 - 0.5 / h };
    const a = identity(n).map((row, i) => row.map((_, j) => stencil[j - i] ?? 0));
    const model = `domain: { box: { x: [0, 1] } }
equations: { u: dt(u) = 0.05 * lap(u) - dx(u) + 2 * u }
boundaries: { others: u = 0 }
resolution: { order: 1, elements: { x: 12 } }`;
    expectGains(runClean(model, '{ kind: growth, until: 3 }'), growthOf(a), { curve: 2e-3 });
    expectGains(runClean(model, '{ kind: resolvent, frequencies: [-2, 9] }'), responseOf(a), { curve: 2e-3 });
  });
});

describe('peaks that samples could miss', () => {
  it('a weak, sharp resonance beside a broad one', () => {
    const a = [
      [-1, 50, 0, 0],
      [0, -1, 0, 0],
      [0, 0, -1e-6, 2.71828],
      [0, 0, -2.71828, -1e-6],
    ];
    const { gain, frequency, errors } = runClean(odeOf(a), '{ kind: resolvent, frequencies: [0, 10] }');
    expectCovers(gain, errors.gain, 1e12, 1e-7);
    expectCovers(frequency, errors.frequency, 2.71828, 1e-9);
  });

  it('a low hump beside the frequency 0', () => {
    const a = [
      [-1, 1e-3],
      [-1010, -1],
    ];
    const result = runClean(odeOf(a), '{ kind: resolvent, frequencies: [-20, 20] }');
    expectGains(result, responseOf(a));
    expect(result.frequency).toBeCloseTo(0.1, 2);
  });

  it('a fast burst in a long range', () => {
    const a = [
      [-1e3, 1e5, 0],
      [0, -2e3, 0],
      [0, 0, -1e-3],
    ];
    const result = runClean(odeOf(a), '{ kind: growth, until: 1000 }');
    expectGains(result, growthOf(a), { curve: 1e-3 });
    expect(result.time).toBeLessThan(1e-3);
  });

  it('the highest of many swings', () => {
    const a = [
      [-0.05, 9, 1, 0],
      [-1, -0.05, 0, 1],
      [0, 0, -0.05, 9],
      [0, 0, -1, -0.05],
    ];
    const [result, truth] = [runClean(odeOf(a), '{ kind: growth, until: 40 }'), growthOf(a)];
    expectGains(result, truth);
    for (let t = 15; t < 25; t += 0.05) expect(truth(t)).toBeLessThan(result.gain * (1 + 1e-9));
  });
});

describe('what is said', () => {
  it('an unstable state, with its peak at the end', () => {
    const { gain, time, warnings } = run("equations: { x: x' = x / 2 }", '{ kind: growth, until: 4 }');
    expect([gain / Math.exp(4), time]).toEqual([expect.closeTo(1, 10), 4]);
    expect(warnings).toEqual([expect.stringMatching(/end of the range/), expect.stringMatching(/unstable/)]);
    expect(run("equations: { x: x' = x }", '{ kind: growth, until: 1e4 }').message).toMatch(/shorter `until`/);
  });

  it('no growth', () => {
    const heat = 'domain: { box: { x: [0, 1] } }\nequations: { u: dt(u) = lap(u) }\nboundaries: { others: u = 0 }';
    const { gain, time, warnings, curve } = run(heat, '{ kind: growth, until: 0.5 }');
    expect([gain, time, warnings]).toEqual([1, 0, [expect.stringMatching(/No disturbance gains/)]]);
    expect(Math.log(curve.gain.at(-1))).toBeCloseTo(-(Math.PI ** 2), 2);
    // The peak at the frequency 0 is a true one, and that at 1 is not.
    const response = runClean(heat, '{ kind: resolvent, frequencies: [0, 30] }');
    expectCovers(response.gain, response.errors.gain, Math.PI ** -4, 1e-3);
    expect(run(heat, '{ kind: resolvent, frequencies: [1, 30] }').warnings).toEqual([expect.stringMatching(/an end/)]);
  });

  it('an eigenvalue on the axis', () => {
    const { gain, frequency, warnings } = run("equations: { x: x' = y, y: y' = -2 * x }", '{ kind: resolvent }');
    expect([gain, frequency]).toEqual([Infinity, expect.closeTo(Math.SQRT2, 9)]);
    expect(warnings).toEqual([expect.stringMatching(/imaginary axis/)]);
  });

  it.each([
    ['x', '{ kind: growth, until: 0 }', /must be positive/],
    ['x', '{ kind: resolvent, frequencies: [2, 1] }', /low to high/],
    ['x', '{ kind: growth, frequencies: [1, 2] }', /frequencies/],
    ['gain', '{ kind: growth }', /is a result of a growth study/],
  ])('bad input: %s, %s', (name, study, message) => {
    expect(() => run(`equations: { ${name}: ${name}' = -${name} }`, study)).toThrow(message);
  });
});

describe('plane Poiseuille flow', () => {
  it('has the published optimal streaks, also when it is stopped on the way', () => {
    const file = readStudyFile(exampleText('streaks'));
    using algebra = createAlgebra({ threads: 1 });
    let saved;
    const stops = [/the gain at the time 150/, /finding the peak on/];
    for (const stop of [...stops, /never/]) {
      const running = runStudy(file, 'optimal', { algebra, resume: saved });
      let state = running.next();
      while (!state.done) state = running.next(stop.test(state.value.message));
      saved = { ...state.value, checkpoint: decode(encode(state.value.checkpoint)) };
      expect(saved.result.status).toBe(stops.includes(stop) ? 'stopped' : 'complete');
    }
    // Reddy and Henningson give 196 at t = 76.
    const { gain, time, errors, warnings } = saved.result;
    expect([Math.round(gain), Math.round(time), warnings]).toEqual([196, 76, []]);
    expect(Math.max(errors.gain / gain, errors.time / time)).toBeLessThan(1e-6);
  });
});
