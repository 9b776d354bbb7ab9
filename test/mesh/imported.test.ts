import { describe, expect, it } from 'vitest';
import { forEachIndex } from '../../core/mesh/multi-index.ts';
import type { Cell, Cells } from '../../core/mesh/shape.ts';
import { checkCells, meshOfCells } from '../../core/mesh/unstructured/imported.ts';
import { boundarySizes, expectConforming, unevenlyRefined, volumeOf } from './checks.ts';

/** Gmsh's nodes on a reference cell that is 2 wide. */
const PLACES = {
  lower: '00 20 22 10 21 11',
  upper: '00 22 02 11 12 01',
  quadrilateral: '00 20 22 02 10 21 12 01 11',
  hexahedron:
    '000 200 220 020 002 202 222 022 100 010 001 210 201 120 221 021 102 012 212 122 110 101 011 211 121 112 111',
};

/** Cells of unit size, some mirrored and some with two directions swapped. */
function grid(
  counts: number[],
  kindsAt: (cell: number) => [keyof typeof PLACES, number][],
  bend = (x: number[]) => x,
): Cells {
  const numbers = new Map<string, number>();
  const points: number[] = [];
  const cells: Cell[] = [];
  forEachIndex(counts, (index, flat) => {
    for (const [name, count] of kindsAt(flat)) {
      const nodes = PLACES[name]
        .split(' ')
        .slice(0, count)
        .map((digits) => {
          let local = [...digits].map(Number);
          if (flat % 2) local = local.with(0, 2 - local[0]);
          if (flat % 3) local = [...local.slice(1), local[0]];
          const place = local.map((x, d) => index[d] + x / 2);
          if (!numbers.has(place.join())) numbers.set(place.join(), points.push(...bend(place)) / counts.length - 1);
          return numbers.get(place.join()) as number;
        });
      cells.push({ kind: name === 'lower' || name === 'upper' ? 'triangle' : name, nodes, tag: 100 + cells.length });
    }
  });
  return { dimension: counts.length as 2 | 3, points: Float64Array.from(points), cells, sides: [] };
}

const flat = (points: number[], cells: number[][], sides: Cells['sides'] = []): Cells => ({
  dimension: 2,
  points: Float64Array.from(points),
  cells: cells.map((nodes, i) => ({ kind: nodes.length === 3 ? 'triangle' : 'quadrilateral', nodes, tag: 11 + i })),
  sides,
});
const OPTIONS = { order: 2, periodic: [], graded: true };
const sheared = ([x, y, ...z]: number[]) => [x, y + 0.1 * x * x, ...z];

describe('imported cells', () => {
  it.each([
    [
      'first-order triangles',
      [3, 2],
      () => [
        ['lower', 3],
        ['upper', 3],
      ],
    ],
    [
      'second-order triangles',
      [3, 2],
      () => [
        ['lower', 6],
        ['upper', 6],
      ],
    ],
    [
      'a mixture',
      [3, 2],
      (i) =>
        i % 2
          ? [
              ['lower', 6],
              ['upper', 6],
            ]
          : [['quadrilateral', 8 + (i % 4) / 2]],
    ],
    ['quadrilaterals', [3, 2], () => [['quadrilateral', 4]]],
    ['hexahedra of 8 nodes', [3, 2, 1], () => [['hexahedron', 8]]],
    ['hexahedra of 20 and 27 nodes', [3, 2, 1], (i) => [['hexahedron', i % 2 ? 20 : 27]]],
  ])('may be %s, turned any way', (_, counts, kindsAt) => {
    const cells = grid(counts, kindsAt as never, sheared);
    const mesh = unevenlyRefined(meshOfCells(cells, OPTIONS));
    expectConforming(mesh);
    expect(volumeOf(mesh)).toBeCloseTo(6, 12);
    const { element, xi } = mesh.locate([0.5, -0.01, 0.3].slice(0, counts.length));
    const [x, y] = mesh.position(element, xi);
    const isCurved = ![3, 4].includes(cells.cells[0].nodes.length) && !(counts[2] && cells.cells[0].nodes.length === 8);
    expect(y).toBeCloseTo(isCurved ? 0.1 * x * x : 0.1 * x, 12);
  });

  it.each([[[1, 1]], [[2, 3]], [[1, 2, 3]]])('are periodic even when they are few (%j)', (counts) => {
    const cells = grid(counts, () => [counts[2] ? ['hexahedron', 8] : ['quadrilateral', 4]]);
    const mesh = unevenlyRefined(meshOfCells(cells, { ...OPTIONS, periodic: [0, 1] }));
    expectConforming(mesh, counts.slice(0, 2));
    expect(boundarySizes(mesh)).toEqual(counts[2] ? { unnamed: expect.closeTo(4, 12) } : {});
  });

  it('have exact arcs where the nodes of neighbouring sides lie on one circle', () => {
    const polar = ([r, angle]: number[]) => [Math.cos, Math.sin].map((of) => (2 + r) * of(0.4 * angle));
    const kinds = [
      [['quadrilateral', 9]],
      [
        ['lower', 6],
        ['upper', 6],
      ],
    ];
    const mesh = meshOfCells(
      grid([2, 3], (i) => kinds[i % 2] as never, polar),
      OPTIONS,
    );
    expectConforming(unevenlyRefined(mesh));
    expect(volumeOf(mesh)).toBeCloseTo(0.6 * (4 ** 2 - 2 ** 2), 11);
  });

  const SQUARES = [0, 0, 1, 0, 2, 0, 0, 1, 1, 1, 2, 1, 1, 0.5, 2, 0.5];
  const TWO = [
    [0, 1, 4, 3],
    [1, 2, 5, 4],
  ];

  it('name outer sides only', () => {
    const sides = [
      { corners: [3, 0], boundary: 'inlet' },
      { corners: [1, 4], boundary: 'cut' },
    ];
    const mesh = meshOfCells(flat(SQUARES, [TWO[0], [1, 2, 5], [1, 4, 5]], sides), OPTIONS);
    expect(boundarySizes(mesh)).toEqual({ inlet: expect.closeTo(1, 12), unnamed: expect.closeTo(5, 12) });
  });

  it.each([
    [flat([0, 0, 1, 0, 0, 1, 1, 1], [[0, 1, 2, 3]]), /Cell 11 at \(0.5, 0.5\) is inverted/],
    [flat(SQUARES, [[0, 1, 2]]), /Cell 11 .* is degenerate/],
    [flat(SQUARES, [[0, 1, 1, 3]]), /Cell 11 .* same node twice/],
    [
      flat(
        [0, 0, 1, 0, 1, 1, 0, 1, 1.2, 0.5],
        [
          [0, 1, 4],
          [1, 2, 4],
          [2, 3, 4],
          [3, 0, 4],
        ],
      ),
      /Cell 12 .* overlaps its neighbours/,
    ],
    [flat(SQUARES, [TWO[0], [1, 2, 7, 6], [6, 7, 5, 4]]), /Cells 11 .* and 1[23] .* hanging/],
    [
      flat(SQUARES, TWO, [{ corners: [0, 2], boundary: 'wall' }]),
      /\(0, 0\) – \(2, 0\) of "wall" is not a side .* cell 11/,
    ],
  ])('are refused by tag and place (%#)', (cells, reason) => {
    expect(() => checkCells(cells)).toThrow(reason);
  });

  it('are not periodic if the ends are divided differently', () => {
    const cells = flat(SQUARES, [
      [0, 1, 3],
      [1, 2, 7],
      [1, 7, 5, 3],
    ]);
    expect(() => meshOfCells(cells, { ...OPTIONS, periodic: [0] })).toThrow(/divided differently/);
  });

  it('are graded into re-entrant corners, even two of one cell, and along such edges', () => {
    const notched = (counts: number[]) =>
      meshOfCells(
        grid(counts, (i) => (i === 4 ? [] : [counts[2] ? ['hexahedron', 8] : ['quadrilateral', 4]])),
        OPTIONS,
      );
    for (const [mesh, width] of [
      [notched([3, 2]), 0.07],
      [notched([3, 2, 1]), 0.3],
    ] as const) {
      expectConforming(unevenlyRefined(mesh));
      expect(volumeOf(mesh)).toBeCloseTo(5, 12);
      expect(mesh.symmetries).toHaveLength(mesh.dimension - 1);
      const metric = mesh.metric(mesh.locate([2, 1, 0.5].slice(0, mesh.dimension)).element, [0, 0, 0]);
      expect(metric.filter((x) => 2 * Math.abs(x) > width)).toHaveLength(mesh.dimension - 2);
    }
  });

  it('cut a twisted layer symmetrically', () => {
    const points: number[] = [];
    for (let k = 0; k < 12; k++) {
      for (let corner = 0; corner < 4; corner++) {
        const [around, twist] = [(Math.PI * k) / 6, Math.PI * (k / 12 + corner / 2)];
        points.push(
          (4 + Math.cos(twist)) * Math.cos(around),
          (4 + Math.cos(twist)) * Math.sin(around),
          Math.sin(twist),
        );
      }
    }
    const cells = Array.from({ length: 12 }, (_, k): Cell => {
      const next = (corner: number) => (k < 11 ? 4 * k + 4 + corner : (corner + 2) % 4);
      return { kind: 'hexahedron', nodes: [...[0, 1, 2, 3].map((c) => 4 * k + c), ...[0, 1, 2, 3].map(next)], tag: k };
    });
    const ring = meshOfCells(
      { dimension: 3, points: Float64Array.from(points), cells, sides: [] },
      { ...OPTIONS, graded: false },
    );
    const mesh = ring.refine(new Map([[ring.elements[0].layers[0], { cuts: [0.3], orders: [2, 3] }]]));
    expect(mesh.elements).toHaveLength(36);
    expectConforming(mesh);
  });
});
