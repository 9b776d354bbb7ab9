/** The display list that every format is written from. Lengths are in points, and y runs down the page. */
import type { Box } from '../chart/layout.ts';
import type { XY } from '../chart/scene.ts';
import { centreOf, turned } from './geometry.ts';
import type { Block } from './text/block.ts';

export interface Paint {
  /** Colours are `#rrggbb`. */
  readonly fill?: string;
  readonly stroke?: string;
  readonly width?: number;
  readonly dash?: readonly number[];
  readonly opacity?: number;
  /** Corners are round otherwise. */
  readonly sharp?: boolean;
}

export interface Path extends Paint {
  readonly kind: 'path';
  /** In SVG's notation. It is filled by the nonzero rule. */
  readonly data: string;
}

export interface Text {
  readonly kind: 'text';
  readonly block: Block;
  /** Around the text as it is turned. */
  readonly box: Box;
  /** In degrees, clockwise. */
  readonly angle: number;
  readonly colour: string;
}

export interface Group {
  readonly kind: 'group';
  readonly at: XY;
  readonly clip?: Box;
  readonly items: readonly Item[];
}

export type Item = Path | Text | Group;

export interface Drawing {
  readonly title: string;
  readonly width: number;
  readonly height: number;
  readonly items: readonly Item[];
}

/** A hundredth of a point is a dot at 7200 dpi. */
export const rounded = (length: number): number => Math.round(100 * length) / 100;

export function polylines(pieces: readonly (readonly XY[])[], closed = false): string {
  const corner = ([x, y]: XY): string => `${rounded(x)} ${rounded(y)}`;
  return pieces.map((piece) => `M${piece.map(corner).join('L')}${closed ? 'Z' : ''}`).join('');
}

export const path = (data: string, paint: Paint): Path[] => (data ? [{ kind: 'path', data, ...paint }] : []);

/** `anchor` is the place in the text's box that lands on `at`, in shares of its width and height. */
export function textAt(block: Block, at: XY, anchor: XY, angle = 0, colour = '#000000'): Text {
  const [cos, sin] = turned([1, 0], angle).map(Math.abs);
  const [long, high] = [block.width, block.ascent + block.descent];
  const [width, height] = [cos * long + sin * high, sin * long + cos * high];
  const box = { left: at[0] - anchor[0] * width, top: at[1] - anchor[1] * height, width, height };
  return { kind: 'text', block, box, angle, colour };
}

/** Where the text's baseline starts. */
export function originOf({ block, box, angle }: Text): XY {
  const [[x, y], [dx, dy]] = [centreOf(box), turned([-block.width / 2, (block.ascent - block.descent) / 2], angle)];
  return [x + dx, y + dy];
}

export function textsOf(items: readonly Item[], [x, y]: XY = [0, 0]): Text[] {
  return items.flatMap((item): Text[] => {
    if (item.kind === 'group') return textsOf(item.items, [x + item.at[0], y + item.at[1]]);
    return item.kind === 'text'
      ? [{ ...item, box: { ...item.box, left: item.box.left + x, top: item.box.top + y } }]
      : [];
  });
}
