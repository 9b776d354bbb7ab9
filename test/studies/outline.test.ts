import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { createSystem } from '../../core/discretise/create-system.ts';
import { createAlgebra, readStudyFile } from '../../core/index.ts';
import { outlineOf } from '../../core/studies/views/outline.ts';
import { shapesOf } from '../../renderer/editor/picture/scene.ts';

const MODEL = `parameters: { L: 3 }
domain:
  box: { x: [-1, L], y: [0, 1] }
equations:
  T: dt(T) = lap(T) + L
boundaries: { xmin, xmax: T = 0, others: dn(T) = 1 }
resolution: { order: 2, elements: { x: 4, y: 500 } }
studies:
  plain: { kind: steady }
  own: { kind: spectrum, from: plain, resolution: { order: 3, elements: 2 } }
`;
const outline = (text: string) => outlineOf(text, new Map());

it("gives the box and the first mesh, for the file and for a study's own resolution", () => {
  expect(outline(MODEL).meshes).toMatchObject([
    {
      study: null,
      order: 2,
      axes: [
        { name: 'x', low: -1, high: 3, elements: 4, breaks: [0.25, 0.5, 0.75] },
        { name: 'y', elements: 500, breaks: [] },
      ],
    },
    { study: 'own', order: 3, axes: [{ breaks: [0.5] }, { breaks: [0.5] }] },
  ]);
});

it('typesets and lists what it can past a mistake of meaning', () => {
  const { fault, formulas, meshes, studies } = outline(MODEL.replace('+ L', '+ M'));
  expect(fault).toMatchObject({ line: 5, column: 23 });
  expect(meshes).toBeNull();
  expect(formulas?.equations[0]).toMatch(/\+ M$/);
  expect(formulas?.boundaries.map(({ faces }) => faces)).toEqual([['xmin', 'xmax'], ['others']]);
  expect(studies[1]).toEqual({ name: 'own', kind: 'spectrum', from: 'plain' });
});

it('answers for a text that is cut off anywhere', () => {
  const outlines = [...MODEL].map((_, length) => outline(MODEL.slice(0, length)));
  for (const { fault, meshes } of outlines) expect(fault === null).toBe(meshes !== null);
  expect(outlines[MODEL.indexOf('+ L') + 1].formulas).toBeNull();
});

describe('the picture of a domain', () => {
  const on = (domain: string, rest = '') =>
    `parameters: { a: 0.5, b: 1 }\ndomain: { ${domain} }\nequations: { T: dt(T) = lap(T) + b }\n${rest}`;
  const meshOf = (text: string) => outline(text).meshes![0];
  const shapes = (text: string) => shapesOf(meshOf(text).picture!, meshOf(text).axes.length);
  const areaOf = (loops: readonly (readonly (readonly number[])[])[]) =>
    loops
      .flatMap((loop) => loop.map(([x, y], k) => (loop.at(k - 1)![0] * y - x * loop.at(k - 1)![1]) / 2))
      .reduce((a, b) => a + b);
  const ANNULUS = 'outline: { radius: 1 }, remove: { name: hole, radius: a }';

  it.each([
    [ANNULUS, 0.75 * Math.PI, ['hole wall', 'unnamed wall']],
    ['box: { r: [0, 1], z: [0, 2] }', 2, ['rmax wall', 'rmin pole', 'zmax wall', 'zmin wall']],
    [
      'box: { x: [0, 2 * pi], y: [0, 1] }, periodic: x, map: { y: -y * (1 + a * sin(x)^2) }',
      2.5 * Math.PI,
      ['xmax seam', 'xmin seam', 'ymax wall', 'ymin wall'],
    ],
    [
      'box: { x: [0, 2], y: [0, 2] }, periodic: x, remove: { name: rib, x: [1, 2], y: [0, 1] }',
      3,
      ['rib wall', 'xmax seam', 'xmin seam', 'xmin wall', 'ymax wall', 'ymin wall'],
    ],
  ])('with %s runs anticlockwise around the true area', (domain, area, names) => {
    const { body, boundaries } = shapes(on(domain));
    expect(areaOf(body)).toBeCloseTo(area, 2);
    expect(boundaries.map(({ name, role }) => `${name} ${role}`).sort()).toEqual(names);
  });

  it('of a solid has facets that face outwards', () => {
    const { boundaries } = shapes(on('box: { x: [0, 2], y: [0, 3], z: [0, 1] }, periodic: [z]'));
    const areas = Object.fromEntries(boundaries.map(({ name, facets }) => [name, areaOf(facets)]));
    expect([areas.zmin, areas.zmax, areas.xmin].map((area) => Math.round(area * 1e6) / 1e6 + 0)).toEqual([-6, 6, 0]);
  });

  it('counts the unknowns that a study starts with', () => {
    const text = on(ANNULUS, 'boundaries: { hole: T = 0 }');
    using algebra = createAlgebra({ threads: 1 });
    const system = createSystem(readStudyFile(text).model, Float64Array.of(0.5, 1), {}, algebra);
    expect(meshOf(text).unknowns).toBe(system.size);
  });

  it('is made anew only when the domain changes, or its file', () => {
    const { picture } = meshOf(on(ANNULUS));
    expect(meshOf(on(ANNULUS).replace('b: 1', 'b: 2').replace('+ b', '- b')).picture).toBe(picture);
    expect(meshOf(on(ANNULUS).replace('a: 0.5', 'a: 0.4')).picture).not.toEqual(picture);
    const imported = () =>
      outlineOf(on('mesh: m.msh'), new Map([['m.msh', readFileSync('resources/examples/channel-cylinder.msh')]]))
        .meshes![0];
    expect(imported().picture!.boundaries.map(({ name }) => name)).toContain('cylinder');
    expect(imported().picture).toBe(imported().picture);
  });

  it('leaves out elements that are too many', () => {
    const mesh = meshOf(on('box: { x: [0, 1], y: [0, 1] }', 'resolution: { order: 1, elements: 111 }'));
    expect(mesh).toMatchObject({ elements: 111 ** 2, unknowns: 112 ** 2, picture: { showsElements: false } });
    expect(mesh.picture!.edges).toHaveLength(0);
  });

  it.each([
    ['box: { x: [0, 1], y: [0, 1] }, map: { y: y * (x - 0.4) }', /folded or pinched/],
    ['box: { x: [0, 1], y: [0, 1] }, map: { y: log(y) }', /folded or pinched/],
    ['outline: { radius: 1 }, refine: { radius: 2, size: 1e-5 }', /elements/],
  ])('with %s says why no study can start', (domain, reason) => {
    expect(meshOf(on(domain)).problem).toMatch(reason);
  });

  it('outlasts a mistake elsewhere, and its lengths a mistake in the domain itself', () => {
    const { fault, domain } = outline(on(ANNULUS, 'boundaries: { gone: T = 0 }'));
    expect(fault?.message).toMatch(/gone/);
    expect(domain?.mesh).toMatchObject({ unknowns: null, elements: meshOf(on(ANNULUS)).elements });
    expect(outline(on(ANNULUS.replace('radius: a', 'radius: 4 * a'))).domain).toEqual({
      lengths: [
        ['1', 1],
        ['4 * a', 2],
      ],
      mesh: null,
    });
  });
});
