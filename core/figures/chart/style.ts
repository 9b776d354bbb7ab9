import type { Dash, Ink, Shape } from './scene.ts';

/** The theme's tokens by name. */
export type Colours = Readonly<Record<string, string>>;

export const FONT_FAMILY = "'Inter Variable', system-ui, sans-serif";

export const colourOf = (ink: Ink, colours: Colours): string => colours[ink] ?? ink;

export const DASHES: Record<Dash, number[]> = { solid: [], dashed: [6, 4], dotted: [1.5, 3] };

/** SVG paths that fill the square from −1 to 1. */
export const SHAPES: Record<Shape, string> = {
  circle: 'M-1 0A1 1 0 1 0 1 0A1 1 0 1 0 -1 0Z',
  square: 'M-1 -1H1V1H-1Z',
  diamond: 'M0 -1L1 0L0 1L-1 0Z',
  triangle: 'M0 -1L1 1H-1Z',
  cross: 'M-1 -1L1 1M-1 1L1 -1',
};

/** For curves that only need telling apart. They read on light and on dark. */
export const SERIES: readonly Ink[] = ['accent', '#1f9e89', '#b267d6', '#c9930a', '#dd5f97', '#6f9a2e', '#2a9fc9'];

export const seriesInk = (index: number): Ink => SERIES[index % SERIES.length];
