import { describe, expect, it } from 'vitest';
import { stringify } from 'yaml';
import { readStudyFile } from '../../../core/language/read.ts';
import { createAlgebra } from '../../../core/linalg/create-algebra.ts';
import { finish } from '../../../core/spectra/pseudo/operator.ts';
import { runStudy } from '../../../core/studies/run.ts';
import { locateState, Viewer } from '../../../core/studies/views/viewer.ts';
import { CUBE, INTERVAL, ode, scalar, SQUARE } from '../models.ts';
import { runText } from '../run-text.ts';

const { PI, sin, cos, abs, hypot } = Math;
const algebra = createAlgebra({ threads: 1 });

function viewOf(model, study) {
  const text = `${model}\nstudies:\n  only: ${study}\n`;
  const { result, states } = finish(runStudy(readStudyFile(text), 'only', { algebra }));
  const state = (key = '') => {
    const { base, parameters } = locateState(result, key, states.keys());
    return { id: key, snapshot: states.get(base), parameters };
  };
  return { viewer: new Viewer({ text, study: 'only', algebra }), result, states, state, text };
}

/** The largest gap between the samples of a view and a function of position. */
function gap({ axes, positions }, values, exact) {
  return Math.max(
    ...values.map((value, i) => abs(value - exact(...positions.subarray(i * axes.length, (i + 1) * axes.length)))),
  );
}

describe('views of a cellular flow', () => {
  const { viewer, state } = viewOf(
    `${SQUARE}
fields: { u: vector, p: pressure }
definitions:
  cell: "[sin(pi * x) * cos(pi * y), -cos(pi * x) * sin(pi * y)]"
equations: { u: dt(u) = -grad(p) + lap(u) + 2 * pi^2 * cell, p: div(u) = 0 }
boundaries: { "xmin, xmax": u.x = 0, "ymin, ymax": u.y = 0 }`,
    '{ kind: steady, resolution: { accuracy: 1e-6 } }',
  );
  const psi = (x, y) => (sin(PI * x) * sin(PI * y)) / PI;

  it.each([
    ['u', 1, (x, y) => -cos(PI * x) * sin(PI * y)],
    ['curl(u) / (2 * pi^2)', 0, psi],
    ['stream(u)', 0, psi],
    [
      'dot(u, cell) - 2 * mean(u.x^2)',
      0,
      (x, y) => (sin(PI * x) * cos(PI * y)) ** 2 + (cos(PI * x) * sin(PI * y)) ** 2 - 0.5,
    ],
  ])('draw %s', (expression, component, exact) => {
    const view = viewer.field(state(), { expression });
    expect(gap(view, view.components[component].values, exact)).toBeLessThan(1e-4);
  });

  it('cover the domain with triangles', () => {
    const { positions: at, triangles } = viewer.field(state(), { expression: 'p' });
    let area = 0;
    for (let t = 0; t < triangles.length; t += 3) {
      const [a, b, c] = [0, 1, 2].map((k) => 2 * triangles[t + k]);
      area += ((at[b] - at[a]) * (at[c + 1] - at[a + 1]) - (at[c] - at[a]) * (at[b + 1] - at[a + 1])) / 2;
    }
    expect(area).toBeCloseTo(1, 6);
  });

  it('have streamlines that are level lines of the stream function', () => {
    const { positions, starts } = viewer.streamlines(state(), { expression: 'u' });
    expect(starts.length).toBeGreaterThan(8);
    for (let line = 0; line + 1 < starts.length; line++) {
      const levels = Array.from({ length: starts[line + 1] - starts[line] }, (_, k) =>
        psi(...positions.subarray(2 * (starts[line] + k))),
      );
      expect(Math.max(...levels) - Math.min(...levels)).toBeLessThan(1e-3);
    }
  });

  it('scale a mode alike in the picture and under the probe', () => {
    const request = { expression: 'stream(u)', mode: { re: -19, im: 0 } };
    const view = viewer.field(state(), request);
    expect(gap(view, view.components[0].values.map(abs), (x, y) => PI * psi(x, y))).toBeLessThan(1e-4);
    expect(abs(viewer.sample(state(), request, [[0.25, 0.5]]).components[0].values[0])).toBeCloseTo(Math.SQRT1_2, 4);
  });

  it('give the spectrum with errors that cover it', () => {
    const [{ re, error }] = viewer.spectrum(state()).eigenvalues;
    expect(abs(re + 2 * PI ** 2)).toBeLessThanOrEqual(error);
    expect(error).toBeLessThan(1e-4);
  });

  it.each([
    ['curl(v)', /Unknown name 'v'/],
    ['grad(u)', /Only a scalar, or a vector/],
    ['dt(u)', /no time derivative/],
  ])('refuse %s', (expression, message) => {
    expect(() => viewer.field(state(), { expression })).toThrow(message);
  });
});

describe('views', () => {
  it('cut a brick along any axis', () => {
    const { viewer, state } = viewOf(
      `${CUBE}\nequations: { u: lap(u) = 0 }\nboundaries: { others: u = x * y + 3 * z }`,
      '{ kind: steady }',
    );
    const view = viewer.field(state(), { expression: 'u', slice: { axis: 1, at: 0.3 } });
    expect(view.axes.map(({ name }) => name)).toEqual(['x', 'z']);
    expect(gap(view, view.components[0].values, (x, z) => 0.3 * x + 3 * z)).toBeLessThan(1e-6);
  });

  it('set a lone variable against its rate, along the flow', () => {
    const { viewer, state } = viewOf(ode('a: 3', [`x: 2 * x' = a - x`]), '{ kind: steady }');
    const { positions, starts } = viewer.portrait(state(), ['x', 'x']);
    for (let k = 0; k < positions.length; k += 2) expect(positions[k + 1]).toBeCloseTo((3 - positions[k]) / 2, 5);
    expect([...starts.slice(1)].map((end) => Math.round(10 * positions[2 * end - 2]))).toEqual([30, 30]);
  });

  it('list the entries of a mode without a domain', () => {
    const { viewer, state } = viewOf(ode('a: 0', ["x' = -4 * y", "y' = x"]), '{ kind: steady }');
    const [{ values, imaginary }] = viewer.field(state(), { expression: 'x', mode: { re: 0, im: 2 } }).components;
    [...values, ...imaginary].forEach((entry, k) => expect(entry).toBeCloseTo([1, 0, 0, -0.5][k], 5));
  });

  it('sketch the spirals of a focus', () => {
    const { viewer, state } = viewOf(
      ode('a: 0', ["x' = -x / 5 - y", "y' = x - w / 5", 'w: w = y']),
      '{ kind: steady }',
    );
    const { positions, starts } = viewer.portrait(state(), ['x', 'y']);
    let angle = 0;
    for (let k = 2; k < 2 * starts[1]; k += 2) {
      const [a, b, c, d] = positions.subarray(k - 2);
      angle += Math.atan2(a * d - b * c, a * c + b * d);
    }
    expect(angle).toBeGreaterThan(4 * PI);
    expect(Math.log(hypot(...positions.subarray(2 * starts[1] - 2, 2 * starts[1]))) / angle).toBeCloseTo(-0.2, 2);
  });
});

describe('views of a branch with a fold', () => {
  const { viewer, result, states, state, text } = viewOf(
    scalar(INTERVAL, 'a: 1, b: 1', 'dt(u) = b * lap(u) + a * exp(u)', 'measures: { middle: "at(u, [0.5])" }'),
    '{ kind: branch, vary: { a: [0.5, 4] }, resolution: { order: 8, elements: { x: 10 } } }',
  );
  const { steps } = result.branches[0];

  it('recompute each step that is not stored, on its own side of the fold', () => {
    expect(states.size).toBeLessThan(steps.length / 2);
    for (const { id, measures } of steps) {
      expect(viewer.sample(state(`#${id}`), { expression: 'u' }, [[0.5]]).components[0].values[0]).toBeCloseTo(
        measures.middle,
        5,
      );
    }
  });

  it('offer studies that run, and start from the state that they were offered at', () => {
    const upper = steps.at(-3);
    for (const [key, middle] of [
      ['LP1', result.points[0].measures.middle],
      ['#-2', steps.find(({ id }) => id === -2).measures.middle],
    ]) {
      const offers = viewer.offers(result, key);
      const added = offers.map(
        ({ name, study }) => `  ${name}: ${stringify(study, { collectionStyle: 'flow', lineWidth: 0 })}`,
      );
      const results = Object.values(runText(text + added.join('')));
      expect(results.map(({ status }) => status)).toEqual(['only', ...offers].map(() => 'complete'));
      expect(results.find(({ kind }) => kind === 'spectrum').measures.middle).toBeCloseTo(middle, 6);
    }
    const [{ study }] = viewer.offers(result, `#${upper.id}`);
    const { marked } = runText(`${text}  marked: ${JSON.stringify(study)}`, { studies: ['marked'] });
    expect(marked.points[1].measures.middle).toBeCloseTo(upper.measures.middle, 4);
  });
});
