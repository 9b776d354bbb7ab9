/** What all the parts of a sheet are drawn with. */
import type { Ink } from '../chart/scene.ts';
import type { Page } from '../figure.ts';
import type { Paint } from './drawing.ts';
import { BLACK, printColour } from './palette.ts';
import type { Block } from './text/block.ts';
import { typeset } from './text/typeset.ts';

/** Journals ask for no thinner lines, in points. */
export const THINNEST = 0.25;

export interface Pen {
  /** The font's size in points, which all lengths follow. */
  readonly em: number;
  /** A pixel of a scene in points. Print bears finer lines and symbols than a screen. */
  readonly pixel: number;
  readonly isGrey: boolean;
  /** Of frames and ticks. */
  readonly rule: Paint;
  readonly missing: ReadonlySet<string>;
  colour(ink: Ink): string;
  /** `scale` multiplies the font's size, and lines wrap at `width`. */
  set(text: string, options?: { scale?: number; width?: number; align?: number }): Block;
}

export function penFor({ fontSize: em, font: family, style }: Page): Pen {
  const missing = new Set<string>();
  const known = new Map<string, Block>();
  return {
    em,
    pixel: em / 15,
    isGrey: style === 'greyscale',
    rule: { stroke: BLACK, width: Math.max(em / 16, THINNEST), sharp: true },
    missing,
    colour: (ink) => printColour(ink, style),
    set(text, { scale = 1, width = Infinity, align = 0.5 } = {}) {
      const within = (most: number): Block => {
        const key = `${scale} ${most} ${align} ${text}`;
        const block = known.get(key) ?? typeset(text, { family, size: scale * em, missing }, most, align);
        known.set(key, block);
        return block;
      };
      return within(Infinity).width <= width ? within(Infinity) : within(Math.floor(width));
    },
  };
}
