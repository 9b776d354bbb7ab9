/** Text that has been set, and the ways of joining it. The origin is the start of the baseline, and y runs down. */
import type { XY } from '../../chart/scene.ts';
import type { Page } from '../../figure.ts';
import { faceFor } from './fonts.ts';
import type { Face, Slant } from './fonts.ts';

export interface Run {
  readonly text: string;
  readonly face: Face;
  readonly size: number;
  readonly at: XY;
}

/** A fraction's bar, or a root sign. */
interface Stroke {
  readonly points: readonly XY[];
  readonly width: number;
}

export interface Block {
  readonly width: number;
  /** How far the ink reaches above and below the baseline. */
  readonly ascent: number;
  readonly descent: number;
  readonly runs: readonly Run[];
  readonly strokes: readonly Stroke[];
}

export interface Type {
  readonly family: Page['font'];
  readonly size: number;
  /** Collects the characters that no font has. */
  readonly missing: Set<string>;
}

export const MISSING_SIGN = '□';

export const space = (width: number): Block => ({ width, ascent: 0, descent: 0, runs: [], strokes: [] });

/** Each block with its origin at the place given. */
export function overlaid(width: number, parts: readonly (readonly [Block, XY])[]): Block {
  const moved = (a: XY, b: XY): XY => [a[0] + b[0], a[1] + b[1]];
  return {
    width,
    ascent: Math.max(0, ...parts.map(([block, at]) => block.ascent - at[1])),
    descent: Math.max(0, ...parts.map(([block, at]) => block.descent + at[1])),
    runs: parts.flatMap(([block, at]) => block.runs.map((run) => ({ ...run, at: moved(run.at, at) }))),
    strokes: parts.flatMap(([block, at]) =>
      block.strokes.map(({ points, width }) => ({ points: points.map((point) => moved(point, at)), width })),
    ),
  };
}

export function inRow(blocks: readonly Block[]): Block {
  let width = 0;
  const parts = blocks.map((block): [Block, XY] => [block, [(width += block.width) - block.width, 0]]);
  return overlaid(width, parts);
}

export function stroke(points: readonly XY[], width: number): Block {
  const heights = points.map(([, y]) => y);
  const [ascent, descent] = [width / 2 - Math.min(...heights), width / 2 + Math.max(...heights)];
  return { width: 0, ascent, descent, runs: [], strokes: [{ points, width }] };
}

/** The box of a run's ink about its origin, with y running up, and how far it advances. */
export function inkOf({ text, face, size }: Run): Record<'left' | 'right' | 'low' | 'high' | 'advance', number> {
  const { bbox, advanceWidth } = face.font.layout(text);
  const scaled = (units: number): number => (Number.isFinite(units) ? (units * size) / face.font.unitsPerEm : 0);
  const [left, right, low, high, advance] = [bbox.minX, bbox.maxX, bbox.minY, bbox.maxY, advanceWidth].map(scaled);
  return { left, right, low, high, advance };
}

export function letters(text: string, { family, size, missing }: Type, slant: Slant): Block {
  const stretches: { text: string; face: Face }[] = [];
  for (const wanted of text) {
    const own = faceFor(wanted, family, slant);
    if (own === undefined) missing.add(wanted);
    const [character, face] = own ? [wanted, own] : [MISSING_SIGN, faceFor(MISSING_SIGN, family, slant)!];
    const last = stretches.at(-1);
    if (last?.face === face) last.text += character;
    else stretches.push({ text: character, face });
  }
  return inRow(
    stretches.map((stretch) => {
      const run: Run = { ...stretch, size, at: [0, 0] };
      const { advance, high, low } = inkOf(run);
      return { width: advance, ascent: high, descent: -low, runs: [run], strokes: [] };
    }),
  );
}
