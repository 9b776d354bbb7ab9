import { expect, test } from 'vitest';
import { guessColumns } from '../../../renderer/panels/overlays/columns.ts';

test.each([
  ['energy;Re', { x: 1, y: 0 }],
  ['run;RE;Energy (J);dRe;energy_err', { x: 1, y: 2, xError: 3, yError: 4 }],
  ['Reynolds;± ;E;error', { x: 0, y: 2, xError: 1, yError: 3 }],
  ['a;Δa;b;sigma b', { x: 0, y: 2, xError: 1, yError: 3 }],
  ['Re;sigma', { x: 0, y: 1 }],
  ['d;energy;+/-', { x: 0, y: 1, yError: 2 }],
  ['only', { x: 0, y: 0 }],
])('the columns of %s are guessed for energy against Re', (header, columns) => {
  expect(guessColumns(header.split(';'), 'Re', ['energy'])).toEqual(columns);
});

test('names that differ only in case are told apart', () => {
  expect(guessColumns(['T', 't'], 't', ['T'])).toEqual({ x: 1, y: 0 });
});
