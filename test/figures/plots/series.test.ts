import { describe, expect, it } from 'vitest';
import { seriesScene, trajectoryScene } from '../../../core/figures/plots/series.ts';

const series = { t: [0, 1, 2, 2.001], a: [0, 1, 2, 1e12], b: [1, NaN, 3, 4] };
const result = { kind: 'simulate', status: 'complete', warnings: [], series };

describe('the plots of a simulation', () => {
  it('show what the study asks for, and break a line where a measure is undefined', () => {
    const { scene, legend } = seriesScene({ ...result, plot: ['b'] });
    expect([scene.y.title, legend, scene.marks[0].points[1]]).toEqual(['b', [], [NaN, NaN]]);
    expect(seriesScene(result).legend.map(({ label }) => label)).toEqual(['a', 'b']);
    const portrait = trajectoryScene({ ...result, plot: ['b'] }).scene;
    expect([portrait.x.title, portrait.y.title, portrait.marks[1].at]).toEqual(['b', 'a', [1, 0]]);
  });

  it('are not flattened by a blow-up', () => {
    expect(seriesScene({ ...result, status: 'failed' }, ['a']).scene.y.range[1]).toBeLessThan(2);
    expect(seriesScene(result, ['a']).scene.y.range[1]).toBeGreaterThan(1e12);
  });

  it('keep dashes for curves that are calm enough to show them', () => {
    const t = Array.from({ length: 500 }, (_, i) => i / 5);
    const dashesOf = (a) => {
      const { scene, legend } = seriesScene({ ...result, series: { t, a, b: t } });
      return [...scene.marks, ...legend].map(({ dash }) => dash);
    };
    expect(dashesOf(t.map(Math.sqrt))).toEqual(['solid', 'dashed', 'solid', 'dashed']);
    expect(dashesOf(t.map(Math.sin))).toEqual(['solid', 'solid', 'solid', 'solid']);
  });

  it('name a measure that is missing', () => {
    expect(() => seriesScene(result, ['constructor'])).toThrow('no measure "constructor"');
  });
});
