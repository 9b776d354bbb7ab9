import fc from 'fast-check';
import type { Mark, XY } from '../../../core/figures/chart/scene.ts';
import type { Chart } from '../../../core/figures/print/sheet.ts';
import { line } from './sheets.ts';

const words = fc.constantFrom(
  '',
  '$x$',
  'growth rate $\\mathrm{Re}\\,\\lambda$',
  '$\\frac{\\partial u_i}{\\partial x^2}$',
  'Größe',
  'a title that goes on for a good deal longer than its axis does',
  'an_unbroken_name_of_a_measure_that_is_long',
);
const share = fc.integer({ min: 0, max: 100 }).map((percent) => percent / 100);
const axes = fc
  .record({
    title: words,
    log: fc.boolean(),
    centre: fc.constantFrom(0, 1, -3.7, 8018.4, 1e-7, -2e9),
    span: fc.integer({ min: -90, max: 12 }),
  })
  .map(({ title, log, centre, span }) => {
    const half = log ? 10 ** (span / 45 + 1) : 10 ** (span / 10) * (Math.abs(centre) || 1);
    const middle = log ? centre % 7 : centre;
    return { title, log, range: [middle - half, middle + half] as XY };
  });
const charts = fc
  .record({
    x: axes,
    y: axes,
    aspect: fc.constantFrom(null, null, 1, 0.3, 2, 10),
    title: words,
    points: fc.array(fc.tuple(share, share), { maxLength: 10 }),
    keys: fc.array(words, { maxLength: 4 }),
    legendPlace: fc.constantFrom('auto', 'auto', 'above', 'top-left', 'bottom-right'),
    bar: fc.option(fc.tuple(axes, fc.integer({ min: 1, max: 20 }), fc.boolean())),
    span: fc.constantFrom(1, 1, 2),
  })
  .map(({ x, y, aspect, points, keys, bar, ...rest }): Chart => {
    if (aspect)
      [x, y] = [
        { ...x, log: false, range: [0, aspect] },
        { ...y, log: false, range: [-0.5, 0.5] },
      ];
    const along = ([low, high]: XY, part: number) => low + part * (high - low);
    const places = points.map(([a, b]): XY => [along(x.range, a), along(y.range, b)]);
    const marks = places.map((at, k): Mark => ({
      kind: 'marker',
      at,
      shape: 'circle',
      size: 8,
      ink: 'text',
      label: `LP${k}`,
    }));
    const colourBar = bar && {
      ...bar[0],
      levels: Array.from({ length: bar[1] + 1 }, (_, k) => along(bar[0].range, (k / bar[1]) ** (bar[2] ? 1 : 2))),
      inks: Array<string>(bar[1]).fill('#336699'),
    };
    return {
      ...rest,
      scene: { x, y, marks: [line(places), ...marks, { kind: 'caption', text: '10⁻³', places, ink: 'text' }] },
      fitted: aspect !== null,
      legend: keys.map((label) => ({ label, ink: 'accent' })),
      colourBar: colourBar ?? undefined,
    };
  });
export const sheets = fc.record({
  title: fc.constant(''),
  width: fc.integer({ min: 80, max: 260 }),
  height: fc.option(fc.integer({ min: 100, max: 250 }), { freq: 2 }),
  fontSize: fc.integer({ min: 6, max: 11 }),
  font: fc.constantFrom('serif', 'sans'),
  style: fc.constantFrom('colour', 'greyscale'),
  columns: fc.integer({ min: 1, max: 3 }),
  charts: fc.array(charts, { minLength: 1, maxLength: 4 }),
});
