/** Draws one chart in a frame of a given size, whose top left corner is the origin. */
import type { Box, Size } from '../chart/layout.ts';
import type { Viewport } from '../chart/scene.ts';
import type { Range } from '../chart/ticks.ts';
import { addTitle, roomAlong, SHORTEST_LINE, tickLabels, tickMarks } from './axis.ts';
import type { Ruler } from './axis.ts';
import { colourBarOf } from './colour-bar.ts';
import { path, polylines, textAt } from './drawing.ts';
import type { Item } from './drawing.ts';
import { cornersOf, grown } from './geometry.ts';
import { Labels } from './labels.ts';
import { insetLegend, wideLegend } from './legend.ts';
import { isOpaque, markPaths } from './marks.ts';
import type { Pen } from './pen.ts';
import { project } from './projection.ts';
import { scaleFor } from './scale.ts';
import { badgesFor } from './series.ts';
import type { Badges } from './series.ts';
import type { Chart } from './sheet.ts';
import { parcelOf, Surround } from './surround.ts';

/** A fitted frame that is so many times wider than high has its colour bar below. */
const WIDE = 2.6;

const spanOf = ([low, high]: Range): number => high - low;

/** Width over height of a chart's ranges. */
export const aspectOf = ({ scene }: Chart): number => spanOf(scene.x.range) / spanOf(scene.y.range);

const badgesOf = ({ scene }: Chart, pen: Pen): Badges => (pen.isGrey ? badgesFor(scene.marks) : new Map());

const hasLegend = ({ legend, legendPlace }: Chart): boolean => legend.length > 0 && legendPlace !== 'none';

function viewOf(chart: Chart, { width, height }: Size): Viewport {
  const { x, y, isometric } = chart.scene;
  if (!isometric || chart.fitted) return { x: x.range, y: y.range };
  const widened = (range: Range, factor: number): Range => {
    const more = (Math.max(factor - 1, 0) * spanOf(range)) / 2;
    return [range[0] - more, range[1] + more];
  };
  const excess = width / height / aspectOf(chart);
  return { x: widened(x.range, excess), y: widened(y.range, 1 / excess) };
}

/** Ticks inside the frame would be lost on a filled plot. */
export const isFilled = ({ fitted, scene }: Chart): boolean => fitted === true || scene.marks.some(isOpaque);

/** The frame and all around it, but for the chart's letter. The vertical axis's title moves out to `margin`. */
export function surroundOf(chart: Chart, size: Size, isOutward: boolean, pen: Pen, margin?: number): Surround {
  const { scene, title, colourBar } = chart;
  const [frame, view] = [{ ...size, left: 0, top: 0 }, viewOf(chart, size)];
  const [x, y] = (['x', 'y'] as const).map((axis): Ruler => {
    const side = axis === 'x' ? 'bottom' : 'left';
    const scale = scaleFor(view[axis], scene[axis].log ?? false, roomAlong(frame, side, pen));
    return { frame, side, range: view[axis], scale, isOutward };
  });
  const rulers: Ruler[] = isOutward ? [x, y] : [x, y, { ...x, side: 'top' }, { ...y, side: 'right' }];
  const surround = new Surround(frame);
  const lines = [
    ...rulers.flatMap((ruler) => tickMarks(ruler, pen)),
    ...path(polylines([cornersOf(frame)], true), pen.rule),
  ];
  if (!scene.bare) {
    surround.add({ items: lines, boxes: [] });
    surround.add(parcelOf([...tickLabels(x, pen), ...tickLabels(y, pen)]));
    addTitle(surround, x, scene.x.title, pen);
    addTitle(surround, y, scene.y.title, pen, margin);
  }
  if (colourBar) {
    const side = chart.fitted && aspectOf(chart) > WIDE ? 'bottom' : 'right';
    surround.stack(colourBarOf(colourBar, size, side, pen), side, (side === 'right' ? 0.8 : 0.6) * pen.em);
  }
  const width = Math.max(size.width, SHORTEST_LINE * pen.em);
  // What is wider than the frame starts at its left edge, which leaves the corner to the letter.
  const centred = (own: number): number => Math.max((size.width - own) / 2, 0);
  if (hasLegend(chart) && chart.legendPlace === 'above') {
    const { items, ...own } = wideLegend(chart.legend, width, badgesOf(chart, pen), pen);
    const box: Box = { left: centred(own.width), top: 0, ...own };
    surround.stack({ items: [{ kind: 'group', at: [box.left, 0], items }], boxes: [box] }, 'top', 0.45 * pen.em);
  }
  if (title?.trim()) {
    const own = pen.set(title, { width });
    const block = { ...own, descent: Math.max(own.descent, 0.22 * pen.em) };
    surround.stack(parcelOf([textAt(block, [centred(block.width), 0], [0, 0])]), 'top', 0.4 * pen.em);
  }
  return surround;
}

/** What lies inside the frame, and the labels left out. Null if the legend has to go above. */
export function insideOf(chart: Chart, size: Size, pen: Pen): { items: Item[]; dropped: string[] } | null {
  const { legend: keys, legendPlace: place = 'auto' } = chart;
  const [frame, badges] = [{ ...size, left: 0, top: 0 }, badgesOf(chart, pen)];
  const marks = project(chart.scene.marks, viewOf(chart, size), frame, pen);
  const labels = new Labels(marks, frame, pen);
  const addPoints = (): void =>
    labels.addPoints(marks.filter((mark) => mark.kind === 'marker').filter(({ label }) => label));
  // A legend that may go anywhere gives way to the labels, and they give way to one that may not.
  if (place === 'auto') addPoints();
  const isInset = keys.length > 0 && place !== 'none' && place !== 'above';
  const legend = isInset
    ? insetLegend(keys, place, { frame, isBlank: (box) => labels.isBlank(box) }, badges, pen)
    : undefined;
  if (legend === null) return null;
  if (legend) labels.reserve(grown(legend.box, 0.1 * pen.em));
  if (place !== 'auto') addPoints();
  for (const mark of marks) if (mark.kind === 'caption') labels.addCaption(mark);
  const painted: Item = {
    kind: 'group',
    at: [0, 0],
    clip: frame,
    items: markPaths(marks, frame, labels.covering, badges, pen),
  };
  return {
    items: [painted, ...labels.leaders, ...labels.texts, ...(legend ? [legend.group] : [])],
    dropped: labels.dropped,
  };
}
