import type { Table } from '../../formats/table.ts';
import type { Size } from '../chart/layout.ts';
import type { Key } from '../chart/marks.ts';
import type { FigurePanel } from '../figure.ts';
import type { Chart } from '../print/sheet.ts';
import type { FigureSource } from './source.ts';

/** What a plot is drawn with. */
export interface Context {
  readonly source: FigureSource;
  readonly panel: FigurePanel;
  readonly greyscale: boolean;
  /** Roughly the room within the axes, in the pixels of a scene. Arrows are spaced by it. */
  readonly size: Size;
  readonly warn: (message: string) => void;
}

/** Its label is plain text, as the window shows it. */
export interface Entry extends Key {
  readonly typeset?: string;
}

/** A plot before its panel's settings. The titles of its axes are typeset. */
export interface Drawing extends Pick<Chart, 'scene' | 'fitted' | 'title' | 'colourBar'> {
  readonly legend: readonly Entry[];
  /** Its vertical axis fits what the horizontal limits leave in view. */
  readonly refits?: boolean;
  readonly table: () => Table | Promise<Table>;
}
