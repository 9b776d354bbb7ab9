import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { overlap } from '../../../core/figures/chart/labels.ts';
import { clipLine } from '../../../core/figures/chart/layout.ts';
import type { Mark, XY } from '../../../core/figures/chart/scene.ts';
import { seriesInk } from '../../../core/figures/chart/style.ts';
import { POINTS_PER_MM } from '../../../core/figures/figure.ts';
import { textsOf } from '../../../core/figures/print/drawing.ts';
import type { Group, Item, Path } from '../../../core/figures/print/drawing.ts';
import { grown, isWithin } from '../../../core/figures/print/geometry.ts';
import { drawSheet } from '../../../core/figures/print/page.ts';
import { FigureError } from '../../../core/figures/print/sheet.ts';
import type { Sheet } from '../../../core/figures/print/sheet.ts';
import { sheets } from './random-sheets.ts';
import { chartOf, curve, DIAGRAM, line, sheetOf } from './sheets.ts';

const insides = (sheet: Sheet) =>
  (drawSheet(sheet).drawing.items as Group[]).map(({ at, items }) => {
    const { clip, items: paths } = items.find((item) => item.kind === 'group' && item.clip) as Group;
    return { frame: { ...clip!, left: at[0], top: at[1] }, paths: paths as Path[] };
  });
const wordsOf = (items: readonly Item[]) =>
  textsOf(items).map(({ block, box }) => ({ box, text: block.runs.map(({ text }) => text).join('') }));
const boxOf = (sheet: Sheet, text: string) =>
  wordsOf(drawSheet(sheet).drawing.items).find((word) => word.text === text)!.box;

describe('the layout of a sheet', () => {
  it('keeps every text on the page, off every other, and off the edges of frames', () => {
    const count = 50;
    let drawn = 0;
    for (const sheet of fc.sample(sheets, { seed: 4, numRuns: count })) {
      let drawing;
      try {
        ({ drawing } = drawSheet(sheet));
      } catch (error) {
        expect(String(error)).toContain('leaves no room');
        continue;
      }
      drawn++;
      const page = { left: 0, top: 0, width: drawing.width, height: drawing.height };
      const frames = insides(sheet).map(({ frame }) => frame);
      const texts = wordsOf(drawing.items).filter(({ text }) => text);
      const faults = texts.flatMap(({ box, text }, index) => [
        ...(isWithin(box, page) ? [] : [`${text} leaves the page`]),
        ...frames.filter((frame) => overlap(box, frame) && !isWithin(box, frame)).map(() => `${text} crosses a frame`),
        ...texts
          .slice(0, index)
          .filter((other) => overlap(box, other.box))
          .map((other) => `${text} meets ${other.text}`),
      ]);
      expect(faults, JSON.stringify(sheet)).toEqual([]);
      sheet.charts.forEach(({ fitted, scene }, index) => {
        if (fitted) expect(frames[index].width / frames[index].height).toBeCloseTo(scene.x.range[1], 9);
      });
    }
    expect(drawn).toBeGreaterThan(0.75 * count);
  });

  it('lines frames up whatever their labels take', () => {
    const wide = chartOf([], { title: 'A title' }, [0, 1], [-20000, 20000]);
    const sheet = sheetOf([chartOf([]), wide, wide, chartOf([]), { ...DIAGRAM, span: 2 }], { width: 174, columns: 2 });
    const [a, b, c, d, e] = insides(sheet).map(({ frame }) => frame);
    expect([a.top, a.height, a.left, b.left, e.left]).toEqual([b.top, b.height, c.left, d.left, a.left]);
    expect(a.width).toBeCloseTo(d.width, 9);
    expect(e.left + e.width).toBeCloseTo(d.left + d.width, 9);
    expect(boxOf(sheet, '(a)').top).toBeCloseTo(boxOf(sheet, '(b)').top, 9);
  });

  it('keeps labels and the legend off the curves', () => {
    const sheet = sheetOf([DIAGRAM]);
    const [{ frame }] = insides(sheet);
    const onPage = ([x, y]: XY): XY => [
      frame.left + (frame.width * (x - 7400)) / 1200,
      frame.top + (frame.height * (1.6 - y)) / 3.2,
    ];
    const curves = DIAGRAM.scene.marks.flatMap((mark) => (mark.kind === 'line' ? [mark.points.map(onPage)] : []));
    for (const text of ['LP1', 'LP2', 'H1', 'H2', 'stable', 'Hopf point']) {
      expect(isWithin(boxOf(sheet, text), frame)).toBe(true);
      expect(curves.flatMap((points) => clipLine(points, grown(boxOf(sheet, text), 0.5)))).toEqual([]);
    }
  });

  it('puts the legend above a frame that is full', () => {
    const sheet = sheetOf([
      chartOf([line(curve((t) => [t, 0.5 + 0.5 * Math.sin(90 * t)], 0, 1, 900))], {
        legend: [{ label: 'wave', ink: 'accent' }],
      }),
    ]);
    const { top, height } = boxOf(sheet, 'wave');
    expect(top + height).toBeLessThan(insides(sheet)[0].frame.top);
  });

  it('sets a caption along its line, in a gap of it', () => {
    const points = curve((t) => [t, t], 0, 1);
    const sheet = sheetOf([
      chartOf([line(points), { kind: 'caption', text: '0.25', places: points.slice(100), ink: 'text' }], {
        fitted: true,
      }),
    ]);
    const caption = textsOf(drawSheet(sheet).drawing.items).find(({ block }) => block.runs[0].text === '0.25');
    expect(caption?.angle).toBe(-45);
    expect(insides(sheet)[0].paths[0].data).toMatch(/^(M[^ML]+L[^ML]+){2}$/);
  });

  it('staggers the arrow heads of close lines, and has none on the wall', () => {
    const marks = [0.5, 0.501, 1].map((y) =>
      line(
        curve((t) => [t, y], 0, 1),
        { arrows: 'along' },
      ),
    );
    const heads = insides(sheetOf([chartOf(marks)]))[0].paths.filter(({ fill }) => fill);
    const tips = heads.map(({ data }) => parseFloat(data.slice(1)));
    expect(tips).toHaveLength(2);
    expect(Math.abs(tips[0] - tips[1])).toBeGreaterThan(4);
  });

  it('says which labels found no room', () => {
    const crowd = Array.from({ length: 60 }, (_, k): Mark => ({
      kind: 'marker',
      at: [0.5, 0.5],
      shape: 'circle',
      size: 8,
      ink: 'text',
      label: `H${k}`,
    }));
    expect(drawSheet(sheetOf([chartOf(crowd)])).warnings).toEqual([
      expect.stringMatching(/^No room for the labels H\d+, /),
    ]);
  });

  it('keeps circles round on isometric axes', () => {
    const chart = chartOf(
      [line(curve((t) => [Math.cos(t), Math.sin(t)], 0, 2 * Math.PI))],
      {},
      [-1.1, 1.1],
      [-1.1, 1.1],
    );
    const [{ paths }] = insides(sheetOf([{ ...chart, scene: { ...chart.scene, isometric: true } }]));
    const numbers = paths[0].data.match(/[\d.]+/g)!.map(Number);
    const [across, down] = [0, 1]
      .map((axis) => numbers.filter((_, k) => k % 2 === axis))
      .map((all) => Math.max(...all) - Math.min(...all));
    expect(across / down).toBeCloseTo(1, 2);
  });

  it('breaks lines at NaN, cuts infinite marks to the frame, and drops what print cannot show', () => {
    const half: XY[] = [
      [0.5, -Infinity],
      [Infinity, -Infinity],
      [Infinity, Infinity],
      [0.5, Infinity],
    ];
    const marks: Mark[] = [
      line([
        [0, 0],
        [0.2, 0.2],
        [NaN, NaN],
        [0.4, 0.4],
        [0.6, 0.6],
      ]),
      line([
        [-Infinity, 0.5],
        [Infinity, 0.5],
      ]),
      { kind: 'area', rings: [half], ink: 'unstable', opacity: 0.1 },
      line(curve((t) => [t, t * t], 0, 1, 100_000)),
    ];
    const [{ paths, frame }] = insides(sheetOf([chartOf(marks)]));
    expect(paths.map(({ data }) => data.split('M').length - 1)).toEqual([2, 1, 1, 1]);
    for (const { data } of paths)
      expect(
        Math.max(
          ...data
            .split(/[MLZ ]/)
            .map(Number)
            .map(Math.abs),
        ),
      ).toBeLessThan(frame.width + 2);
    expect(paths[3].data.split('L').length).toBeLessThan(120);
  });

  it('tells curves apart in greyscale without touching their dashes', () => {
    const marks = [0, 1, 2, 3].map((k) =>
      line(
        [
          [0, k / 4],
          [1, k / 4 + 0.1],
        ],
        { ink: seriesInk(k) },
      ),
    );
    const [{ paths }] = insides(
      sheetOf(
        [
          chartOf(
            [
              ...marks,
              line(
                [
                  [0, 0],
                  [1, 1],
                ],
                { ink: '#ff0000' },
              ),
            ],
            {},
          ),
        ],
        { style: 'greyscale' },
      ),
    );
    for (const { stroke, dash = [] } of paths)
      expect([stroke, dash]).toEqual([expect.stringMatching(/^#(..)\1\1$/), []]);
    const outlines = paths.filter(({ sharp }) => sharp).map(({ data }) => data.replace(/[^A-Za-z]/g, ''));
    expect(new Set(outlines).size).toBe(3);
  });

  it('takes the height that is asked for', () => {
    expect(drawSheet(sheetOf([DIAGRAM], { height: 40 })).drawing.height).toBeCloseTo(40 * POINTS_PER_MM, 9);
  });

  it.each([
    [sheetOf([DIAGRAM], { width: 20, fontSize: 20 }), /20 mm leaves no room/],
    [sheetOf([DIAGRAM], { width: NaN }), /width must be from 10 to 2000 mm/],
    [sheetOf([]), /number of panels/],
    [sheetOf([chartOf([], {}, [2, 1])]), /x axis cannot run from 2 to 1/],
    [sheetOf([chartOf([], {}, [0, 1], [0, Infinity])]), /y axis cannot run/],
  ])('refuses what cannot be printed: %#', (sheet, message) => {
    expect(() => drawSheet(sheet)).toThrow(FigureError);
    expect(() => drawSheet(sheet)).toThrow(message);
  });
});
