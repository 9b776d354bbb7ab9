import { expect, test } from 'vitest';
import { latexTable } from '../../core/formats/latex-table.ts';
import { methodsOf } from '../../core/formats/methods.ts';
import { valueTable } from '../../core/formats/result-tables.ts';
import { stateFile } from '../../core/jobs/exports/produce.ts';
import { hasPython, joined, python, solved } from './support.ts';

/** Without swirl along the wave its operator is real, with u.z in units of i. */
const COUETTE = `parameters: { m: 0, k: 3 }
domain: { box: { r: [1, 2] }, homogeneous: { theta: m, z: k } }
fields: { u: vector, p: pressure }
equations: { u: "dt(u) + advect(u, u) = -grad(p) + lap(u) / 80", p: div(u) = 0 }
boundaries: { rmin: u = etheta, rmax: u = 0 }
resolution: { order: 12, elements: { r: 1 } }`;
const [rings, spirals] = [0, 1].map((m) => solved(COUETTE, `{ kind: spectrum, count: 3, set: { m: ${m} } }`));
const file = (what, format, state) => joined(stateFile({ what } as never, format, state).pieces as Iterable<string>);

test.skipIf(!hasPython('scipy'))('SciPy finds the eigenvalues of a wave, and its mode by the comments', () => {
  for (const [run, field] of [
    [rings, 'real'],
    [spirals, 'complex'],
  ] as const) {
    const [J, M] = ['jacobian', 'mass'].map((what) => file(what, 'mtx', run.open()));
    expect(J).toContain(`coordinate ${field} general`);
    const places = J.match(/^\d+ \d+ /gm).slice(1);
    expect(new Set(places).size).toBe(places.length);
    const { vector, value } = run.open(run.result.eigenvalues[0]).mode;
    const { gaps, residual, turned } = python(
      { J, M, run: JSON.stringify({ eigenvalues: run.result.eigenvalues, vector: [...vector], value }) },
      `import json, re, numpy as np, scipy.io, scipy.linalg
J, M = (scipy.io.mmread(open(name, 'rb')).toarray() for name in 'JM')
run = json.load(open('run'))
found = scipy.linalg.eigvals(J, M)
v = np.array(run['vector']).reshape(2, -1).T @ [1, 1j]
turned = re.findall(r'rows (\\d+) to (\\d+) are in units of i', open('J').read())
for first, last in turned: v[int(first) - 1:int(last)] /= 1j
answer = {'turned': len(turned), 'residual': abs(J @ v - complex(run['value']['re'], run['value']['im']) * M @ v).max(),
  'gaps': [np.nanmin(abs(found - complex(own['re'], own['im']))) for own in run['eigenvalues']]}`,
    );
    expect(Math.max(...gaps)).toBeLessThan(1e-7);
    expect(residual).toBeLessThan(1e-5);
    expect(turned > 0).toBe(field === 'real');
  }
});

test.skipIf(!hasPython('meshio'))('VTU has each axis and component along its own direction, in every shape', () => {
  const spinning = solved(
    `domain: { axes: [r, z], outline: { centre: [2, 0], radius: 1 } }
fields: { u: vector }
equations: { u: dt(u) = lap(u) }
boundaries: { others: u = r * etheta + z * ez }`,
    '{ kind: steady, resolution: { order: 5 } }',
  );
  const rod = solved(
    'domain: { box: { y: [0, 1] } }\nequations: { T: dt(T) = lap(T) - 2 * dy(T) }\nboundaries: { others: T = 0 }',
    '{ kind: spectrum, count: 1, resolution: { order: 14, elements: { y: 1 } } }',
  );
  const shapes = ['adjoint', 'sensitivity'].map((shape) =>
    file('state', 'vtu', rod.open({ re: -11, im: 0 }, '', shape as never)),
  );
  const gaps = python(
    { 'u.vtu': file('state', 'vtu', spinning.open()), 'a.vtu': shapes[0], 's.vtu': shapes[1] },
    `import meshio, numpy as np
u, a, s = (meshio.read(name + '.vtu') for name in 'uas')
x, y, z = u.points.T
along = s.points[:, 1]
adjoint = a.point_data['T_re'] * np.exp(along)
answer = [abs(y).max(), abs(np.hypot(x - 2, z).max() - 1), abs(u.point_data['u'] - np.c_[0 * x, x, z]).max(),
  abs(adjoint / adjoint.max() - np.sin(np.pi * along)).max(),
  abs(s.point_data['T_sensitivity'] - 2 * np.sin(np.pi * along) ** 2).max()]`,
  );
  for (const gap of gaps) expect(gap).toBeLessThan(1e-3);
});

test('tables and the methods paragraph tell of wavenumbers, sensitivities and gains', () => {
  // The neutral curve is R = (1 + k²)²/k², lowest at k = 1.
  const layer = solved(
    `parameters: { k: 2, R: 1 }
domain: { box: { y: [0, pi] }, homogeneous: { x: k } }
equations: { T: dt(T) = lap(T) - R * dx(w), w: 0 = lap(w) + dx(T) }
boundaries: { others: T = 0; w = 0 }`,
    '{ kind: locate, type: branch, vary: R, minimise: { k: [0.5, 3] } }',
  );
  expect(latexTable(layer.result)).toMatch(/\$k\$ & \$R\$.*\$(1\.000|0\.999)\d* \\pm.*\$(4\.000|3\.999)/s);
  expect(methodsOf(layer)).toMatch(
    /Along x the steady state was uniform and disturbances were Fourier modes\..*over k from 0.5 to 3/,
  );
  expect(methodsOf(spirals)).toMatch(/cylindrical\..*Errors.*Along theta and z.*with m = 1 and k = 3\./);
  const slopes = valueTable(spirals.result).columns.find(({ name }) => name === 'imaginary part by k');
  expect(slopes.values).toEqual(spirals.result.eigenvalues.map(({ derivatives }) => derivatives.k.im));

  const forced = solved("equations: { x: x' = -0.5 * x - 2 * y, y: y' = 2 * x - 0.5 * y }", '{ kind: resolvent }');
  const [gain, frequency] = ['gain', 'frequency'].map(
    (title) => valueTable(forced.result).columns.find(({ name }) => name === title).values[0],
  );
  expect([gain, Math.abs(frequency as number)]).toEqual([expect.closeTo(4, 5), expect.closeTo(2, 3)]);
  expect(methodsOf(forced)).toContain(`at ${forced.result.curve.gain.length} angular frequencies`);
});
