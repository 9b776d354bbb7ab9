/** The inks of the screen as colours for paper. */
import type { Ink } from '../chart/scene.ts';
import { SERIES } from '../chart/style.ts';
import type { Page } from '../figure.ts';
import { FigureError } from './sheet.ts';

export const [BLACK, WHITE] = ['#000000', '#ffffff'];

/** Okabe and Ito's colours, which stay distinct in the common kinds of colour blindness. */
const SAFE = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', BLACK];
const GREYS = [BLACK, '#8c8c8c', '#4d4d4d'];

/** In colour, and in grey. */
const THEME = new Map<Ink, readonly [string, string]>([
  ['text', [BLACK, BLACK]],
  ['textMuted', ['#666666', '#666666']],
  ['surface', [WHITE, WHITE]],
  ['border', ['#b3b3b3', '#b3b3b3']],
  ['gridLine', ['#e0e0e0', '#e0e0e0']],
  ['stable', [SAFE[0], BLACK]],
  ['unstable', [SAFE[1], BLACK]],
  ['good', [SAFE[2], GREYS[2]]],
  ...SERIES.map((ink, index): [Ink, [string, string]] => [ink, [SAFE[index], GREYS[index % GREYS.length]]]),
]);

/** The sRGB value, from 0 to 1, of the grey with the same luminance. */
export function lightness(colour: string): number {
  const [red, green, blue] = [1, 3, 5]
    .map((start) => parseInt(colour.slice(start, start + 2), 16) / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  const luminance = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  return luminance <= 0.0031308 ? 12.92 * luminance : 1.055 * luminance ** (1 / 2.4) - 0.055;
}

export function printColour(ink: Ink, style: Page['style']): string {
  const own = THEME.get(ink);
  if (own) return own[style === 'colour' ? 0 : 1];
  if (!/^#[\da-f]{6}$/i.test(ink)) throw new FigureError(`The colour “${ink}” is not known. Write it as #rrggbb.`);
  if (style === 'colour') return ink;
  const grey = Math.round(255 * lightness(ink));
  return `#${grey.toString(16).padStart(2, '0').repeat(3)}`;
}
