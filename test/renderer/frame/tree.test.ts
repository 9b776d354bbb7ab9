import { describe, expect, it } from 'vitest';
import type { ModelRecord, RunSummary } from '../../../core/project/records.ts';
import { visibleRows } from '../../../renderer/tree/rows.ts';

const model = (id: number): ModelRecord => ({ id, name: `Model ${id}`, text: '', notes: '', attachments: [] });
const run = (id: number, study = 'steady'): RunSummary => ({
  id,
  study,
  modelId: 1,
  kind: 'branch',
  status: 'complete',
  created: '2020-01-01T00:00:00Z',
  outdated: false,
  notes: '',
  revision: 1,
  points: [{ key: 'H1', label: 'H1', type: 'hopf', value: 8018.44 }],
});
const outline = () => ({ fault: null, studies: [{ name: 'steady', kind: 'branch', from: null }] });

describe('the project tree', () => {
  it('lists runs newest first with the points of the newest, and keeps those of a removed study', () => {
    const rows = visibleRows({
      models: [model(1)],
      runs: [run(1), run(2, 'old'), run(3)],
      outline,
      expansion: new Map(),
    });
    const titles = ['Model 1', 'steady', 'Run 2', 'H1 Hopf point', 'Run 1', 'old', 'Run 1', 'H1 Hopf point'];
    expect(rows.map(({ title }) => title)).toEqual(titles);
    expect(rows.filter(({ removed }) => removed).map(({ title }) => title)).toEqual(['old']);
  });

  it('starts folded where there is much, and reads no folded model', () => {
    const read = new Set<number>();
    const rows = visibleRows({
      models: [1, 2, 3, 4, 5].map(model),
      runs: Array.from({ length: 200 }, (_, index) => run(index + 1)),
      outline: ({ id }) => (read.add(id), outline()),
      expansion: new Map([['model-1', true]]),
    });
    expect([rows.length, rows[1].detail, [...read]]).toEqual([6, '200 runs', [1]]);
  });
});
