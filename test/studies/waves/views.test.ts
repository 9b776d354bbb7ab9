import { expect, it } from 'vitest';
import { stringify } from 'yaml';
import { readStudyFile } from '../../../core/language/read.ts';
import { createAlgebra } from '../../../core/linalg/create-algebra.ts';
import { finish } from '../../../core/spectra/pseudo/operator.ts';
import { runStudy } from '../../../core/studies/run.ts';
import { Viewer } from '../../../core/studies/views/viewer.ts';
import { runText } from '../run-text.ts';
import { bessel, besselZeros, flow, LAYER } from './models.ts';

const algebra = createAlgebra({ threads: 1 });

function viewOf(model, study) {
  const text = `${model}\nstudies:\n  only: ${study}\n`;
  const { result, states } = finish(runStudy(readStudyFile(text), 'only', { algebra }));
  const state = { id: '', snapshot: states.get(''), parameters: null };
  return { viewer: new Viewer({ text, study: 'only', algebra }), result, state, text };
}

const sizesOf = ({ values, imaginary }) => Array.from(values, (value, i) => Math.hypot(value, imaginary[i]));

it('shows a mode that crosses the axis with its true components', () => {
  const model = `parameters: { Re: 1, m: 1 }\ndomain: { box: { r: [0, 1] }, homogeneous: { theta: m } }
${flow()}\nboundaries: { rmax: u = 0 }`;
  const { viewer, state } = viewOf(model, '{ kind: spectrum, count: 2, resolution: { accuracy: 1e-8 } }');
  const [zero] = besselZeros(2, 1);
  const draw = (expression) => viewer.field(state, { expression, mode: { re: -(zero ** 2), im: 0 } });
  const velocity = draw('u');
  const frame = { homogeneous: [{ name: 'theta', wavenumber: 1 }], cylindrical: true };
  expect(velocity).toMatchObject({ ...frame, components: [{ name: 'r' }, { name: 'theta' }, { name: 'z' }] });
  expect(viewer.facts()).toMatchObject({ ...frame, directions: ['r', 'theta', 'z'] });
  // On the axis u_θ = i·u_r, so that the velocity there is one vector from every side.
  const [radial, swirl] = velocity.components;
  expect(sizesOf(radial)[0]).toBeCloseTo(Math.SQRT1_2, 5);
  expect(Math.hypot(swirl.values[0] + radial.imaginary[0], swirl.imaginary[0] - radial.values[0])).toBeLessThan(1e-6);

  const vorticity = draw('curl(u).z');
  const shape = Array.from(vorticity.positions, (r) => Math.abs(bessel(1, zero * r)));
  const gaps = sizesOf(vorticity.components[0]).map((size, i) => Math.abs(size - shape[i] / Math.max(...shape)));
  expect(Math.max(...gaps)).toBeLessThan(1e-3);
  const divergence = draw('div(u)');
  expect(Math.max(...sizesOf(divergence.components[0])) / divergence.factor).toBeLessThan(1e-4);
});

it('draws streamlines in the meridional plane', () => {
  const model = `parameters: { Re: 1 }\ndomain: { box: { r: [0, 1], z: [0, 1] } }\n${flow()}
boundaries: { others: "u = [-r, 5 * r, 2 * z]" }`;
  const { viewer, state } = viewOf(model, '{ kind: steady, resolution: { order: 4, elements: 1 } }');
  expect(viewer.field(state, { expression: 'u' }).axes.map(({ component }) => component)).toEqual([0, 2]);
  const { positions, starts } = viewer.streamlines(state, { expression: '[-r, 5 * r, 2 * z]' });
  const [first, final] = [starts[0], starts[1] - 1].map((i) => positions[2 * i] ** 2 * positions[2 * i + 1]);
  expect(final / first).toBeCloseTo(1, 2);
});

it('offers the growth rate against a wavenumber, and the critical one', () => {
  const { viewer, result, text } = viewOf(LAYER, '{ kind: locate, type: branch, vary: Ra, set: { Ra: 600 } }');
  const offers = viewer.offers(result, 'BP1').filter(({ title }) => title.endsWith('wavenumber k'));
  const added = offers.map(
    ({ name, study }) => `  ${name}: ${stringify(study, { collectionStyle: 'flow', lineWidth: 0 })}`,
  );
  const { critical_k_BP1: critical, growth_k_BP1: growth } = runText(
    text + added.map((line) => line.replace(/\n/g, ' ')).join('\n'),
  );
  expect(critical.points[0].parameters.k).toBeCloseTo(Math.PI * Math.SQRT1_2, 3);
  expect([growth.status, growth.warnings]).toEqual(['complete', []]);
  expect(growth.branches[0].steps.some(({ unstable }) => unstable === 1)).toBe(true);
});
