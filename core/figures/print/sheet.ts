/** A figure with its data in place: all that printing needs. In its texts, mathematics stands between dollar signs. */
import type { Key } from '../chart/marks.ts';
import type { Ink, Scene } from '../chart/scene.ts';
import type { LegendPlace, Page } from '../figure.ts';

export interface ColourBar {
  readonly title: string;
  /** Ascending; one more than the inks. */
  readonly levels: readonly number[];
  readonly inks: readonly Ink[];
  /** The levels are log₁₀ of the values. */
  readonly log?: boolean;
  /** Whether values lie below the first level, and above the last. */
  readonly beyond?: readonly [boolean, boolean];
}

export interface Chart {
  /** Its sizes in pixels are those for a font of 12 pixels, and scale with the font. */
  readonly scene: Scene;
  /** The frame takes the shape of the ranges, as for a field. Otherwise an isometric scene widens one of them. */
  readonly fitted?: boolean;
  readonly title?: string;
  readonly legend: readonly Key[];
  readonly legendPlace?: LegendPlace;
  readonly colourBar?: ColourBar;
  readonly span?: number;
}

export interface Sheet extends Page {
  /** For the file's metadata. */
  readonly title: string;
  readonly columns: number;
  readonly charts: readonly Chart[];
}

/** A sheet that cannot be printed as asked. The message says what to change. */
export class FigureError extends Error {}
