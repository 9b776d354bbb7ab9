import type { PseudospectrumGrid } from '../../studies/result.ts';
import { nearestTo, rectangle, rule, selectionRing } from '../chart/marks.ts';
import type { Caption, Ink, Line, Mark, Marker, Scene, XY } from '../chart/scene.ts';
import type { Complex } from '../chart/states.ts';
import type { ModeTarget } from './spectrum.ts';
import { contoursOf, levelAt, levelsOf } from './level-sets.ts';

export interface Abscissa {
  readonly epsilon: number;
  readonly value: number;
}

/** From large ε, which fades into the page, to small. Lightness runs one way in even steps. */
const RAMPS = {
  light: ['#fbfdf6', '#cfebd5', '#98d7cb', '#68b9cf', '#5496cd', '#4f73bf'],
  dark: ['#1a1e28', '#232f4d', '#264a70', '#276987', '#2c8a92', '#4aab93'],
};

export function shade(share: number, isDark: boolean): Ink {
  const stops = RAMPS[isDark ? 'dark' : 'light'];
  const position = share * (stops.length - 1);
  const index = Math.min(Math.floor(position), stops.length - 2);
  const channels = [1, 3, 5].map((start) => {
    const [from, to] = [stops[index], stops[index + 1]].map((stop) => parseInt(stop.slice(start, start + 2), 16));
    return Math.round(from + (to - from) * (position - index));
  });
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

/** Places along a contour, first those on a ray from the middle so that the labels line up like a scale. */
function captionOn(outline: readonly XY[], text: string, { re, im }: PseudospectrumGrid): Caption {
  const offRay = ([x, y]: XY): number =>
    Math.abs(Math.atan2((y - im[0]) / (im[1] - im[0]) - 0.5, (x - re[0]) / (re[1] - re[0]) - 0.5) - 0.9);
  const places = outline.filter(([x]) => !Number.isNaN(x)).sort((a, b) => offRay(a) - offRay(b));
  return { kind: 'caption', text, places, ink: 'text' };
}

const UNIT_CIRCLE = Array.from({ length: 721 }, (_, k): XY => [
  Math.cos((k * Math.PI) / 360),
  Math.sin((k * Math.PI) / 360),
]);

/** The contours over their fill, the boundary of stability and the eigenvalues. `epsilons` replace the usual levels. */
export function pseudospectrumScene(
  grid: PseudospectrumGrid,
  abscissae: readonly Abscissa[],
  isDark: boolean,
  epsilons?: readonly number[],
): Scene {
  const levels = (epsilons?.map(levelAt) ?? levelsOf(grid)).sort((a, b) => b.value - a.value);
  const asked = abscissae.map(({ epsilon }) => levelAt(epsilon));
  const isAsked = (level: number): boolean => asked.some(({ value }) => Math.abs(value - level) < 1e-9);
  const all = [
    ...levels,
    ...asked.filter(({ value }) => !levels.some((level) => Math.abs(level.value - value) < 1e-9)),
  ];
  const contours = contoursOf(
    grid,
    all.map(({ value }) => value),
  );
  const fills = [[rectangle(grid.re, grid.im)], ...levels.map((_, k) => contours[k].rings)].map((rings, k): Mark => ({
    kind: 'area',
    rings,
    ink: shade(k / Math.max(levels.length, 1), isDark),
  }));
  const lines = contours.map(({ outline }, k): Line => ({
    kind: 'line',
    points: outline,
    ink: 'text',
    ...(isAsked(all[k].value) ? { width: 1.4, opacity: 0.85 } : { width: 0.8, opacity: 0.4 }),
  }));
  const edge = { ink: 'unstable', width: 1.25, dash: 'dashed' } as const;
  const letter = grid.cayley ? 'μ' : 'λ';
  return {
    x: { title: `Re ${letter}`, range: grid.re },
    y: { title: `Im ${letter}`, range: grid.im },
    isometric: grid.cayley !== undefined,
    marks: [
      ...fills,
      ...lines,
      grid.cayley ? { kind: 'line', points: UNIT_CIRCLE, ...edge } : rule('x', 0, edge),
      ...(grid.cayley ? [] : abscissae.map(({ value }) => rule('x', value, { ink: 'text', dash: 'dotted' }))),
      ...grid.eigenvalues.map(({ re, im }): Marker => ({
        kind: 'marker',
        at: [re, im],
        shape: 'circle',
        size: 3,
        ink: 'text',
      })),
      ...contours.map(({ outline }, k) => captionOn(outline, all[k].label, grid)).toReversed(),
    ],
  };
}

/** Undoes μ = (λ − zero)/(λ − pole): λ = pole + (pole − zero)/(μ − 1). */
function eigenvalueAt({ cayley }: PseudospectrumGrid, { re, im }: Complex): Complex {
  if (cayley === undefined) return { re, im };
  const scale = (cayley.pole - cayley.zero) / ((re - 1) ** 2 + im ** 2);
  return { re: cayley.pole + scale * (re - 1), im: -scale * im || 0 };
}

export function eigenvalueTargets(grid: PseudospectrumGrid): ModeTarget[] {
  return grid.eigenvalues
    .map((drawn): ModeTarget => {
      const mode = eigenvalueAt(grid, drawn);
      const rows = [
        { name: 'growth rate', value: mode.re },
        { name: 'frequency', value: mode.im },
        ...(grid.cayley ? [{ name: '|μ|', value: Math.hypot(drawn.re, drawn.im) }] : []),
      ];
      return {
        at: [drawn.re, drawn.im],
        mode,
        title: grid.projection ? 'Eigenvalue of the projection' : 'Eigenvalue',
        rows,
      };
    })
    .filter(({ mode }) => Number.isFinite(mode.re));
}

export function modeRing(targets: readonly ModeTarget[], mode: Complex | undefined): Marker[] {
  const modes = targets.map(({ mode: own, at }) => ({ ...own, at }));
  const chosen = mode && nearestTo(modes, mode);
  return chosen ? [{ ...selectionRing(chosen.at), size: 14, ink: 'text' }] : [];
}
