import { describe, expect, it } from 'vitest';
import { partsOf } from '../../../core/figures/chart/states.ts';
import { diagramOf } from '../../../core/figures/plots/diagram.ts';
import { defaultAxes, quantitiesOf } from '../../../core/figures/plots/quantities.ts';
import { stretchesOf } from '../../../core/figures/plots/stability.ts';
import { runExample } from '../../studies/run-text.ts';
import { branchOf, point, resultOf, step } from './results.ts';

const stretches = (result) =>
  stretchesOf(partsOf(result)[0].branches[0]).map(
    ({ stability, states }) => `${states[0].key} ${stability} ${states.at(-1).key}`,
  );
const layer = (result, more = {}) => ({ runId: 1, name: 'steady', outdated: false, parts: partsOf(result), ...more });

function drawn(layers, yName = undefined) {
  const parts = layers.flatMap((each) => each.parts);
  const { x, y } = defaultAxes(parts);
  const diagram = diagramOf(layers, x, quantitiesOf(parts).find(({ name }) => name === yName) ?? y);
  const { marks } = diagram.scene;
  return {
    ...diagram,
    lines: marks.filter((mark) => mark.kind === 'line'),
    markers: marks.filter((mark) => mark.kind === 'marker'),
  };
}

describe('stability', () => {
  it('changes at the Hopf points of a computed branch, and not at the folds between them', () => {
    const { steady } = runExample('co-oxidation');
    const { lines, markers } = drawn([layer(steady)]);
    const hopf = markers.filter(({ label }) => label.startsWith('H')).map(({ at }) => at);
    expect(lines.map(({ dash }) => dash)).toEqual(['solid', 'dashed', 'solid']);
    expect([lines[0].points.at(-1), lines[1].points.at(-1)]).toEqual(hopf);
    expect(new Set(markers.map(({ label, shape }) => label.slice(0, -1) + shape))).toEqual(
      new Set(['Hdiamond', 'LPcircle']),
    );
  });

  it('changes at a point on the downward half, but not at a mark', () => {
    const points = [point('M1', 'mark', -1.2), point('LP1', 'fold', -1.5)];
    expect(stretches(branchOf([step(-2, 1), step(-1, 0), step(0, 0)], points))).toEqual([
      '#-2 unstable LP1',
      'LP1 stable #0',
    ]);
  });

  it('is inferred between two points within one step', () => {
    const points = [point('H1', 'hopf', 0.3), point('H2', 'hopf', 0.6)];
    expect(stretches(branchOf([step(0, 0), step(1, 0)], points))).toEqual([
      '#0 stable H1',
      'H1 unstable H2',
      'H2 stable #1',
    ]);
    const mixed = [point('LP1', 'fold', 0.3), point('H1', 'hopf', 0.6)];
    expect(stretches(branchOf([step(0, 1), step(1, 2)], mixed))).toEqual([
      '#0 unstable LP1',
      'LP1 stable H1',
      'H1 unstable #1',
    ]);
  });

  it('is unknown without counts, and where they change without a point', () => {
    expect(stretches(branchOf([step(0), step(1)]))).toEqual(['#0 unknown #1']);
    expect(stretches(branchOf([step(0, 0), step(1, 0), step(2, 1)]))).toEqual(['#0 stable #1', '#1 unknown #2']);
  });

  it('ignores the count of a step that sits on a point', () => {
    const result = branchOf([step(-1, 1), step(0, 0), step(1, 0)], [point('BP1', 'branch', 0)]);
    expect(stretches(result)).toEqual(['#-1 unstable BP1', 'BP1 stable #1']);
  });
});

describe('the axes', () => {
  const names = (result) => Object.values(defaultAxes(partsOf(result)) ?? {}).map(({ name }) => name);

  it('start as the first measure, or else the norm, against what varies', () => {
    expect(names(branchOf([step(0), step(1)]))).toEqual(['p', 'm']);
    expect(names(branchOf([0, 1].map((id) => step(id, 0, { measures: {} }))))).toEqual(['p', 'norm of the state']);
    expect(names(resultOf({ parameters: {}, eigenvalues: [{ re: 1, im: 0 }] }))).toEqual([]);
  });

  it('show a sweep of located points as a neutral curve', () => {
    const runs = [1, 2].map((q) =>
      resultOf({ set: { q }, points: [point('H1', 'hopf', undefined, { parameters: { q, p: 9 / q } })] }),
    );
    const { markers, targets } = drawn([layer(resultOf({ runs }))]);
    expect(markers.map(({ at, error }) => [...at, ...error])).toEqual([
      [1, 9, 0, 0.01],
      [2, 4.5, 0, 0.01],
    ]);
    expect(targets.map(({ state }) => state.key)).toEqual(['0/H1', '1/H1']);
  });

  it('put the growth rate at zero where stability is lost', () => {
    const steps = [-1, 3, 5].map((re, id) => step(id, id, { eigenvalues: [{ re, im: 0 }] }));
    const result = branchOf(steps, [point('BP1', 'branch', 0.5), point('BP2', 'branch', 1.25)]);
    expect(drawn([layer(result)], 'leading growth rate').markers.map(({ at }) => at)).toEqual([
      [0.5, 0],
      [1.25, 3.5],
    ]);
  });

  it('do not magnify the noise of a measure that is zero', () => {
    const steps = [0, 1, 2].map((id) => step(id, 0, { measures: { m: 1e-17 * id } }));
    expect(drawn([layer(branchOf(steps))]).scene.y.range[1]).toBeGreaterThan(0.001);
  });
});

it('leaves a gap where a measure is not a number', () => {
  const { lines, targets } = drawn([layer(branchOf([step(0, 0), step(1, 0, { measures: { m: null } }), step(2, 0)]))]);
  expect(lines[0].points[1]).toEqual([NaN, NaN]);
  expect(targets.map(({ state }) => state.key)).toEqual(['#0', '#2']);
});

it('tells overlaid runs apart, and marks those that are outdated or off the axes', () => {
  const result = branchOf([step(0, 0), step(1, 0)]);
  const { lines, legend, markers } = drawn([
    layer(result),
    layer(resultOf({ runs: [{ ...result, set: { q: 7 } }] }), { runId: 2, name: 'old', outdated: true }),
    layer(resultOf({ parameters: { p: 0.5 }, measures: { m: 1 } }), { runId: 3, name: 'one' }),
    layer(resultOf({ parameters: { r: 1 } }), { runId: 4, name: 'other' }),
  ]);
  expect(legend.map(({ label }) => label)).toEqual([
    'stable',
    'steady',
    'old, q = 7 (outdated)',
    'one',
    'other: not on these axes',
  ]);
  expect(lines[0].ink).not.toBe(lines[1].ink);
  expect(lines[1].opacity).toBeLessThan(lines[0].opacity);
  expect(markers.map(({ at }) => at)).toEqual([[0.5, 1]]);
});
