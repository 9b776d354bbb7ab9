import { describe, expect, it } from 'vitest';
import type { PointResult, PointType, StudyResult } from '../../../core/studies/result.ts';
import { describe as describeState } from '../../../renderer/inspector/describe.ts';
import { locate } from '../../../core/figures/chart/states.ts';
import { mainKey, newestKey, walk } from '../../../renderer/results/walk.ts';

const point = (label: string, type: PointType, position: number): PointResult => ({
  label,
  type,
  position,
  branch: 1,
  parameters: { a: position, b: 7 },
  measures: {},
  errors: { a: 1e-3 },
});

function branch(first: number, counts: number[], points: PointResult[] = []): StudyResult {
  const steps = counts.map((unstable, index) => {
    return { id: first + index, parameters: { a: first + index, b: 7 }, measures: {}, errors: {}, unstable };
  });
  const branches = [{ id: 1, end: 'range' as const, ends: { up: 'range' as const }, steps }];
  return { kind: 'branch', status: 'complete', warnings: [], points, branches };
}

const POINTS = [
  point('M1', 'mark', 0.2),
  point('H1', 'hopf', 0.5),
  point('LP1', 'fold', 1.3),
  point('LP2', 'fold', 1.6),
];
const result = branch(-1, [0, 0, 2, 4], POINTS);
const at = (key: string) => locate(result, key)!;

describe('walking', () => {
  it('meets steps and points in their order, and stays at the end', () => {
    const keys = [];
    for (let key: string | null = '#-1'; key !== null; key = walk(at(key), 1, 'step')) keys.push(key);
    expect(keys).toEqual(['#-1', '#0', 'M1', 'H1', '#1', 'LP1', 'LP2', '#2']);
    expect([walk(at('LP1'), -1, 'point'), walk(at('LP2'), 1, 'point'), walk(at('H1'), -1, 'end')]).toEqual([
      'H1',
      null,
      '#-1',
    ]);
  });

  it('follows a branch up and then down, and settles on a special point before a mark', () => {
    expect([newestKey(branch(0, [0, 0, 0])), newestKey(result), mainKey(result)]).toEqual(['#2', '#-1', 'H1']);
  });

  it('settles on the first run of a sweep that found something', () => {
    const runs = [branch(0, [0, 0]), result, branch(0, [0])].map((each, b) => ({ ...each, set: { b } }));
    const sweep: StudyResult = { kind: 'branch', status: 'complete', warnings: [], runs };
    expect([mainKey(sweep), newestKey(sweep)]).toEqual(['1/H1', '2/#0']);
  });
});

describe("a state's description", () => {
  it('leads with the varied parameter and its error', () => {
    const { headline, parameters } = describeState(at('H1'));
    expect([headline, parameters]).toEqual([[{ name: 'a', value: 0.5, error: 1e-3 }], [{ name: 'b', value: 7 }]]);
  });

  it('tells stability only where the steps decide it', () => {
    const texts = ['#0', 'M1', 'H1', '#1', 'LP1'].map((key) => describeState(at(key)).stability?.text);
    expect(texts).toEqual(['Stable', undefined, 'Unstable just above this a', 'Unstable: 2 eigenvalues', undefined]);
  });
});
