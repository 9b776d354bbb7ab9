import { describe, expect, test } from 'vitest';
import { matrixMarket } from '../../core/formats/matrix-market.ts';
import { stateTable } from '../../core/formats/result-tables.ts';
import { vtuOf } from '../../core/formats/vtu.ts';
import { readMatrixMarket } from '../../core/language/matrix-market.ts';
import { matrixOf } from '../../core/studies/views/pencil.ts';
import { wholeStateOf } from '../../core/studies/views/whole-state.ts';
import { noise } from '../linalg/problems.ts';
import { hasPython, joined, python, solved } from './support.ts';

const spectrum = (resolution = '') => `{ kind: spectrum, count: 2${resolution && `, resolution: { ${resolution} }`} }`;

/** Each has a polynomial state, which its elements hold exactly. */
const PROBLEMS = {
  line: () =>
    solved(
      `parameters: { a: 3 }
domain: { box: { x: [1, a] } }
fields: { c: number }
equations: { u: dt(u) = lap(u) - 2 + v, v: dt(v) = lap(v) - (u - x^2), c: c = integral(u) }
boundaries: { others: u = x^2; v = 0 }`,
      spectrum('order: 8, elements: { x: 2 }'),
    ),
  channel: () =>
    solved(
      `domain: { box: { x: [0, 2], y: [-1, 1] } }
fields: { u: vector, p: pressure }
equations: { u: "dt(u) + 5 * advect(u, u) = -grad(p) + lap(u)", p: div(u) = 0 }
boundaries: { others: "u = [1 - y^2, 0]" }`,
      spectrum('order: 4, elements: { x: 2, y: 2 }'),
    ),
  box: () =>
    solved(
      `domain: { box: { x: [0, 1], y: [0, 2], z: [1, 4] } }
equations: { T: dt(T) = lap(T) + dx(T) - y * z }
boundaries: { others: T = x * y * z }`,
      spectrum('order: 2, elements: { x: 2, y: 1, z: 2 }'),
    ),
  dae: () => solved(`equations: { x: 2 * x' = y, y: y' = -x - z, z: z = 0.2 * y }`, spectrum()),
  matrix: () =>
    solved(
      'matrix: a.mtx',
      spectrum(),
      new Map([
        [
          'a.mtx',
          Buffer.from('%%MatrixMarket matrix coordinate complex general\n2 2 3\n1 1 -1 2\n1 2 0.1 0\n2 2 -3 -1\n'),
        ],
      ]),
    ),
};

const known = new Map<string, ReturnType<typeof solved>>();
const runOf = (name: keyof typeof PROBLEMS) => known.get(name) ?? known.set(name, PROBLEMS[name]()).get(name)!;
const NAMES = Object.keys(PROBLEMS) as (keyof typeof PROBLEMS)[];
const mtx = (name: keyof typeof PROBLEMS, kind: 'jacobian' | 'mass') =>
  joined(matrixMarket(matrixOf(runOf(name).open(), kind), ['λ\nb']));

describe('Matrix Market', () => {
  test.each(NAMES)('the matrices of the %s read back as the maps that the solvers use', (name) => {
    const { system, at } = runOf(name).open();
    const x = noise(system.size);
    for (const kind of ['jacobian', 'mass'] as const) {
      const { rows, columns, re } = readMatrixMarket(Buffer.from(mtx(name, kind)));
      const gap = system.linearise(at)[kind].apply(x);
      re.forEach((value, k) => (gap[rows[k]] -= value * x[columns[k]]));
      expect(Math.max(...gap.map(Math.abs))).toBeLessThan(1e-12);
      expect(new Set(Array.from(rows, (row, k) => `${row} ${columns[k]}`)).size).toBe(re.length);
    }
  });

  test.skipIf(!hasPython('scipy'))('SciPy finds the reported eigenvalues in each pencil', () => {
    const files = NAMES.flatMap((name) => [
      [`${name}J.mtx`, mtx(name, 'jacobian')],
      [`${name}M.mtx`, mtx(name, 'mass')],
    ]);
    const found = python(
      Object.fromEntries(files),
      `import scipy.io, scipy.linalg
def rightmost(name):
    values = scipy.linalg.eigvals(*(scipy.io.mmread(name + m + '.mtx').toarray() for m in 'JM'))
    z = max((z for z in values if abs(z) < 1e5), key=lambda z: (round(z.real, 8), z.imag))
    return [z.real, z.imag]
answer = [rightmost(name) for name in ${JSON.stringify(NAMES)}]`,
    );
    const reported = NAMES.map((name) => runOf(name).result.eigenvalues![0]);
    expect(found).toEqual(reported.map(({ re, im }) => [expect.closeTo(re, 7), expect.closeTo(im, 7)]));
  });

  test('a problem that does not evolve has no mass matrix', () => {
    expect(() => matrixOf(solved('equations: { x: x = 2 }', '{ kind: steady }').open(), 'mass')).toThrow(
      'no mass matrix',
    );
  });
});

describe('whole states', () => {
  test('a state has its fields and numbers in double precision, at physical coordinates', () => {
    const [x, ...others] = stateTable(wholeStateOf(runOf('line').open())).columns;
    const { u, c } = Object.fromEntries(others.map(({ name, values }) => [name, values]));
    expect([x.values[0], x.values.at(-1), x.values.length]).toEqual([1, 3, 130]);
    expect(u).toEqual(x.values.map((at) => expect.closeTo(Number(at) ** 2, 11)));
    expect(c[7]).toBeCloseTo(26 / 3, 11);
  });

  test('without a domain there is a table, and no VTU', () => {
    const whole = wholeStateOf(runOf('dae').open({ re: 0, im: 1 }));
    expect(stateTable(whole).columns.map(({ name, values }) => [name, values[1]])).toEqual([
      ['variable', 'y'],
      ['value_re', expect.closeTo(1, 12)],
      ['value_im', expect.closeTo(0, 12)],
    ]);
    expect(() => joined(vtuOf(whole))).toThrow('.csv');
  });

  test('a cell that is the other way round is mirrored', () => {
    const connectivity = (...x: number[]) => {
      const axes = [
        { name: 'x', values: Float64Array.from(x) },
        { name: 'y', values: Float64Array.of(0, 0, 1, 1) },
      ];
      const cells = { axes, corners: Int32Array.of(0, 1, 2, 3), elements: Int32Array.of(0) };
      const xml = joined(
        vtuOf({ cells, fields: [], parameters: {}, eigenvalue: null, directions: [], homogeneous: [] }),
      );
      const bytes = Buffer.from(/"connectivity".*?>(.*?)</.exec(xml)![1], 'base64');
      return [0, 1, 2, 3].map((k) => bytes.readInt32LE(8 + 4 * k));
    };
    expect([connectivity(0, 1, 0, 1), connectivity(1, 0, 1, 0)]).toEqual([
      [0, 1, 3, 2],
      [1, 0, 2, 3],
    ]);
  });

  const files = () => ({
    ...Object.fromEntries(
      (['line', 'channel', 'box'] as const).map((name) => [
        `${name}.vtu`,
        joined(vtuOf(wholeStateOf(runOf(name).open()))),
      ]),
    ),
    'mode.vtu': joined(vtuOf(wholeStateOf(runOf('line').open({ re: -2.4, im: 1 })))),
  });

  test.skipIf(!hasPython('meshio'))('meshio reads the exact fields', () => {
    const { gaps, kinds, numbers } = python(
      files(),
      `import meshio, numpy as np
line, channel, box, mode = meshes = [meshio.read(name + '.vtu') for name in ('line', 'channel', 'box', 'mode')]
x, y, z = channel.points.T
u, v = (mode.point_data[f + '_re'] + 1j * mode.point_data[f + '_im'] for f in 'uv')
answer = {'kinds': [m.cells[0].type for m in meshes], 'numbers': {**line.field_data, **mode.field_data}, 'gaps': [np.abs(gap).max() for gap in (
    line.point_data['u'] - line.points[:, 0] ** 2,
    channel.point_data['u'] - np.c_[1 - y ** 2, z, z],
    channel.point_data['p'] - 2 * (1 - x),
    box.point_data['T'] - box.points.prod(axis=1),
    1e-4 * (u / u.real.max() - np.cos(np.pi * (mode.points[:, 0] - 2) / 2)),
    1e-4 * (v - 1j * u))]}`,
    );
    expect(kinds).toEqual(['line', 'quad', 'hexahedron', 'line']);
    expect(gaps).toEqual(new Array(6).fill(expect.closeTo(0, 9)));
    expect(numbers).toMatchObject({
      a: [3],
      c: [expect.closeTo(26 / 3, 11)],
      eigenvalue_re: [expect.closeTo(-(Math.PI ** 2) / 4, 6)],
      eigenvalue_im: [expect.closeTo(1, 6)],
    });
  });

  test.skipIf(!hasPython('vtkmodules'))("VTK's reader finds cells that fill the domain", () => {
    const found = python(
      files(),
      `from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
answer = []
for name, size, field in ('line', 'Length', 'u'), ('channel', 'Area', 'p'), ('box', 'Volume', 'T'):
    reader, sizes = vtkXMLUnstructuredGridReader(), vtkCellSizeFilter()
    reader.SetFileName(name + '.vtu')
    sizes.SetInputConnection(reader.GetOutputPort())
    sizes.Update()
    grid = sizes.GetOutput()
    cells, values = grid.GetCellData().GetArray(size), grid.GetPointData().GetArray(field)
    answer.append([sum(map(cells.GetValue, range(grid.GetNumberOfCells()))), values.GetRange()[1], values.GetDataTypeAsString()])`,
    );
    expect(found).toEqual(
      [
        [2, 9],
        [4, 2],
        [6, 8],
      ].map((numbers) => [...numbers.map((value) => expect.closeTo(value, 9)), 'double']),
    );
  });
});
