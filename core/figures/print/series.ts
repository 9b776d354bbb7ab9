/** Tells curves apart without colour. Dashes may stand for stability, so they are left alone, and symbols are added. */
import type { Ink, Mark, Shape } from '../chart/scene.ts';
import { SERIES } from '../chart/style.ts';
import type { Emblem } from './symbols.ts';

/** `phase` staggers the symbols of curves that run together. */
export type Badges = ReadonlyMap<Ink, Emblem & { readonly phase: number }>;

/** Small, and unlike the symbols of special points where they can be. The first curve needs none. */
const LOOKS: readonly (readonly [Shape, isOpen: boolean])[] = [
  ['circle', true],
  ['triangle', false],
  ['cross', false],
  ['diamond', true],
  ['square', false],
  ['triangle', true],
];

export function badgesFor(marks: readonly Mark[]): Badges {
  const lines = marks.filter((mark) => mark.kind === 'line').filter(({ ink }) => SERIES.includes(ink));
  const inks = [...new Set(lines.map(({ ink }) => ink))];
  const looks = new Set(lines.map(({ ink, dash = 'solid' }) => `${ink} ${dash}`));
  const dashes = new Set(lines.map(({ dash = 'solid' }) => dash));
  if (looks.size === inks.length && dashes.size === inks.length) return new Map();
  return new Map(
    inks.slice(1).map((ink, index) => {
      const [shape, isOpen] = LOOKS[index];
      return [ink, { shape, size: 5.5, ink, fill: isOpen ? 'surface' : ink, phase: (index + 1) / inks.length }];
    }),
  );
}
