/** What a figure shows and how, as plain data. Project files hold these, so add to them, but change nothing. */
import type { StateKey } from '../studies/saved.ts';
import type { FieldRequest, PseudospectrumRequest } from '../studies/views/types.ts';
import type { SolidLook } from './solid/look.ts';

type Pair = readonly [number, number];

/** A study's newest run that has results, so that a figure follows its reruns; or, with `runId`, that one run. */
export interface RunChoice {
  readonly modelId: number;
  readonly study: string;
  readonly runId?: number;
}

export interface StateChoice extends RunChoice {
  readonly key: StateKey;
}

/** Two columns of a table in the project, drawn over a plot. */
export interface Overlay {
  readonly tableId: number;
  readonly x: number;
  readonly y: number;
  readonly xError?: number;
  readonly yError?: number;
  readonly label?: string;
  readonly joined?: boolean;
}

export interface DiagramPlot {
  readonly what: 'diagram';
  readonly runs: readonly RunChoice[];
  /** The `id` of a Quantity. */
  readonly x?: string;
  readonly y?: string;
  /** False leaves the points unlabelled. */
  readonly labels?: boolean;
  readonly overlays?: readonly Overlay[];
}

/** In one dimension a curve for each expression; without a domain, the entries of the state or mode. */
export interface FieldPlot extends Partial<FieldRequest> {
  readonly what: 'field';
  readonly state: StateChoice;
  /** Further curves, in one dimension. */
  readonly also?: readonly string[];
  /** Of a vector: the index of one component. Default: its magnitude. */
  readonly component?: number;
  /** Of a mode, in radians. */
  readonly phase?: number;
  readonly colourMap?: string;
  readonly range?: Pair;
  /** How many, or which. */
  readonly levels?: number | readonly number[];
  /** False gives contour lines on white. */
  readonly filled?: boolean;
  /** Default: a flow has streamlines, and any other field contours. */
  readonly contours?: boolean;
  readonly streamlines?: boolean;
  readonly arrows?: boolean;
  readonly mesh?: boolean;
  /** Revolves or extrudes it along the homogeneous directions. */
  readonly solid?: SolidLook;
  /** Without limits, shows all of a domain even if the state varies in only a small part of it. */
  readonly whole?: boolean;
}

export interface ProfilePlot extends FieldRequest {
  readonly what: 'profile';
  readonly state: StateChoice;
  readonly component?: number;
  readonly phase?: number;
  readonly line: readonly [Pair, Pair];
}

export interface SpectrumPlot {
  readonly what: 'spectrum';
  readonly state: StateChoice;
  /** Also those far to the left of the leading ones. */
  readonly all?: boolean;
  /** Computes a step's eigenvalues again, with error bars. */
  readonly refined?: boolean;
}

/** The real parts of the leading eigenvalues along a branch. */
export interface GrowthRatesPlot {
  readonly what: 'growth-rates';
  readonly state: StateChoice;
}

export interface PseudospectrumPlot extends Partial<PseudospectrumRequest> {
  readonly what: 'pseudospectrum';
  readonly state: StateChoice;
  /** The values of ε. */
  readonly levels?: readonly number[];
}

export interface ConvergencePlot {
  readonly what: 'convergence';
  readonly state: StateChoice;
  readonly quantity?: string;
  /** Default: the value. */
  readonly show?: 'value' | 'error';
}

/** Trajectories near a steady state, or that of a simulation. */
export interface PortraitPlot {
  readonly what: 'portrait';
  readonly state: StateChoice;
  readonly variables?: readonly [string, string];
  /** Adds the path along which this mode moves the state. */
  readonly mode?: FieldRequest['mode'];
  readonly phase?: number;
}

export interface SeriesPlot {
  readonly what: 'series';
  readonly state: StateChoice;
  readonly names?: readonly string[];
  readonly overlays?: readonly Overlay[];
}

/** The gain of a `growth` or `resolvent` study, with a curve for each run of a sweep. */
export interface GainPlot {
  readonly what: 'gain';
  /** With the key of one run of a sweep, that alone. */
  readonly state: StateChoice;
}

export type Plot =
  | DiagramPlot
  | FieldPlot
  | ProfilePlot
  | SpectrumPlot
  | GrowthRatesPlot
  | PseudospectrumPlot
  | ConvergencePlot
  | GainPlot
  | PortraitPlot
  | SeriesPlot;

export interface AxisSettings {
  /** Mathematics stands between dollar signs. */
  readonly title?: string;
  /** In the values themselves, also on a logarithmic axis. A null end follows the data. */
  readonly limits?: readonly [number | null, number | null];
  readonly log?: boolean;
}

export type LegendPlace = 'auto' | 'none' | 'top-left' | 'top-right' | 'bottom-left' | 'bottom-right' | 'above';

export interface FigurePanel {
  readonly plot: Plot;
  readonly title?: string;
  readonly x?: AxisSettings;
  readonly y?: AxisSettings;
  readonly colourTitle?: string;
  readonly legend?: LegendPlace;
  /** Other words for entries of the legend, by their own. An empty text drops the entry. */
  readonly legendLabels?: Readonly<Record<string, string>>;
  /** How many columns it takes. */
  readonly span?: number;
}

export interface Page {
  /** In millimetres. */
  readonly width: number;
  /** Null: what the panels need. */
  readonly height: number | null;
  /** In points. */
  readonly fontSize: number;
  readonly font: 'serif' | 'sans';
  /** `colour` is safe for the colour-blind. */
  readonly style: 'colour' | 'greyscale';
}

/** Panels fill the columns row by row. Several get the letters (a), (b), … */
export interface Figure extends Page {
  readonly columns: number;
  readonly panels: readonly FigurePanel[];
}

export const PRESETS = {
  column: { width: 85, height: null, fontSize: 8, font: 'serif' },
  'two-columns': { width: 174, height: null, fontSize: 8, font: 'serif' },
  slide: { width: 254, height: 143, fontSize: 16, font: 'sans' },
} as const satisfies Record<string, Omit<Page, 'style'>>;

export const POINTS_PER_MM = 72 / 25.4;

/** What a panel is called among several. */
export const letterOf = (index: number): string => String.fromCharCode(97 + index);

export type PictureFormat = 'svg' | 'pdf' | 'png';
