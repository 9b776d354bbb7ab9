import { describe, expect, it } from 'vitest';
import { readStudyFile } from '../../core/language/read.ts';
import { createAlgebra } from '../../core/linalg/create-algebra.ts';
import { runStudy } from '../../core/studies/run.ts';
import { thinned } from '../../core/studies/simulate/thinning.ts';
import { offersAt } from '../../core/studies/views/facts.ts';
import { runClean, runExample, runText } from './run-text.ts';

const model = (equations, start = '') => `equations: { ${equations} }\nstart: { ${start} }`;
const simulate = (text, keys) => runText(`${text}\nstudies: { only: { kind: simulate, ${keys} } }`).only;

const OSCILLATOR = model("x: x' = y, y: y' = -x", 'x: 1');
const LORENZ = model("x: x' = 10 * (y - x), y: y' = 28 * x - y - x * z, z: z' = x * y - 8 / 3 * z", 'x: 1, y: 1');
const HOPF = `parameters: { m: 0.25 }
${model("x: x' = m * x - 2 * y - x * (x^2 + y^2), y: y' = 2 * x + m * y - y * (x^2 + y^2)")}`;
const ROBERTSON = "x: x' = -0.04 * x + 1e4 * y * z, y: y' = 0.04 * x - 1e4 * y * z - 3e7 * y^2";
const vanDerPol = (mu) => model(`x: x' = y, y: y' = ${mu} * (1 - x^2) * y - x`, 'x: 2');

describe('a simulation ends within its error bar of the exact value', () => {
  it.each([
    ['decay', model("x: x' = -x", 'x: 1'), 50, Math.exp(-50)],
    ['an oscillator', OSCILLATOR, 100, Math.cos(100)],
    ['a return from 1e-49', model("x: x' = (t - 15) * x", 'x: 1'), 30, 1],
    ['sizes 24 decades apart', model("x: x' = 1e-24 * y, y: y' = -1e24 * x", 'y: 1e12'), 10, 1e-12 * Math.sin(10)],
    ['a mass that depends on the state', model("x: x * x' = 1", 'x: 1'), 4, 3],
    [
      'a singular mass that is not diagonal',
      model("x: x' + y' = -x - y, y: x' + y' = sin(t) - 2 * x", 'x: 1'),
      4,
      (Math.exp(-4) + Math.sin(4)) / 2,
    ],
    ['an algebraic variable whose guess is singular', model("x: x' = -y, y: y^2 = x", 'x: 4'), 2, 1],
    ['an algebraic variable that jumps', model("x: x' = y, y: y = 1 - 2 * heaviside(t - 1)"), 3, -1],
    ['a short square pulse', model("x: x' = heaviside(t - 50) * heaviside(50.001 - t)"), 100, 0.001],
    ['a short smooth pulse', model("x: x' = exp(-((t - 50) / 0.001)^2)"), 100, 0.001 * Math.sqrt(Math.PI)],
    ['a short tent', model("x: x' = max(0, 1 - abs(t - 33) / 0.01)"), 60, 0.01],
    ['a train of pulses', model("x: x' = if(mod(t, 10) < 0.01, 1, 0)"), 95, 0.1],
    ['the tips of a sine', model("x: x' = heaviside(sin(t) - 0.999999)"), 60, 20 * Math.acos(0.999999)],
    ['a sawtooth of the state', model("x: x' = s - floor(s), s: s' = 1"), 20.5, 10.125],
    ['a kink that wakes a variable', model("x: x' = max(0, s - 33), s: s' = 1"), 60, 364.5],
    [
      'a case that is undefined beyond its switch',
      model("x: x' = if(x > 0, -sqrt(x) - 1, -1)", 'x: 1'),
      3,
      -1 - Math.log(4),
    ],
    ['a thermostat that slides', model("x: x' = if(x < 1, 2 - x, -x)"), 10, 1],
    ['dry friction that sticks', model("x: x' = v, v: v' = -x - 0.3 * sign(v)", 'x: 2'), 30, -0.2],
    // These three have no closed form; the values are the usual references for stiff solvers.
    ['Robertson', model(`${ROBERTSON}, z: z' = 3e7 * y^2`, 'x: 1'), 1e11, 0.2083340149701255e-7],
    ['Robertson as a DAE', model(`${ROBERTSON}, z: x + y + z = 1`, 'x: 1, z: 3'), 1e11, 0.2083340149701255e-7],
    ['van der Pol at μ = 1000', vanDerPol(1000), 2000, 1.706167732170469],
  ])('%s', (_, text, until, exact) => {
    const { measures, errors, series } = runClean(text, `{ kind: simulate, until: ${until} }`);
    expect(Math.abs(measures.x - exact)).toBeLessThanOrEqual(errors.x);
    expect(errors.x).toBeLessThan(2e-7 * Math.max(...series.x.map(Math.abs)));
    expect([series.t[0], series.t.at(-1), series.x.at(-1)]).toEqual([0, until, measures.x]);
  });

  it('and tightens its steps to the accuracy asked', () => {
    const [usual, sharp] = ['', ', resolution: { accuracy: 1e-11 }'].map((keys) => simulate(LORENZ, `until: 5${keys}`));
    expect(Math.abs(usual.measures.z - sharp.measures.z)).toBeLessThan(usual.errors.z);
    expect(sharp.errors.z).toBeLessThan(Math.min(usual.errors.z / 10, 1e-10 * sharp.measures.z));
  });
});

describe('the period', () => {
  it.each([
    ['an oscillator', OSCILLATOR, 30, 2 * Math.PI],
    ['van der Pol', vanDerPol(1), 40, 6.6632868593231],
    ['a relay', model("x: x' = v, v: v' = -sign(x)", 'x: 2'), 40, 8],
    ['a forced variable', model("x: x' = 50 * (sign(sin(t)) - x)"), 40, 2 * Math.PI],
    ['two loops', model("x: x' = -x + cos(2 * t) + 0.1 * cos(t)"), 60, 2 * Math.PI],
  ])('of %s is found', (_, text, until, exact) => {
    const { period, errors } = simulate(text, `until: ${until}`);
    expect(Math.abs(period - exact)).toBeLessThanOrEqual(errors.period);
    expect(errors.period).toBeLessThan(1e-7);
  });

  it('has a wider error bar while the cycle is still approached', () => {
    const text = model(
      "x: x' = 0.01 * x * (1 - x^2 - y^2) - y * (x^2 + y^2), y: y' = 0.01 * y * (1 - x^2 - y^2) + x * (x^2 + y^2)",
      'x: 0.9',
    );
    const { period, errors } = simulate(text, 'until: 300');
    expect(Math.abs(period - 2 * Math.PI)).toBeLessThanOrEqual(errors.period);
    expect(errors.period).toBeGreaterThan(1e-7);
  });

  it.each([
    ['a spiral that barely decays', model("x: x' = y, y: y' = -x - 1e-7 * y", 'x: 1'), 100],
    ['a spiral that has died', model("x: x' = y, y: y' = 1 - x - 0.5 * y"), 300],
    ['algebraic decay', model("x: x' = -y - x * (x^2 + y^2), y: y' = x - y * (x^2 + y^2)", 'x: 0.01'), 200],
    ['a forcing that fades', model("x: x' = -x + sin(t) * exp(-t / 1e5)"), 100],
    ['two frequencies', model("x: x' = -x + sin(t) + sin(sqrt(2) * t)"), 200],
    ['a block that friction holds', model("x: x' = v, v: v' = 0.1 * sin(t) - 0.3 * sign(v)"), 60],
  ])('is absent for %s', (_, text, until) => {
    expect(runClean(text, `{ kind: simulate, until: ${until} }`).period).toBeUndefined();
  });

  it('is absent in chaos, whose errors span the attractor', () => {
    const { status, period, errors, warnings, series } = simulate(LORENZ, 'until: 150');
    expect([status, period, series.t.length]).toEqual(['complete', undefined, 10_000]);
    expect(warnings).toEqual([expect.stringContaining('chaos')]);
    expect(Math.min(errors.x, errors.y, errors.z)).toBeGreaterThan(15);
  });
});

describe('the series', () => {
  it('lies at the multiples of the step, after the transient', () => {
    const text = `${OSCILLATOR}\nmeasures: { clock: 2 * t }`;
    const { series, time, plot } = simulate(text, 'begin: 1, transient: 2, until: 2.35, step: 0.1, plot: [y]');
    expect([series.t, time, plot]).toEqual([[2, 2.1, 2.2, 2.3, 2.35], 2.35, ['y']]);
    series.t.forEach((t, i) =>
      expect([series.x[i], series.clock[i]]).toEqual([expect.closeTo(Math.cos(t - 1), 9), 2 * t]),
    );
  });

  it('stays smooth when it is thinned', () => {
    const { series, warnings } = simulate(OSCILLATOR, 'until: 1000');
    const gaps = series.t
      .slice(1)
      .map((t, i) => Math.abs((series.x[i] + series.x[i + 1]) / 2 - Math.cos((t + series.t[i]) / 2)));
    expect([series.t.length, warnings]).toEqual([10_000, []]);
    expect(Math.max(...gaps)).toBeLessThan(0.01);
  });

  it('keeps a smooth stretch beside an oscillation that wants all the rows', () => {
    const t = Array.from({ length: 20_001 }, (_, i) => i / 20_000);
    const { series } = thinned([t, t.map((own, i) => (own < 0.5 ? own * own : Math.sin(i * i)))], 500);
    expect(series[0]).toHaveLength(500);
    expect(Math.max(...series[0].slice(1).map((own, i) => own - series[0][i]))).toBeLessThan(0.02);
  });
});

describe('a simulation that cannot go on', () => {
  it.each([
    [model("x: x' = x^2", 'x: 1'), /blows up at t = 1, where x/, 1],
    [model("x: x' = x", 'x: 1'), /grows without bound/, 345],
    [model("x: x' = -1 / x", 'x: 1'), /cannot be continued beyond t = 0.5\./, 0.5],
    [model("x: x' = y, y: y * (1 - y^2) = x", 'y: 1'), /beyond t = 0.45.*fold/, 0.45],
  ])('says when and why, and keeps its series: %s', (text, message, end) => {
    const result = simulate(text, 'until: 1000');
    expect([result.status, result.message]).toEqual(['failed', expect.stringMatching(message)]);
    expect(result.series.t.at(-1) / end).toBeCloseTo(1, 2);
    expect(result.time).toBeLessThanOrEqual(result.series.t.at(-1));
  });

  it.each([
    [model("x: x' = y, y: x = sin(t)"), /index/],
    [model("x: x' = y, y: y^2 = -1 - x^2"), /No values/],
    [model("x: x' = log(x)"), /equation of x is not a finite number/],
  ])('or cannot begin: %s', (text, message) => {
    expect(simulate(text, 'until: 1')).toMatchObject({ status: 'failed', message: expect.stringMatching(message) });
  });

  it.each([
    ['domain: { box: { x: [0, 1] } }\nequations: { u: dt(u) = lap(u) }', 'until: 1', /Simulating a PDE/],
    [model('x: x = 1'), 'until: 1', /nothing to simulate/],
    [model("period: period' = 1"), 'until: 1', /cannot name a variable/],
    [OSCILLATOR, 'step: 1', /needs 'until'/],
    [OSCILLATOR, 'until: 0', /later than the beginning/],
    [OSCILLATOR, 'until: 1, step: 1e-9', /at most 10000000 steps/],
    [OSCILLATOR, 'until: 1, transient: 1', /must lie between/],
    [OSCILLATOR, 'until: 1, plot: [z]', /Unknown measure 'z'/],
  ])('or is refused: %s, %s', (text, keys, message) => {
    expect(() => simulate(text, keys)).toThrow(message);
  });
});

describe('among other studies, a simulation', () => {
  it('is kicked off an unstable state only, and passes its end on', () => {
    const { leaves, stays, unkicked, further, back } = runText(`${HOPF}
studies:
  rest: { kind: steady }
  leaves: { kind: simulate, from: rest, until: 80 }
  stays: { kind: simulate, from: rest, set: { m: -1 }, until: 1 }
  unkicked: { kind: simulate, from: rest, kick: 0, until: 80 }
  further: { kind: simulate, from: leaves, until: 1, sweep: { m: [0.25, 1] } }
  back: { kind: spectrum, from: leaves }`);
    expect(Math.hypot(leaves.measures.x, leaves.measures.y)).toBeCloseTo(0.5, 7);
    expect(leaves.period).toBeCloseTo(Math.PI, 7);
    expect([stays.series.x[0], unkicked.measures.x]).toEqual([0, 0]);
    expect(further.runs.map(({ series }) => series.x[0])).toEqual([leaves.measures.x, leaves.measures.x]);
    expect([back.measures.x, back.eigenvalues[0].re]).toEqual([expect.closeTo(0, 10), expect.closeTo(0.25, 10)]);
  });

  it('is offered at a Hopf point, for a hundred turns', () => {
    const text = `${HOPF}\nstudies: { path: { kind: branch, vary: { m: [-1, 1] } } }`;
    const file = readStudyFile(text);
    const offers = offersAt(file.model, file.studies[0], true, runText(text).path, 'H1');
    expect(offers.map(({ study }) => study)).toContainEqual({ kind: 'simulate', from: 'path.H1', until: 300 });
  });

  it('resumes where it was stopped, also while it slides', () => {
    const friction = model("x: x' = v, v: v' = -x - 0.3 * sign(v) + 0.4 * sin(t / 2)", 'x: 2');
    const file = readStudyFile(`${friction}\nstudies: { only: { kind: simulate, until: 40, step: 0.25 } }`);
    using algebra = createAlgebra({ threads: 1 });
    const [whole, pieced] = [Infinity, 2].map((revisions) => {
      for (let pieces = 1, resume; pieces < 500; pieces++) {
        const running = runStudy(file, 'only', { algebra, resume });
        let state = running.next();
        while (!state.done && state.value.revision < revisions) state = running.next();
        if (state.done) return { ...state.value.result, pieces };
        resume = structuredClone(state.value.save());
      }
      return null;
    });
    expect(pieced.pieces).toBeGreaterThan(5);
    expect([pieced.status, pieced.series.t]).toEqual(['complete', whole.series.t]);
    whole.series.x.forEach((value, i) => expect(pieced.series.x[i]).toBeCloseTo(value, 7));
  });

  it('shows the bursts of the Oregonator between its Hopf points', () => {
    const { bursts, steady } = runExample('oregonator');
    expect([bursts.warnings, steady.points.map(({ type }) => type)]).toEqual([[], ['hopf', 'hopf']]);
    const { t, x } = bursts.series;
    const rises = t.filter((_, i) => x[i] >= 0.5 && x[i - 1] < 0.5);
    expect(rises.at(-1) - rises.at(-2)).toBeCloseTo(bursts.period, 2);
  });
});
