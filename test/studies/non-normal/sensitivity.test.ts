import { describe, expect, it } from 'vitest';
import { describeRun } from '../../../core/cli/report.ts';
import { gainPlot } from '../../../core/figures/plots/gain.ts';
import { readStudyFile } from '../../../core/language/read.ts';
import { createAlgebra } from '../../../core/linalg/create-algebra.ts';
import { finish } from '../../../core/spectra/pseudo/operator.ts';
import { runStudy } from '../../../core/studies/run.ts';
import { Viewer } from '../../../core/studies/views/viewer.ts';
import { exampleText, runClean, runText } from '../run-text.ts';

const algebra = createAlgebra({ threads: 1 });

function viewed(model, study) {
  const text = `${model}\nstudies: { only: ${study} }`;
  const { result, states } = finish(runStudy(readStudyFile(text), 'only', { algebra }));
  const source = { id: 'only', snapshot: states.get(''), parameters: null };
  return { result, source, viewer: new Viewer({ text, study: 'only', algebra }) };
}

function expectDifferences(model, values, count = 2) {
  const at = (set) => runClean(model, `{ kind: spectrum, count: ${count}, set: ${JSON.stringify(set)} }`).eigenvalues;
  const eigenvalues = at(values);
  for (const [name, value] of Object.entries(values)) {
    const h = 1e-4 * Number(value);
    const [above, below] = [h, -h].map((step) => at({ ...values, [name]: Number(value) + step }));
    eigenvalues.forEach(({ derivatives: { [name]: slope } }, k) => {
      const [re, im] = ['re', 'im'].map((part) => (above[k][part] - below[k][part]) / (2 * h));
      expect(Math.hypot(slope.re - re, slope.im - im)).toBeLessThan(1e-5 * Math.hypot(re, im) + 1e-9);
    });
  }
}

const DRIFT = `parameters: { c: 4 }
domain: { box: { x: [0, 1] } }
equations: { u: dt(u) = lap(u) - c * dx(u) }
boundaries: { others: u = 0 }
resolution: { accuracy: 1e-7 }`;

describe('derivatives of eigenvalues', () => {
  it('of a DAE whose state and mass move', () => {
    const model = `parameters: { a: 1, b: 1, m: 1 }
equations:
  x: m * (1 + y^2) * x' = a - (b + 1) * x + q
  y: y' = b * x - q
  q: 0 = q - x^2 * y
start: { x: 1, y: 1, q: 1 }`;
    expectDifferences(model, { a: 1.2, b: 2.1, m: 0.3 });
  });

  it('by the size of the domain and a boundary value', () => {
    const model = `parameters: { L: 1, g: 1 }
domain: { box: { x: [0, L] } }
equations: { u: dt(u) = lap(u) - 3 * u * dx(u) }
boundaries: { xmin: u = g, xmax: dn(u) = -u^2 }
resolution: { order: 8, elements: { x: 2 } }`;
    expectDifferences(model, { L: 1.3, g: 0.8 });
  });

  it('by wavenumbers, in a flow', () => {
    const model = exampleText('streaks').replace(/studies:.*/s, 'resolution: { order: 12, elements: { y: 2 } }');
    expectDifferences(model, { Re: 200, alpha: 1, beta: 0.7 }, 1);
  });

  it('of a double eigenvalue, which a parameter splits', () => {
    const model = `parameters: { k: 1 }
domain: { box: { x: [0, pi], y: [0, pi] } }
equations: { u: dt(u) = k * dx(dx(u)) + dy(dy(u)) }
boundaries: { others: u = 0 }
resolution: { order: 9, elements: { x: 1, y: 1 } }`;
    const { eigenvalues } = runClean(model, '{ kind: spectrum, count: 3 }');
    expect(eigenvalues.map((own) => [own.multiplicity, own.condition, own.derivatives.k.re])).toEqual(
      [
        [undefined, -1],
        [2, -1],
        [2, -4],
      ].map(([copies, slope]) => [copies, expect.closeTo(1, 7), expect.closeTo(slope, 4)]),
    );
  });

  it('are left out where there are none', () => {
    const jordan = runClean(
      "parameters: { a: 1 }\nequations: { x: x' = -a * x + y, y: y' = -y }",
      '{ kind: spectrum }',
    );
    expect(jordan.eigenvalues[0]).toMatchObject({ condition: Infinity, multiplicity: 2 });
    expect(jordan.eigenvalues[0].derivatives).toBeUndefined();
    const { modes } = runText(`parameters: { a: 1, k: 2 }
equations: { x: x' = a - x^2, y: y' = -k * y }
start: { x: 1 }
studies: { fold: { kind: locate, type: fold, vary: a }, modes: { kind: spectrum, from: fold } }`);
    expect(modes.eigenvalues[1].derivatives).toEqual({ k: { re: expect.closeTo(-1, 9), im: 0 } });
  });
});

describe('adjoint modes', () => {
  it('of a drift: exp(∓cx/2)·sin(πx)', () => {
    const { result, viewer, source } = viewed(DRIFT, '{ kind: spectrum, count: 1 }');
    const [mode] = result.eigenvalues;
    const integral = (c) => ((Math.exp(c) - 1) * 2 * Math.PI ** 2) / (c * (c ** 2 + 4 * Math.PI ** 2));
    expect(mode.condition).toBeCloseTo(2 * Math.sqrt(integral(4) * integral(-4)), 6);
    expect(viewer.sensitivity(source, mode)).toMatchObject({
      condition: expect.closeTo(mode.condition, 7),
      derivatives: { c: { re: expect.closeTo(-2, 6), im: 0 } },
    });
    const at = (shape) =>
      viewer.sample(source, { expression: 'u', mode, shape }, [[0.25], [0.75]]).components[0].values;
    expect([...at('sensitivity')]).toEqual([expect.closeTo(1, 4), expect.closeTo(1, 4)]);
    expect(at('adjoint')[0] / at('adjoint')[1]).toBeCloseTo(Math.E, 4);
    expect(() => at('optimal')).toThrow(/growth study/);
    const printed = describeRun('', { engine: { kernels: '', threads: 1 }, studies: { result } }, 0, 100).join('\n');
    expect(printed).toMatch(/condition.*1\.29.*derivative by c.*-2\n/s);
  });
});

describe('the optimal shapes', () => {
  it('of an ODE are an input of unit energy and its image', () => {
    const { result, viewer, source } = viewed("equations: { x: x' = -x + 10 * y, y: y' = -y }", '{ kind: growth }');
    const [[x, y], evolved] = ['optimal', 'evolved'].map(
      (shape) => viewer.field(source, { expression: '', shape }).components[0].values,
    );
    const decay = Math.exp(-Number(result.time));
    expect([Math.hypot(x, y), ...evolved]).toEqual(
      [1, (x + 10 * result.time * y) * decay, y * decay].map((value) => expect.closeTo(value, 5)),
    );
    const { scene } = gainPlot(result);
    const { points } = scene.marks.findLast(({ kind }) => kind === 'line');
    for (const [t, gain] of points) {
      expect(Math.abs(gain / (Math.exp(-2 * t) * (5 * t + Math.hypot(1, 5 * t)) ** 2) - 1)).toBeLessThan(0.01);
    }
  });

  it('of a flow are vortices that force streaks, with a pressure and no divergence', () => {
    const model = exampleText('streaks').replace(/studies:.*/s, '');
    const { result, viewer, source } = viewed(model, '{ kind: resolvent }');
    const sizeOf = (shape, expression) => {
      const { components, factor } = viewer.field(source, { expression, shape });
      const [{ values, imaginary }] = components;
      return Math.max(...values.map((value, i) => Math.hypot(value, imaginary[i]))) / factor;
    };
    expect([result.frequency, result.warnings]).toEqual([0, []]);
    expect(sizeOf('forcing', 'u.y')).toBeGreaterThan(20 * sizeOf('forcing', 'u.x'));
    expect(sizeOf('response', 'u.x')).toBeGreaterThan(20 * sizeOf('response', 'u.y'));
    expect(sizeOf('response', 'div(u)')).toBeLessThan(0.01 * sizeOf('response', 'u.y'));
    expect(sizeOf('response', 'p')).toBeGreaterThan(1e-3);
  });
});
