import { expect, it } from 'vitest';
import { locate } from '../../../core/figures/chart/states.ts';
import { convergenceOf, convergingQuantities } from '../../../core/figures/plots/convergence.ts';
import { runExample } from '../../studies/run-text.ts';

const row = (unknowns, value, error) => ({ unknowns, values: { p: value }, errors: { p: error } });

it("ends at a computed fold's own value, and offers its parameter first", () => {
  const { state } = locate(runExample('bratu', 'steady').steady, 'LP1');
  expect(convergingQuantities(state)).toEqual(['lambda', 'peak']);
  expect(convergenceOf(state.convergence, 'lambda').final).toMatchObject({
    value: state.parameters.lambda,
    error: state.errors.lambda,
  });
});

it('plots values with their bars, and errors on a log scale', () => {
  const { value, error } = convergenceOf([row(10, 3, 10), row(100, NaN, 1), row(1000, 2, 0.01)], 'p');
  expect(value.scene.marks.filter((mark) => mark.kind === 'marker')).toMatchObject([
    { at: [1, 3], error: [0, 10] },
    { at: [3, 2], error: [0, 0.01] },
  ]);
  expect(error.targets.map(({ at }) => at)).toEqual([
    [1, 1],
    [3, -2],
    [1, 0],
  ]);
});

it('keeps its ranges finite with one grid and errors of zero or infinity', () => {
  for (const size of [0, Infinity]) {
    const { value, error } = convergenceOf([row(50, 2, size)], 'p');
    expect(error).toBeNull();
    for (const { range } of [value.scene.x, value.scene.y])
      expect(range[1] - range[0]).toSatisfy((span: number) => span > 0 && span < 1);
  }
});
