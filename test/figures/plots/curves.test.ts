import { describe, expect, it } from 'vitest';
import type { StudyResult } from '../../../core/studies/result.ts';
import { curveOf, curvesScene, splitList } from '../../../core/figures/plots/curves.ts';
import { portraitRanges, portraitScene } from '../../../core/figures/plots/portrait.ts';
import { stabilityOf } from '../../../core/figures/plots/portrait-stability.ts';

describe('line plots', () => {
  const curve = (values: number[], imaginary?: number[]) =>
    curveOf(
      'u',
      [0, 1],
      {
        components: [
          { name: 'u', values: Float32Array.from(values), imaginary: imaginary && Float32Array.from(imaginary) },
        ],
      },
      0,
    );

  it('take a list of expressions', () => {
    expect(splitList('u, at(v, [0.5]) ,, max(u, v),')).toEqual(['u', 'at(v, [0.5])', 'max(u, v)']);
  });

  it('draw rounding as a flat line', () => {
    const { marks, y } = curvesScene([curve([1e-15, -3e-14])], 'x', 0);
    expect(marks).toMatchObject([
      {
        points: [
          [0, 0],
          [1, 0],
        ],
      },
    ]);
    expect(y.range).toEqual([-1, 1]);
  });

  it('keep their scale while a mode plays', () => {
    const [first, later] = [0, Math.PI / 2].map((phase) => curvesScene([curve([0, 3], [0, 4])], 'x', phase));
    expect(later.y).toEqual(first.y);
    expect(first.y.range[0]).toBeLessThan(-5);
    expect(later.marks.at(-1)).toMatchObject({
      points: [
        [0, 0],
        [1, -4],
      ],
    });
  });
});

describe('portraits', () => {
  const base = { norm: 1, parameters: {}, measures: {}, errors: {} };
  const result: StudyResult = {
    kind: 'branch',
    status: 'complete',
    warnings: [],
    branches: [
      {
        id: 1,
        end: 'range',
        ends: { up: 'range' },
        steps: [0, 2, 2].map((unstable, id) => ({ ...base, id, unstable })),
      },
    ],
    points: [
      { ...base, label: 'H1', type: 'hopf', position: 0.5 },
      { ...base, label: 'M1', type: 'mark', position: 0.7 },
      { ...base, label: 'M2', type: 'mark', position: 1.5 },
    ],
  };

  it('claim only the stability that the run has found', () => {
    const found = ['#0', '#1', 'H1', 'M1', 'M2', '#9'].map((key) => stabilityOf(result, key));
    expect(found).toEqual(['stable', 'unstable', 'critical', 'unknown', 'unstable', 'unknown']);
    expect(stabilityOf({ ...result, branches: [], runs: [{ ...result, set: {} }] }, '0/#1')).toBe('unstable');
  });

  it('of one variable show its rate, with an arrow on the axis', () => {
    const portrait = {
      variables: ['x', 'x'],
      state: [1, 0],
      positions: Float32Array.of(2, -3, 1, 0),
      starts: Uint32Array.of(0, 2),
    } as const;
    const view = { ranges: portraitRanges(portrait), zoom: null, size: { width: 300, height: 200 } };
    const [line, , heads, state] = portraitScene(portrait, 'stable', view, null).marks;
    expect(line).toMatchObject({
      points: [
        [2, -3],
        [1, 0],
      ],
    });
    const [tip, barb] = heads.kind === 'area' ? heads.rings[0] : [];
    expect(tip[0]).toBeLessThan(barb[0]);
    expect(tip[1]).toBeCloseTo(0);
    expect(state).toMatchObject({ at: [1, 0], label: 'stable' });
  });
});
