import { describe, expect, it } from 'vitest';
import { checkFigure } from '../../../core/figures/compose/check.ts';
import { expressionLabel, nameLabel, settingsLabel } from '../../../core/figures/compose/notation.ts';
import { sheetOf } from '../../../core/figures/compose/sheet-of.ts';
import { square } from '../field/meshes.ts';
import { branchOf, resultOf, step } from '../plots/results.ts';
import { diagram, FACTS, figureOf, RUN, sourceOf, stateAt } from './sources.ts';

async function chartOf(panel, source = sourceOf(), page = {}) {
  const { sheet, warnings } = await sheetOf(checkFigure({ ...figureOf(panel), ...page }), source, '');
  const [chart] = sheet.charts;
  const marks = (kind): Record<string, never>[] => chart.scene.marks.filter((mark) => mark.kind === kind) as never;
  return { ...chart, marks, warnings };
}

describe('labels', () => {
  it.each([
    ['lambda', '$\\lambda$'],
    ['Re', '$\\mathrm{Re}$'],
    ['q2', '$q_{2}$'],
    ['u_max', '$u_{\\mathrm{max}}$'],
    ['energy', 'energy'],
    ['heat_flux', 'heat_flux'],
    ['a $5 \\alpha', 'a \\$5 \\\\alpha'],
  ])('set the name %s as %s', (name, label) => expect(nameLabel(name)).toBe(label));

  it.each([
    ['|u|', {}, '$|\\mathbf{u}|$'],
    ['curl(u)', {}, '$\\nabla \\times \\mathbf{u}$'],
    ['stream(u)', { mode: { re: 0, im: 1 } }, '$\\psi^{\\prime}$'],
    ['dx(T)', {}, '$\\partial T/\\partial x$'],
    ['T + $', {}, 'T + \\$'],
  ])('set the expression %s', (text, shape, label) => expect(expressionLabel(text, FACTS, shape)).toBe(label));

  it('set the values of a sweep', () => {
    expect(settingsLabel('a$, mu = −2×10⁻⁵')).toBe('a\\$, $\\mu = -2\\times 10^{-5}$');
  });
});

describe('the runs of a figure', () => {
  it('follow a rerun, unless one run is named', async () => {
    const source = sourceOf([{}, { result: branchOf([step(10, 0), step(20, 0)]) }]);
    expect((await chartOf(diagram(), source)).scene.x.range[1]).toBeGreaterThan(20);
    expect((await chartOf(diagram({ runs: [{ ...RUN, runId: 1 }] }), source)).scene.x.range[1]).toBeLessThan(4);
  });

  it('warn of an earlier, outdated or unfinished run, and print none of that', async () => {
    const runs = [
      { outdated: true, status: 'stopped' },
      { status: 'failed', result: resultOf({}) },
    ];
    const chart = await chartOf(diagram(), sourceOf(runs));
    expect(chart.warnings).toEqual([/earlier/, /outdated/, /stopped/].map((text) => expect.stringMatching(text)));
    expect(chart.legend.map(({ label }) => label)).toEqual(['stable', 'unstable', 'Hopf point']);
  });

  it.each([
    [{ plot: { what: 'spectrum', state: stateAt('H2') } }, /^Panel \(b\): .*no point H2.*The points are H1\.$/],
    [{ plot: { what: 'spectrum', state: stateAt('#9') } }, /steps run from #0 to #3/],
    [diagram({ runs: [{ modelId: 1, study: 'gone' }] }), /no run of "gone".*are path/],
    [diagram({ runs: [{ modelId: 2, study: 'path' }] }), /models are Model/],
    [diagram({ y: 'measure:n' }), /no quantity "n".*are m, /],
    [diagram({ overlays: [{ tableId: 2, x: 0, y: 1 }] }), /tables are data/],
    [diagram({ overlays: [{ tableId: 1, x: 0, y: 3 }] }), /no column 4/],
    [{ plot: { what: 'series', state: stateAt() } }, /Only a simulation/],
  ])('say what is missing and what there is', async (panel, message) => {
    await expect(sheetOf(figureOf(diagram(), panel), sourceOf(), '')).rejects.toThrow(message);
  });
});

describe('the settings of a panel', () => {
  const overlays = [{ tableId: 1, x: 0, y: 1, yError: 2 }];

  it('replace titles, limits and entries of the legend', async () => {
    const legendLabels = { stable: 'steady', unstable: '' };
    const { scene, legend } = await chartOf(
      diagram({ overlays }, { x: { title: 'load', limits: [1, null] }, legendLabels }),
    );
    expect([scene.x.title, scene.y.title, scene.x.range[0]]).toEqual(['load', '$m$', 1]);
    expect([scene.x.range[1] > 5, scene.y.range[1] > 19]).toEqual([true, true]);
    expect(legend.map(({ label }) => label)).toEqual(['steady', 'Hopf point', 'Cost in \\$']);
  });

  it('fit the vertical axis to what the horizontal limits leave', async () => {
    const { scene } = await chartOf(diagram({}, { x: { limits: [0.25, 0.75] } }));
    expect(scene.y.range).toEqual([0.44, 1.56].map((end) => expect.closeTo(end, 9)));
  });

  it('leave the tail of a branch that runs off out of view', async () => {
    const steps = [1, 2, 3, 4, 5, 6].map((id) =>
      step(id, 0, { parameters: { p: 10 ** -id }, measures: { m: id ** 2 } }),
    );
    const topFor = async (up) => {
      const result = resultOf({ branches: [{ id: 1, end: up, ends: { up }, steps }] });
      return (await chartOf(diagram(), sourceOf([{ result }]))).scene.y.range[1];
    };
    expect(await topFor('range')).toBeGreaterThan(36);
    expect(await topFor('runaway')).toBeCloseTo(17, 0);
  });

  it('move values and error bars to a logarithmic axis, and warn of those left out', async () => {
    const { scene, marks, warnings } = await chartOf(diagram({ overlays }, { y: { log: true, limits: [1, 100] } }));
    expect(scene.y).toMatchObject({ log: true, range: [0, 2] });
    expect(marks('marker').slice(0, -1)).toMatchObject([
      { at: [1, Math.log10(2.5)], bounds: { y: [Math.log10(2), Math.log10(3)] } },
      { bounds: { y: [-Infinity, Math.log10(19)] } },
    ]);
    expect(warnings).toEqual([expect.stringContaining('not positive')]);
  });

  it.each([
    [{ y: { log: true, limits: [0, 1] } }, /must be positive/],
    [{ x: { limits: [50, null] } }, /leave no room/],
    [{ x: { limits: [2, 1] } }, /"x.limits" of panel \(a\): the first value must be less/],
    [{ legend: 'left' }, /"legend" of panel \(a\)/],
  ])('are refused where they cannot be met', async (settings, message) => {
    await expect(chartOf(diagram({}, settings))).rejects.toThrow(message);
  });
});

it('gives each fill of a pseudospectrum its band of the colour bar', async () => {
  const log10 = Array.from({ length: 400 }, (_, i) => -6 + (6 * (i % 20)) / 19);
  const pseudospectrum = () => ({ re: [0, 1], im: [0, 1], columns: 20, rows: 20, log10, eigenvalues: [] });
  const plot = { what: 'pseudospectrum', state: stateAt(), levels: [1e-2, 1e-4] };
  const { colourBar, marks } = await chartOf({ plot }, sourceOf([{}], { pseudospectrum }));
  expect(colourBar?.levels).toEqual([-6, -4, -2, 0]);
  const reach = (ink) =>
    Math.max(
      ...marks('area')
        .filter((area) => area.ink === ink)
        .flatMap(({ rings }) => (rings[0] as number[][]).map(([x]) => x)),
    );
  expect(colourBar?.inks.map(reach)).toEqual([1 / 3, 2 / 3, 1].map((x) => expect.closeTo(x, 6)));
});

describe('a field in a plane', () => {
  const views = { T: square([(x) => 2 * x - 1], { side: 21 }), u: square([() => 1, () => 0], { side: 21 }) };
  const source = sourceOf([{}], { field: (_, { expression }) => views[expression] });
  const field = (plot = {}, panel = {}) => ({ plot: { what: 'field', state: stateAt(), ...plot }, ...panel });

  it('has one area for each band of its colour bar, at its true shape', async () => {
    const { colourBar, marks, fitted } = await chartOf(field({ levels: 4 }), source);
    expect([colourBar?.title, colourBar?.levels, fitted]).toEqual(['$T$', [-1, -0.5, 0, 0.5, 1], true]);
    expect(marks('area').map(({ ink }) => ink)).toEqual(colourBar?.inks);
    const leftEnds = marks('area').map(({ rings }) => Math.min(...(rings[0] as number[][]).map(([x]) => x)));
    expect(leftEnds).toEqual([0, 0.25, 0.5, 0.75].map((x) => expect.closeTo(x, 4)));
  });

  it('dashes negative contours in greyscale', async () => {
    const { marks } = await chartOf(field({ levels: 4 }), source, { style: 'greyscale' });
    expect(
      marks('line')
        .slice(0, 3)
        .map(({ dash }) => dash),
    ).toEqual(['dashed', 'solid', 'solid']);
  });

  it('labels the contours and the quantity where there is no fill', async () => {
    const { marks, colourBar, title } = await chartOf(field({ filled: false, levels: [-0.5, 0.5] }), source);
    expect([marks('area'), colourBar, title]).toEqual([[], undefined, '$T$']);
    expect(marks('caption').map(({ text }) => text)).toEqual(['−0.5', '0.5']);
  });

  it("points its arrows along the model's vector", async () => {
    const { marks } = await chartOf(field({ arrows: true }), source);
    const [[x0, y0], [x1, y1]] = marks('line').find(({ arrows }) => arrows === 'end')?.points ?? [];
    expect([x1 > x0, y1]).toEqual([true, y0]);
  });

  it('breaks a profile where its line is outside the domain', async () => {
    const sample = (_, __, points) => ({
      components: [{ name: 'T', values: Float32Array.from(points, ([x]) => (x > 1.000001 ? NaN : x)) }],
    });
    const plot = {
      what: 'profile',
      state: stateAt(),
      expression: 'T',
      line: [
        [0, 1],
        [2, 1],
      ],
    };
    const [{ points }] = (await chartOf({ plot }, { ...source, sample })).marks('line');
    for (const [x, y] of points as number[][]) expect(Number.isNaN(y)).toBe(x > 1.000001);
  });

  it('has no logarithmic axis', async () => {
    await expect(chartOf(field({}, { x: { log: true } }), source)).rejects.toThrow(/true aspect ratio/);
  });
});
