import { describe, expect, it } from 'vitest';
import { tableOf } from '../../../core/figures/compose/table-of.ts';
import { square } from '../field/meshes.ts';
import { resultOf } from '../plots/results.ts';
import { BRANCH, diagram, figureOf, sourceOf, stateAt } from './sources.ts';

async function columnsOf(source, ...panels) {
  const { columns } = await tableOf(figureOf(...panels), source);
  expect(new Set(columns.map(({ values }) => values.length)).size).toBe(1);
  return Object.fromEntries(columns.map(({ name, values }) => [name, values]));
}

describe('the table of a figure', () => {
  it('lists a branch in order, with errors, stability and labels, and then its overlay', async () => {
    const overlays = [{ tableId: 1, x: 0, y: 1, yError: 2, label: 'lab' }];
    expect(await columnsOf(sourceOf(), diagram({ overlays }))).toMatchObject({
      curve: ['path', 'path', 'path', 'path', 'path', 'lab', 'lab'],
      p: [0, 1, 1.5, 2, 3, 1, 5],
      'm error': [0.001, 0.001, 0.02, 0.001, 0.001, 0.5, 10],
      stability: ['stable', 'stable', '', 'unstable', 'unstable', '', ''],
      label: ['', '', 'H1', '', '', '', ''],
      frequency: [NaN, NaN, 1 / 3, NaN, NaN, NaN, NaN],
    });
  });

  it('gives the swept value of each row', async () => {
    const result = resultOf({ runs: [4, 5].map((q) => ({ ...BRANCH, set: { q } })) });
    expect((await columnsOf(sourceOf([{ result }]), diagram())).q).toEqual([4, 4, 4, 4, 4, 5, 5, 5, 5, 5]);
  });

  it('stacks panels under their letters', async () => {
    const columns = await columnsOf(sourceOf(), { plot: { what: 'spectrum', state: stateAt('#1') } }, diagram());
    expect(columns.panel.join('')).toBe('aabbbbb');
    expect(columns.re.slice(0, 3)).toEqual([-0.5, -0.5, NaN]);
  });

  it('has a mode in double precision, at the phase that is drawn', async () => {
    const view = square([(x) => x], { side: 2 });
    const component = { name: 'T', values: new Float64Array(4).fill(1 / 3), imaginary: new Float64Array(4).fill(0.1) };
    const exact = () => ({ positions: Float64Array.from(view.positions), components: [component] });
    const plot = { what: 'field', state: stateAt(), mode: { re: 0, im: 1 }, phase: 0.5 };
    const columns = await columnsOf(sourceOf([{}], { field: () => view, exact }), { plot });
    expect([columns.x, columns.y]).toEqual([
      [0, 1, 0, 1],
      [0, 0, 1, 1],
    ]);
    expect(columns.T[0]).toBeCloseTo(Math.cos(0.5) / 3 - 0.1 * Math.sin(0.5), 15);
    expect(columns['T imaginary'][0]).toBeCloseTo(Math.sin(0.5) / 3 + 0.1 * Math.cos(0.5), 15);
  });

  it('has the times of a simulation beside its series and its trajectory', async () => {
    const series = { t: [0, 1], a: [2, 3], b: [4, 5] };
    const source = sourceOf([{ result: resultOf({ kind: 'simulate', parameters: {}, series }) }]);
    const state = stateAt();
    expect(await columnsOf(source, { plot: { what: 'series', state, names: ['b'] } })).toEqual({
      t: [0, 1],
      b: [4, 5],
    });
    expect(await columnsOf(source, { plot: { what: 'portrait', state } })).toEqual(series);
  });
});
