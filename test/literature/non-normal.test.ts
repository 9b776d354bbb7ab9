import { expect, it } from 'vitest';
import { exampleText, runClean } from '../studies/run-text.ts';

const modelOf = (name) => exampleText(name).replace(/studies:.*/s, '');

function expectAgree(a, b, name, power = 1) {
  const slack = a.errors[name] + power * b.errors[name] * b[name] ** (power - 1);
  expect(Math.abs(a[name] - b[name] ** power)).toBeLessThanOrEqual(slack);
}

it('pipe flow at Re = 3000 gains 649 at t = 147', () => {
  const { gain, time } = runClean(modelOf('pipe'), '{ kind: growth, set: { alpha: 0 } }');
  expect([Math.round(gain), Math.round(time)]).toEqual([649, 147]);
});

it('a wave in a channel gains the same in velocities and by its stream function', () => {
  const stream = `domain: { box: { y: [-1, 1] }, homogeneous: { x: 1 } }
equations:
  w: dt(w) + (1 - y^2) * dx(w) + 2 * dx(psi) = lap(w) / 3000
  psi: w = lap(psi)
boundaries: { others: psi = 0; dn(psi) = 0 }`;
  const a = runClean(stream, '{ kind: growth, until: 60, norm: "dot(grad(psi), grad(psi))" }');
  const b = runClean(modelOf('streaks'), '{ kind: growth, until: 60, set: { Re: 3000, alpha: 1, beta: 0 } }');
  for (const name of ['gain', 'time']) expectAgree(a, b, name);
});

it('a drift across a square gains the square of what it does along one side', () => {
  const study = '{ kind: growth, until: 2 }';
  const drift = (box, terms) => `domain: { box: { ${box} } }
equations: { u: dt(u) = 0.005 * lap(u) ${terms} }
boundaries: { others: u = 0 }`;
  const line = runClean(drift('x: [0, 1]', '- dx(u) + 3 * u'), study);
  const square = runClean(drift('x: [0, 1], y: [0, 1]', '- dx(u) - dy(u) + 6 * u'), study);
  expectAgree(square, line, 'gain', 2);
  expectAgree(square, line, 'time');
});
