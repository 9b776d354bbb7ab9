import { expect, it } from 'vitest';
import { outlineOf } from '../../core/studies/views/outline.ts';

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
