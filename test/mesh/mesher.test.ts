import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { boundaryOf, meshShape } from '../../core/mesh/mesher/mesher.ts';
import { MeshError, type Loop, type Shape } from '../../core/mesh/shape.ts';
import { UnstructuredMesh } from '../../core/mesh/unstructured/mesh.ts';
import { decode, encode } from '../../core/project/encoding.ts';
import { boundarySizes, expectConforming, leastSine, unevenlyRefined, volumeOf } from './checks.ts';
import { randomShapes } from './random-shapes.ts';
import { box, circle, polygon, shape, SHAPES } from './shapes.ts';

const OPTIONS = { order: 3, periodic: [], sizes: [], graded: true, rough: [] };
const meshOf = (of: Shape, options = {}) => meshShape(() => of, [], { ...OPTIONS, ...options });
const near = (sizes: Record<string, number>) =>
  Object.fromEntries(Object.entries(sizes).map(([name, size]) => [name, expect.closeTo(size, 8)]));

/** By the shoelace formula and circular segments. */
function measured(loops: readonly Loop[]) {
  let area = 0;
  const lengths: Record<string, number> = {};
  for (const loop of loops) {
    loop.forEach(({ from: [x, y], sweep, boundary }, i) => {
      const [u, v] = loop[(i + 1) % loop.length].from;
      const chord = Math.hypot(u - x, v - y);
      const radius = chord / 2 / Math.sin(sweep / 2);
      area += (x * v - u * y + (sweep && radius ** 2 * (sweep - Math.sin(sweep)))) / 2;
      lengths[boundary] = (lengths[boundary] ?? 0) + (sweep ? radius * sweep : chord);
    });
  }
  return { area, lengths };
}

describe('the boundary of a shape', () => {
  it('is what overlapping removals leave', () => {
    const lens = (2 * Math.PI) / 3 - Math.sqrt(3) / 2;
    const { area, lengths } = measured(boundaryOf(shape(box(-3, 3, 0, 2), circle(0, 0, 1, 'a'), circle(1, 0, 1, 'b'))));
    expect(area).toBeCloseTo(12 - Math.PI + lens / 2, 12);
    expect(lengths).toEqual(near({ a: (2 * Math.PI) / 3, b: (2 * Math.PI) / 3, xmin: 2, xmax: 2, ymin: 3, ymax: 6 }));
  });

  it.each([
    [shape(polygon('a', 0, 0, 2, 2, 2, 0, 0, 2)), /crosses or touches itself at \(1, 1\)/],
    [shape(polygon('a', 0, 0, 1, 0, 2, 0)), /crosses or touches itself/],
    [shape(box(0, 1, 0, 1), circle(0.5, 0.5, 2)), /Nothing is left/],
    [shape(box(0, 1, 0, 1), box(0, 1, 0, 1)), /Nothing is left/],
    [shape(box(0, 3, 0, 1), box(1, 2, 0, 1)), /2 separate parts/],
    [shape(box(0, 3, 0, 1), circle(1, 0.25, 0.25)), /narrows to a point at \(1, 0\)/],
    [shape(box(0, 3, 0, 1), circle(1, 0.25, 0)), /encloses nothing/],
    [shape(polygon('a', 1, 0, 0, 1, 0, 0).map((c, i) => ({ ...c, sweep: i ? 0 : -Math.PI / 2 }))), /cusp at/],
  ])('is refused with a reason (%#)', (bad, reason) => {
    expect(() => boundaryOf(bad)).toThrow(reason);
  });
});

describe('the mesher', () => {
  it.each(Object.entries(SHAPES))('gives the %s few and well-shaped elements', (_, of) => {
    const mesh = meshOf(of, { graded: false });
    expect(mesh.elements.length).toBeLessThan(450);
    expect(leastSine(mesh)).toBeGreaterThan(0.3);
  });

  it('fills random shapes exactly, with no inverted element', () => {
    const fills = (of: Shape) => {
      let loops: Loop[];
      try {
        loops = boundaryOf(of);
      } catch (error) {
        if (!(error instanceof MeshError)) throw error;
        return fc.pre(false);
      }
      const mesh = unevenlyRefined(meshOf(of));
      const { area, lengths } = measured(loops);
      expect(leastSine(mesh)).toBeGreaterThan(0);
      expect(volumeOf(mesh)).toBeCloseTo(area, 9);
      expect(boundarySizes(mesh)).toEqual(near(lengths));
      expectConforming(mesh);
    };
    fc.assert(fc.property(randomShapes, fills), { seed: 5, numRuns: 20 });
  });

  it('keeps the mirrors of a shape, whatever its boundaries are called, until a refinement breaks them', () => {
    const named = circle(0, 0, 1).map((arc, i) => ({
      ...arc,
      from: [(1 - 2 * i) * 0.6, (1 - 2 * i) * 0.8] as const,
      boundary: `half${i}`,
    }));
    const counts = [SHAPES.frame, shape(named), SHAPES.ell, SHAPES.wake, SHAPES.channel].map(
      (of) => meshOf(of).symmetries.length,
    );
    expect(counts).toEqual([4, 4, 1, 1, 0]);
    const mesh = meshOf(SHAPES.ell);
    const own = mesh.symmetries[0].findIndex(({ layer }, i) => layer !== i);
    const { layer, reversed } = mesh.symmetries[0][own];
    const cut = (at: number) => ({ cuts: [at], orders: [3, 3] });
    expect(mesh.refine(new Map([[own, cut(0.2)]])).symmetries).toHaveLength(0);
    expect(
      mesh.refine(
        new Map([
          [own, cut(0.2)],
          [layer, cut(reversed ? 0.8 : 0.2)],
        ]),
      ).symmetries,
    ).toHaveLength(1);
  });

  it('takes no mirror that the vertices just miss', () => {
    const stadium = box(0, 2, 0, 1).map((side, i) => ({
      ...side,
      sweep: [0, 3.14159, 0, 3.1416][i],
      boundary: 'wall',
    }));
    const mesh = meshOf(shape(stadium));
    expect([mesh.symmetries.length, mesh.elements.length < 100]).toEqual([1, true]);
  });

  it('joins periodic ends where they face each other', () => {
    const groove = unevenlyRefined(meshOf(SHAPES.groove, { periodic: [0] }));
    expectConforming(groove, [5]);
    expect(boundarySizes(groove)).toEqual(near({ ymin: 2, ymax: 8, xmax: 2 * 1.68 }));
    for (const centre of [
      [0.5, 0.5],
      [0.35, 0.35],
      [0.25, 0.6],
    ]) {
      const array = unevenlyRefined(
        meshOf(shape(box(0, 1, 0, 1), circle(centre[0], centre[1], 0.2)), { periodic: [0, 1] }),
      );
      expectConforming(array, [1, 1]);
      expect(boundarySizes(array)).toEqual(near({ circle: 0.4 * Math.PI }));
    }
    expect(() => meshOf(SHAPES.disk, { periodic: [0] })).toThrow(/no flat ends/);
  });

  const widthAt = (mesh, position: number[]) => {
    const metric = mesh.metric(mesh.locate(position).element, [0, 0]);
    return 2 * Math.max(Math.hypot(metric[0], metric[1]), Math.hypot(metric[2], metric[3]));
  };

  it('grades into re-entrant corners and rough points', () => {
    const mesh = meshOf(SHAPES.ell, { rough: [[0.3, 0]] });
    for (const place of [
      [0.5, 0.5],
      [0.3, 0],
    ])
      expect(widthAt(mesh, place)).toBeLessThan(0.02);
    expect(widthAt(mesh, [0, 0])).toBeGreaterThan(0.03);
  });

  it('obeys size regions, up to a limit', () => {
    const sizes = [
      { where: box(1, 1.5, 0.1, 0.3), size: 0.02 },
      { where: 'xmax', size: 0.03 },
    ];
    const mesh = meshOf(SHAPES.channel, { sizes });
    expect(widthAt(mesh, [1.2, 0.2])).toBeLessThan(0.03);
    expect(widthAt(mesh, [2.2, 0.2])).toBeLessThan(0.05);
    expect(widthAt(mesh, [0.7, 0.2])).toBeGreaterThan(0.05);
    for (const size of [1e-4, 1e-9]) {
      expect(() => meshOf(SHAPES.channel, { sizes: [{ where: box(0, 2, 0, 1), size }] })).toThrow(
        /more than 20000 elements/,
      );
    }
  });

  it('lines a curved wall with one layer', () => {
    const mesh = meshOf(SHAPES.channel);
    const faces = mesh.faces.filter(({ boundary }) => boundary === 'circle');
    expect(new Set(faces.map(({ element, direction }) => mesh.elements[element].layers[direction])).size).toBe(1);
  });

  it('makes a plan that survives saving', () => {
    const mesh = unevenlyRefined(meshOf(SHAPES.pores));
    const again = new UnstructuredMesh(decode(encode(mesh.plan)) as UnstructuredMesh['plan']);
    expect([again.elements, again.faces, again.position(7, [0.1, 1])]).toEqual([
      mesh.elements,
      mesh.faces,
      mesh.position(7, [0.1, 1]),
    ]);
  });
});

describe('locating', () => {
  it('inverts the element maps, in the graded rings too', () => {
    const mesh = unevenlyRefined(meshOf(shape(circle(0, 0, 1), circle(0.8, 0.3, 0.5), box(-0.4, -0.1, -0.2, 0.3))));
    mesh.elements.forEach((_, element) => {
      const xi = [0.9 * Math.sin(element), 0.9 * Math.cos(3 * element)];
      expect(mesh.locate(mesh.position(element, xi))).toEqual({ element, xi: xi.map((x) => expect.closeTo(x, 6)) });
    });
  });

  it('gives the nearest place for a point outside', () => {
    const mesh = meshOf(SHAPES.annulus);
    for (const [radius, nearest] of [
      [1 + 1e-12, 1],
      [1.05, 1],
      [0.48, 0.5],
      [0.5, 0.5],
    ]) {
      for (let angle = 0.1; angle < 6; angle += 0.37) {
        const { element, xi } = mesh.locate([radius * Math.cos(angle), radius * Math.sin(angle)]);
        expect(mesh.position(element, xi)).toEqual(
          [Math.cos(angle), Math.sin(angle)].map((x) => expect.closeTo(nearest * x, 5)),
        );
      }
    }
  });
});

describe('motions', () => {
  it('take the mesh to the shape at other numbers', () => {
    const shapeAt = ([radius, x, length, depth]: readonly number[]) =>
      shape(box(0, length, 0, 1), circle(x, 0.45, radius), box(2, 4, -1, depth));
    const [q, other] = [
      [0.2, 0.7, 3, 0.3],
      [0.25, 0.8, 3.3, 0.4],
    ];
    const mesh = unevenlyRefined(meshShape(shapeAt, q, OPTIONS));
    const moved = Object.create(mesh);
    moved.metric = (element, xi) =>
      mesh.motions.reduce(
        (sum, { reference, field }, k) => sum.map((x, i) => x + (other[k] - reference) * field!.metric(element, xi)[i]),
        mesh.metric(element, xi),
      );
    const { area, lengths } = measured(boundaryOf(shapeAt(other)));
    expect(volumeOf(moved)).toBeCloseTo(area, 9);
    expect(boundarySizes(moved)).toEqual(near(lengths));
    expect(leastSine(moved)).toBeGreaterThan(0.1);
  });

  it('scale a disk as a whole', () => {
    const mesh = meshShape(([radius]) => shape(circle(0, 0, radius)), [2], OPTIONS);
    const expected = mesh.position(3, [0.2, -0.4]).map((x) => expect.closeTo(x / 2, 12));
    expect(mesh.motions[0].field?.position(3, [0.2, -0.4])).toEqual(expected);
  });

  it('are null where a sweep changes, or the shape is not linear', () => {
    const shapeAt = ([height, x, root]: readonly number[]) => shape(box(0, 4, 0, root ** 2), circle(x, height, 0.4));
    const { motions } = meshShape(shapeAt, [0.1, 1.5, 1.2], OPTIONS);
    expect(motions.map(({ field }) => field !== null)).toEqual([false, true, false]);
  });
});
