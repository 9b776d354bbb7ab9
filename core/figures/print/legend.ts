import type { Box } from '../chart/layout.ts';
import type { Key } from '../chart/marks.ts';
import type { XY } from '../chart/scene.ts';
import type { LegendPlace } from '../figure.ts';
import { path, polylines, textAt } from './drawing.ts';
import type { Group, Item } from './drawing.ts';
import { cornersOf, grown, spotAt } from './geometry.ts';
import { WHITE } from './palette.ts';
import { THINNEST } from './pen.ts';
import type { Pen } from './pen.ts';
import type { Badges } from './series.ts';
import { linePaint, symbolAt } from './symbols.ts';

/** With its top left corner at the origin. */
export interface Legend {
  readonly items: readonly Item[];
  readonly width: number;
  readonly height: number;
}

type Corner = Exclude<LegendPlace, 'auto' | 'none' | 'above'>;

const SCALE = 0.9;
/** In ems. */
const [SAMPLE, AFTER_SAMPLE, BETWEEN_COLUMNS, PADDING, INSET] = [1.9, 0.45, 1.1, 0.35, 0.6];

/** In shares of the free room. */
const CORNERS: Record<Corner, XY> = {
  'top-right': [1, 0],
  'top-left': [0, 0],
  'bottom-right': [1, 1],
  'bottom-left': [0, 1],
};
const ALONG_EDGES = [0.5, 0.25, 0.75, 0.12, 0.88, 0.38, 0.62].flatMap((share): XY[] => [
  [1, share],
  [0, share],
  [share, 0],
  [share, 1],
]);

const hasLine = ({ shape, dash, fill }: Key): boolean => dash !== undefined || (shape === undefined && !fill);

function sampleOf(key: Key, [x, y]: XY, width: number, badges: Badges, pen: Pen): Item[] {
  const { shape, fill, opacity } = key;
  const middle: XY = [x + width / 2, y];
  if (shape === undefined && !hasLine(key)) {
    const patch = cornersOf(grown(spotAt(middle), 0.35 * pen.em));
    return path(polylines([patch], true), { fill: pen.colour(fill ?? key.ink), opacity });
  }
  const line = hasLine(key)
    ? path(
        polylines([
          [
            [x, y],
            [x + width, y],
          ],
        ]),
        linePaint({ ...key, width: 1.9 }, pen),
      )
    : [];
  const symbol = shape ? { ...key, shape, size: shape === 'diamond' ? 9 : 7.5 } : badges.get(key.ink);
  return [...line, ...(symbol ? symbolAt(middle, symbol, pen) : [])];
}

/** The keys run down each column in turn. */
function arranged(keys: readonly Key[], columns: number, widest: number, badges: Badges, pen: Pen): Legend {
  const { em } = pen;
  const width = Math.max(widest - (SAMPLE + AFTER_SAMPLE) * em, 5 * em);
  const blocks = keys.map(({ label }) => pen.set(label, { scale: SCALE, width, align: 0 }));
  const rows = Math.ceil(keys.length / columns);
  const baselines: number[] = [];
  let bottom = -0.3 * em;
  for (let row = 0; row < rows; row++) {
    const own = blocks.filter((_, index) => index % rows === row);
    baselines.push(bottom + 0.3 * em + Math.max(...own.map(({ ascent }) => ascent)));
    bottom = baselines[row] + Math.max(0.2 * em, ...own.map(({ descent }) => descent));
  }
  const items: Item[] = [];
  let left = 0;
  for (let first = 0; first < keys.length; first += rows) {
    const column = keys.slice(first, first + rows);
    const sample = (column.some(hasLine) ? SAMPLE : 0.7) * em;
    const start = left + sample + AFTER_SAMPLE * em;
    column.forEach((key, row) => {
      const block = blocks[first + row];
      items.push(...sampleOf(key, [left, baselines[row] - 0.26 * em], sample, badges, pen));
      items.push(textAt(block, [start, baselines[row] - block.ascent], [0, 0]));
    });
    left = start + Math.max(...blocks.slice(first, first + rows).map((block) => block.width)) + BETWEEN_COLUMNS * em;
  }
  return { items, width: left - BETWEEN_COLUMNS * em, height: bottom };
}

/** In as few rows as the width allows. */
export function wideLegend(keys: readonly Key[], width: number, badges: Badges, pen: Pen): Legend {
  for (let columns = Math.min(keys.length, 8); ; columns--) {
    const legend = arranged(keys, columns, width, badges, pen);
    if (legend.width <= width || columns === 1) return legend;
  }
}

/** In a corner that is asked for, or else in the first place that is blank. Null if there is no such room. */
export function insetLegend(
  keys: readonly Key[],
  place: Corner | 'auto',
  { frame, isBlank }: { frame: Box; isBlank: (box: Box) => boolean },
  badges: Badges,
  pen: Pen,
): { group: Group; box: Box } | null {
  const [room, padding] = [grown(frame, -INSET * pen.em), PADDING * pen.em];
  const shapes = [1, 2, 3]
    .map((columns) => arranged(keys, columns, room.width - 2 * padding, badges, pen))
    .filter(({ width, height }) => width + 2 * padding <= room.width && height + 2 * padding <= room.height);
  for (const spots of place === 'auto' ? [Object.values(CORNERS), ALONG_EDGES] : [[CORNERS[place]]]) {
    for (const legend of shapes) {
      const own = grown({ ...legend, left: 0, top: 0 }, padding);
      const boxes = spots.map(([across, down]): Box => ({
        left: room.left + across * (room.width - own.width),
        top: room.top + down * (room.height - own.height),
        width: own.width,
        height: own.height,
      }));
      const box = boxes.find((candidate) => place !== 'auto' || isBlank(grown(candidate, 0.15 * pen.em)));
      if (box === undefined) continue;
      const card = path(polylines([cornersOf(own)], true), {
        fill: WHITE,
        stroke: pen.colour('border'),
        width: Math.max(0.6 * pen.pixel, THINNEST),
        sharp: true,
      });
      return {
        group: { kind: 'group', at: [box.left + padding, box.top + padding], items: [...card, ...legend.items] },
        box,
      };
    }
  }
  return null;
}
