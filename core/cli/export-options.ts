/** What `onset export` can be told. A flag and the key of a figure's description are the same option. */
import { SHAPES } from '../figures/field/shapes.ts';
import { PRESETS } from '../figures/figure.ts';
import { SOLID_STYLES } from '../figures/solid/look.ts';
import {
  counting,
  inUnit,
  limits,
  number,
  numbers,
  onOff,
  oneOf,
  refuse,
  slice,
  text,
  whole,
  words,
} from './export-values.ts';

const PLOTS = [
  'diagram',
  'field',
  'spectrum',
  'pseudospectrum',
  'profile',
  'growth-rates',
  'gain',
  'convergence',
  'portrait',
  'series',
] as const;
const DATA = ['table', 'branches', 'methods', 'state', 'jacobian', 'mass'] as const;

export type What = (typeof PLOTS)[number] | (typeof DATA)[number];

export const isPlot = (what: What): what is (typeof PLOTS)[number] => PLOTS.some((plot) => plot === what);

export interface Setting<Value = unknown> {
  /** Its placeholder in the help; none for a switch. */
  readonly value?: string;
  readonly help: string;
  readonly parse: (text: string) => Value;
  readonly repeats?: true;
  /** Of a switch that may be on by default, and so has a form with `no-`. */
  readonly negates?: true;
  /** Default: whatever is exported. */
  readonly suits?: readonly What[];
}

const SAMPLED = ['field', 'profile'] as const;
const OVERLAID = ['diagram', 'series'] as const;
const OF_A_STATE = [...PLOTS.slice(1), 'state', 'jacobian', 'mass'] as const;

export const CHOICE = {
  what: {
    value: 'kind',
    help: `${[...PLOTS, ...DATA].join(', ')} (default: by the extension and the study)`,
    parse: oneOf(...PLOTS, ...DATA),
  },
  study: {
    value: 'name',
    help: 'its newest run (default: the only study); repeatable for a diagram',
    parse: text,
    repeats: true,
  },
  model: { value: 'name', help: 'the model with this name or number', parse: text },
  run: { value: 'number', help: 'this very run, as numbered by --list', parse: counting },
  point: { value: 'label', help: 'a labelled point, such as H1 (default: the final state)', parse: text },
  step: { value: 'number', help: 'a step of the branch, in place of a point', parse: whole, suits: OF_A_STATE },
  member: { value: 'which', help: 'of a sweep: a number from 1, or name=value,…', parse: text, suits: OF_A_STATE },
  mode: {
    value: 'number',
    help: "the mode with this number in the spectrum, or 'critical'",
    parse: (value: string): number | 'critical' => (value === 'critical' ? value : counting(value)),
    suits: [...SAMPLED, 'portrait', 'state'],
  },
  shape: { value: 'kind', help: SHAPES.join(', '), parse: oneOf(...SHAPES), suits: [...SAMPLED, 'state'] },
} as const satisfies Record<string, Setting>;

export const CONTENT = {
  x: { value: 'name', help: 'the quantity across', parse: text, suits: ['diagram', 'portrait'] },
  y: {
    value: 'name',
    help: 'the quantity up; repeatable for a series',
    parse: text,
    repeats: true,
    suits: ['diagram', 'portrait', 'series', 'convergence'],
  },
  expression: {
    value: 'text',
    help: 'what to draw, such as curl(u); repeatable in one dimension',
    parse: text,
    repeats: true,
    suits: SAMPLED,
  },
  component: { value: 'axis', help: 'of a vector (default: its magnitude)', parse: text, suits: SAMPLED },
  phase: { value: 'radians', help: 'of a mode', parse: number, suits: [...SAMPLED, 'portrait'] },
  slice: { value: 'axis=share', help: 'in three dimensions, the plane, such as z=0.5', parse: slice, suits: SAMPLED },
  line: { value: 'x0,y0,x1,y1', help: 'the ends of a profile', parse: numbers(4), suits: ['profile'] },
  levels: {
    value: 'list',
    help: 'contour levels or their number; of a pseudospectrum, the values of ε',
    parse: (value: string): number[] => words(value).map(number),
    suits: ['field', 'pseudospectrum'],
  },
  range: { value: 'low,high', help: 'of the colours', parse: numbers(2), suits: ['field'] },
  colourMap: { value: 'name', help: 'of a field', parse: text, suits: ['field'] },
  contours: { help: 'draw contour lines', parse: onOff, negates: true, suits: ['field'] },
  streamlines: { help: 'draw streamlines', parse: onOff, negates: true, suits: ['field'] },
  arrows: { help: 'draw arrows', parse: onOff, suits: ['field'] },
  mesh: { help: 'draw the elements', parse: onOff, suits: ['field'] },
  whole: { help: 'show all of a large domain', parse: onOff, suits: ['field'] },
  unfilled: { help: 'leave out the colours', parse: onOff, suits: ['field'] },
  solid: {
    value: 'style',
    help: `revolve or extrude it: ${SOLID_STYLES.join(', ')}`,
    parse: oneOf(...SOLID_STYLES),
    suits: ['field'],
  },
  isolevel: { value: 'share', help: 'of a solid, within the range (default: 0.4)', parse: number, suits: ['field'] },
  wavelengths: { value: 'n', help: 'of a solid: how many to draw', parse: number, suits: ['field'] },
  cutaway: { help: 'cut a part of a solid away', parse: onOff, negates: true, suits: ['field'] },
  camera: { value: 'azimuth,elevation', help: 'in degrees (default: 30,25)', parse: numbers(2), suits: ['field'] },
  zoom: { value: 'factor', help: 'of a solid', parse: number, suits: ['field'] },
  unlabelled: { help: 'leave out the labels of points', parse: onOff, suits: ['diagram'] },
  all: { help: 'fit all eigenvalues, not only the rightmost', parse: onOff, suits: ['spectrum'] },
  region: {
    value: 're0,re1,im0,im1',
    help: 'where to compute a pseudospectrum',
    parse: numbers(4),
    suits: ['pseudospectrum'],
  },
  grid: { value: 'columns,rows', help: 'at how many points', parse: numbers(2), suits: ['pseudospectrum'] },
  cayley: { help: 'in the plane of the Cayley transform', parse: onOff, suits: ['pseudospectrum'] },
  overlay: {
    value: 'file',
    help: 'data from a CSV file, or a table of the project (repeatable)',
    parse: text,
    repeats: true,
    suits: OVERLAID,
  },
  overlayColumns: {
    value: 'x,y[,dy[,dx]]',
    help: 'names or numbers of its columns, for each overlay in turn',
    parse: words,
    repeats: true,
    suits: OVERLAID,
  },
  overlayLabel: {
    value: 'text',
    help: 'its entry in the legend, likewise',
    parse: text,
    repeats: true,
    suits: OVERLAID,
  },
  joined: { help: 'draw overlays as lines', parse: onOff, suits: OVERLAID },
} as const satisfies Record<string, Setting>;

export const AXES = {
  xlim: { value: 'low,high', help: 'limits; an empty end follows the data', parse: limits, suits: PLOTS },
  ylim: { value: 'low,high', help: 'likewise', parse: limits, suits: PLOTS },
  log: { value: 'axes', help: 'x, y or xy', parse: oneOf('x', 'y', 'xy'), suits: PLOTS },
  xlabel: { value: 'text', help: 'with mathematics between dollar signs', parse: text, suits: PLOTS },
  ylabel: { value: 'text', help: 'likewise', parse: text, suits: PLOTS },
  colourLabel: { value: 'text', help: 'of the colour bar', parse: text, suits: PLOTS },
  title: { value: 'text', help: 'above the plot', parse: text, suits: PLOTS },
  legend: {
    value: 'place',
    help: 'auto, none, above, or a corner such as top-left',
    parse: oneOf('auto', 'none', 'above', 'top-left', 'top-right', 'bottom-left', 'bottom-right'),
    suits: PLOTS,
  },
  rename: {
    value: 'old=new',
    help: 'other words for an entry of the legend (repeatable)',
    parse: (value: string): string => (value.includes('=') ? value : refuse('Write old=new.')),
    repeats: true,
    suits: PLOTS,
  },
} as const satisfies Record<string, Setting>;

export const PAGE = {
  preset: {
    value: 'name',
    help: `${Object.keys(PRESETS).join(', ')} (default: column)`,
    parse: oneOf(...(Object.keys(PRESETS) as (keyof typeof PRESETS)[])),
    suits: PLOTS,
  },
  width: { value: 'mm', help: 'of the figure', parse: inUnit('mm'), suits: PLOTS },
  height: { value: 'mm', help: 'of the figure (default: what it needs)', parse: inUnit('mm'), suits: PLOTS },
  fontSize: { value: 'pt', help: 'of the labels', parse: inUnit('pt'), suits: PLOTS },
  font: { value: 'kind', help: 'serif or sans', parse: oneOf('serif', 'sans'), suits: PLOTS },
  style: {
    value: 'kind',
    help: 'colour, which is safe for the colour-blind, or greyscale',
    parse: (value: string): 'colour' | 'greyscale' =>
      oneOf('colour', 'greyscale')(value.replace('color', 'colour').replace('gray', 'grey')),
    suits: PLOTS,
  },
  columns: { value: 'n', help: 'panels side by side', parse: counting, suits: PLOTS },
  dpi: { value: 'n', help: 'of a PNG', parse: counting, suits: PLOTS },
} as const satisfies Record<string, Setting>;

export const PANEL = { ...CHOICE, ...CONTENT, ...AXES };

/** What is parsed, by the name of its setting. */
export type Given<Settings extends Record<string, Setting>> = {
  readonly [Name in keyof Settings]?: Settings[Name] extends { repeats: true }
    ? readonly ReturnType<Settings[Name]['parse']>[]
    : ReturnType<Settings[Name]['parse']>;
};

/** Only a description has several panels, and so a use for this. */
export const SPAN = { span: { help: 'the columns that a panel takes', parse: counting } } as const;

export type PanelOptions = Given<typeof PANEL & typeof SPAN>;
export type PageOptions = Given<typeof PAGE>;

export const spelled = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
