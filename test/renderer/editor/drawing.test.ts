import { Text } from '@codemirror/state';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { outlineOf } from '../../../core/studies/views/outline.ts';
import { pointAlong } from '../../../renderer/editor/drawing/arcs.ts';
import { conditionOf, setCondition } from '../../../renderer/editor/drawing/conditions.ts';
import { arcsOf, assigned, figuresOf, type Box, type Polygon } from '../../../renderer/editor/drawing/figures.ts';
import { handlesOf } from '../../../renderer/editor/drawing/handles.ts';
import * as shapes from '../../../renderer/editor/drawing/shape-edits.ts';
import { changesFor, type Edit } from '../../../renderer/editor/edits.ts';
import { readSource } from '../../../renderer/editor/source.ts';

const model = (domain: string, rest = '') =>
  `parameters: { a: 0.25, wall: 2 }\ndomain:\n${domain}\nequations:\n  T: dt(T) = lap(T)\n${rest}`;
const BOX = '  box: { x: [0, 4], y: [0, wall] } # the tank';
const PIPE = `${BOX}\n  remove: [{ name: pipe, centre: [1, 4 * a], radius: a }]`;
const TENT =
  '  outline:\n    - [0, 0] # origin\n    - from: [4, 0]\n      name: wall\n    - { from: [2, wall], name: wall }';

const written = (text: string, edits: Edit[]) =>
  changesFor(text, edits)
    .apply(Text.of(text.split('\n')))
    .toString();
const checked = (text: string) => outlineOf(text, new Map());

function planOf(text: string) {
  const source = readSource(text)!;
  return { source, figures: figuresOf(source.dataAt(['domain']), new Map(checked(text).domain!.lengths)) };
}

/** The text after the edits, which must have no mistake. */
function after(text: string, edits: (plan: shapes.Plan) => Edit[]) {
  const result = written(text, edits(planOf(text)));
  expect(checked(result).fault, result).toBeNull();
  return result;
}

const drag = (text: string, figure: number, label: string, to: [number, number]) =>
  after(text, ({ figures }) =>
    handlesOf(figures[figure])
      .find((each) => each.label === label)!
      .moveTo(to, 0.1)!,
  );

describe('dragging', () => {
  it('changes plain numbers to round ones, and no expression', () => {
    const text = model(PIPE);
    expect(drag(text, 1, 'Centre', [2.31, 1.4])).toBe(text.replace('[1, 4', '[2.3, 4'));
    expect(drag(text, 1, 'Radius', [1.7, 1])).toBe(text);
    expect(drag(text, 0, 'Corner 3', [5.68, 3])).toBe(text.replace('[0, 4]', '[0, 5.7]'));
    expect(drag(text, 0, 'Whole shape', [1.7, 1.2])).toBe(text.replace('[0, 4]', '[-0.3, 3.7]'));
    expect(handlesOf(planOf(text).figures[0])[2].moveTo([-1, 3], 0.1)).toBeNull();
  });

  it('bends a side and straightens it, however the side is written', () => {
    const text = model(TENT);
    const bent = drag(text, 0, 'Bend of side 1', [2, -1]);
    expect(bent).toBe(text.replace('[0, 0] #', '{ from: [0, 0], through: [2, -1] } #'));
    expect(checked(bent).meshes![0].axes[1].low).toBeCloseTo(-1, 3);
    expect(pointAlong(arcsOf(planOf(bent).figures[0])[0], 0.5)[1]).toBeCloseTo(-1, 12);
    const second = drag(text, 0, 'Bend of side 2', [3.5, 1.5]);
    expect(second).toBe(text.replace('name: wall\n', 'name: wall\n      through: [3.5, 1.5]\n'));
    expect(drag(second, 0, 'Bend of side 2', [3.02, 1])).toBe(text);
  });

  it('keeps an arc about a centre an arc, and a repeated corner repeated', () => {
    const text = model('  outline: [{ from: [1, 0], centre: [0, 0] }, [0, 1], [0, 0], [1, 0]]');
    expect(drag(text, 0, 'Corner 1', [2, 0])).toContain('[{ from: [2, 0], turn: 1.5708 }, [0, 1], [0, 0], [2, 0]]');
  });

  it('shows what it will write', () => {
    const plans = [PIPE, TENT, '  outline: { radius: 1 }'].map((domain) => planOf(model(domain)));
    const coordinate = fc.integer({ min: -50, max: 50 }).map((tenths) => tenths / 10);
    const lengths = new Map([
      ['a', 0.25],
      ['4 * a', 1],
      ['wall', 2],
    ]);
    const property = fc.property(fc.constantFrom(...plans), fc.nat(), coordinate, coordinate, (plan, index, x, y) => {
      const handles = plan.figures.flatMap(handlesOf);
      const edits = handles[index % handles.length].moveTo([x, y], 0.1) ?? [];
      const [shown, kept] = [
        assigned(plan.source.dataAt(['domain']), edits),
        readSource(written(plan.source.text, edits))!.dataAt(['domain']),
      ].map((domain) => figuresOf(domain, lengths).map(arcsOf));
      expect(shown).toEqual(kept);
    });
    fc.assert(property, { seed: 5, numRuns: 60 });
  });
});

describe('shapes', () => {
  const NEW = '{ name: body, centre: [3, 1], radius: 0.5 }';
  const add = (plan: shapes.Plan) => shapes.addShape(plan, 'remove', { centre: [3, 1], radius: 0.5 }, 1);

  it.each([
    ['', `\n  remove:\n    - ${NEW}`],
    ['\n  remove: [] # none', `\n  remove: # none\n    - ${NEW}`],
    ['\n  remove: [{ x: [0, 1] }]', `\n  remove: [{ x: [0, 1] }, ${NEW}]`],
    ['\n  remove: { x: [0, 1] }', `\n  remove: [{ x: [0, 1] }, ${NEW}]`],
    ['\n  remove:\n  - x: [0, 1] # step', `\n  remove:\n  - x: [0, 1] # step\n  - ${NEW}`],
    [
      '\n  remove:\n    x: [0, 1] # step\n    name: s',
      `\n  remove:\n    - x: [0, 1] # step\n      name: s\n    - ${NEW}`,
    ],
  ])('are added to %j in its own style', (before, expected) => {
    expect(after(model(BOX + before), add)).toBe(model(BOX + expected));
  });

  it('are deleted with their conditions and refinements', () => {
    const text = model(`${PIPE}\n  refine: { name: pipe, size: 0.1 }`, 'boundaries: { xmin, pipe, xmax: T = 1 }\n');
    const remove = (index: number) => (plan: shapes.Plan) => shapes.deleteShape(plan, plan.figures[index]);
    expect(after(text, remove(1))).toBe(model(BOX, 'boundaries: { xmin, xmax: T = 1 }\n'));
    const two = after(after(model(BOX), add), (plan) => shapes.addShape(plan, 'remove', { x: [0, 1] }, 1));
    expect(after(two, remove(1))).toBe(model(`${BOX}\n  remove:\n    - { name: body_2, x: [0, 1] }`));
  });

  it('replace the outline, and keep cylindrical axes', () => {
    const text = model('  box: { r: [0, 1], z: [0, 1] }');
    const cone = after(text, (plan) =>
      shapes.setOutline(plan, 'polygon', {
        outline: [
          [0, 0],
          [1, 0],
          [0, 1],
        ],
      }),
    );
    expect(cone).toBe(model('  outline:\n    - [0, 0]\n    - [1, 0]\n    - [0, 1]\n  axes: [r, z]'));
    expect(after(cone, (plan) => shapes.setOutline(plan, 'box', { r: [0, 1], z: [0, 1] }))).toBe(text);
  });

  it('gain and lose corners', () => {
    const text = model(TENT);
    const split = after(text, ({ figures }) => shapes.splitSide(figures[0] as Polygon, 1));
    expect(split).toContain('name: wall\n    - { from: [3, 1], name: wall }\n');
    expect(after(split, (plan) => shapes.deleteCorner(plan, plan.figures[0] as Polygon, 2))).toBe(text);
  });

  it('keep their extent when the box that they span becomes a polygon', () => {
    const text = model(`${BOX}\n  remove: [{ x: [3, 5] }]`);
    const polygon = after(text, (plan) => shapes.toPolygon(plan, plan.figures[0] as Box));
    expect(polygon).toContain('remove: [{ x: [3, 5], y: [0, wall] }]');
  });
});

describe('a new name', () => {
  const name = (text: string, figure: number, side: number | null, to: string) =>
    after(text, (plan) => shapes.nameBoundary(plan, plan.figures[figure], side, to));

  it('follows into conditions, integrals and refinements, and nowhere else', () => {
    const uses = (it: string) =>
      model(
        `${BOX}\n  remove: [{ name: ${it}, centre: [1, 1], radius: a }]\n  refine: [{ name: ${it}, size: 0.2 }]`,
        `boundaries:\n  xmin, ${it}: T = wall # wall\nmeasures:\n  m: integral(sin(T) * atan2(T, wall), ${it}) + mean(T, ${it})\n`,
      );
    expect(name(uses('wall'), 1, null, 'rod')).toBe(uses('rod'));
  });

  it('for a part of a boundary keeps the condition on that part', () => {
    const text = model(TENT, 'boundaries: { wall: T = 1 }\n');
    expect(name(text, 0, 2, 'roof')).toBe(text.replace('wall }', 'roof }').replace('{ wall: T', '{ wall, roof: T'));
  });

  it('that another boundary has takes the conditions of that one', () => {
    const text = model(PIPE, 'boundaries:\n  pipe: T = 1\n  ymin: T = 0\n');
    expect(name(text, 1, null, 'ymin')).toBe(text.replace('  pipe: T = 1\n', '').replace('pipe', 'ymin'));
  });

  it('for a side of the box writes that as an outline, with its expressions', () => {
    const sides = ['[0, 0], name: ymin', '[4, 0], name: xmax', '[4, wall], name: ymax', '[0, wall], name: inlet'];
    expect(name(model(BOX, 'boundaries: { xmin: T = 1 }\n'), 0, 3, 'inlet')).toBe(
      model(
        `  outline: # the tank${sides.map((side) => `\n    - { from: ${side} }`).join('')}`,
        'boundaries: { inlet: T = 1 }\n',
      ),
    );
  });

  it.each(['others', 'a b', '1st'])('is not %j', (bad) => {
    expect(() => name(model(PIPE), 1, null, bad)).toThrow(/name/);
  });
});

it.each([
  ['', 'T = 2', 'boundaries:\n  xmax: T = 2\n'],
  ['boundaries:\n  xmin, xmax: T = 0 # cold\n', 'T = 2', 'boundaries:\n  xmin: T = 0 # cold\n  xmax: T = 2\n'],
  [
    'boundaries: { xmax, xmin: T = 0 }\n',
    'dn(T) = atan2(1, 2)',
    'boundaries: { xmin: T = 0, xmax: dn(T) = atan2(1, 2) }\n',
  ],
  ['boundaries:\n  xmax: [T = 0]\n  others: T = 1\n', '', 'boundaries:\n  others: T = 1\n'],
])('sets a condition in %j', (before, condition, expected) => {
  const text = after(model(BOX, before), () => setCondition('xmax', condition));
  expect(text).toBe(model(BOX, expected));
  expect(conditionOf(readSource(text)!, 'xmax')).toBe(condition);
});
