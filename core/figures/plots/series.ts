/** A simulation's measures against time, and against each other. */
import type { StudyResult } from '../../studies/result.ts';
import type { Key } from '../chart/marks.ts';
import type { Line, Mark, Marker, Scene, XY } from '../chart/scene.ts';
import { SERIES } from '../chart/style.ts';
import { paddedRange } from '../chart/ticks.ts';
import { styleOf } from './curves.ts';

export interface SeriesPicture {
  readonly scene: Scene;
  readonly legend: Key[];
}

const SHOWN_AT_FIRST = 3;
/** A curve that travels this many times its own height is too busy to show dashes. */
const BUSY = 12;
const START = { shape: 'circle', ink: 'text', fill: 'surface' } as const;
const END = { shape: 'circle', ink: 'text' } as const;

/** The measures that a result has series of, the variables first. */
export const seriesNames = ({ series = {} }: StudyResult): string[] => Object.keys(series).filter((key) => key !== 't');

/** Those that the study asks to plot, or else the first few. */
export const defaultSeries = (result: StudyResult): string[] =>
  result.plot ?? seriesNames(result).slice(0, SHOWN_AT_FIRST);

/** The axes of a phase portrait. A single measure is drawn against time. */
export function defaultPlane(result: StudyResult): [string, string] {
  const [x = 't', y] = [...new Set([...(result.plot ?? []), ...seriesNames(result)])] as (string | undefined)[];
  return y === undefined ? ['t', x] : [x, y];
}

function column({ series }: StudyResult, name: string): readonly number[] {
  if (!series) throw new Error('Only a simulation has a time series.');
  if (Object.hasOwn(series, name)) return series[name];
  throw new Error(`The simulation has no measure "${name}".`);
}

function pointsOf(xs: readonly number[], ys: readonly number[]): XY[] {
  return xs.map((x, i) => (Number.isFinite(x) && Number.isFinite(ys[i]) ? [x, ys[i]] : [NaN, NaN]));
}

/** A run that blew up ends in values that would flatten all before them, so its last hundredth sets no range. */
function inView(result: StudyResult, values: readonly number[]): readonly number[] {
  if (result.status !== 'failed') return values;
  const times = column(result, 't');
  const limit = times[0] + 0.99 * (times[times.length - 1] - times[0]);
  return values.filter((_, i) => times[i] <= limit);
}

function isBusy(values: readonly number[]): boolean {
  const [low, high] = paddedRange(values, 0);
  const travel = values.reduce((sum, value, i) => sum + (Math.abs(value - values[i - 1]) || 0), 0);
  return travel > BUSY * (high - low);
}

export function seriesScene(result: StudyResult, names: readonly string[] = defaultSeries(result)): SeriesPicture {
  const times = column(result, 't');
  const columns = names.map((name) => column(result, name));
  const isFine = columns.some(isBusy);
  const lookOf = (k: number): ReturnType<typeof styleOf> =>
    isFine && k < SERIES.length ? { ...styleOf(k), dash: 'solid' } : styleOf(k);
  const marks = columns.map((values, k): Line => ({
    kind: 'line',
    points: pointsOf(times, values),
    ...lookOf(k),
    ...(isFine && { width: 1 }),
  }));
  return {
    scene: {
      x: { title: 't', range: paddedRange(times, 0) },
      y: {
        title: names.length <= SHOWN_AT_FIRST ? names.join(', ') : '',
        range: paddedRange(columns.flatMap((values) => inView(result, values))),
      },
      marks,
    },
    legend: names.length > 1 ? names.map((label, k) => ({ label, ...lookOf(k) })) : [],
  };
}

export function trajectoryScene(
  result: StudyResult,
  variables: readonly [string, string] = defaultPlane(result),
): SeriesPicture {
  const columns = variables.map((name) => column(result, name));
  const points = pointsOf(columns[0], columns[1]);
  const [x, y] = columns.map((values, k) => ({ title: variables[k], range: paddedRange(inView(result, values)) }));
  const marker = (at: XY | undefined, style: Pick<Marker, 'shape' | 'ink' | 'fill'>): Mark[] =>
    at && !Number.isNaN(at[0]) ? [{ kind: 'marker', at, size: 7, ...style }] : [];
  const path: Line = { kind: 'line', points, ink: styleOf(0).ink, width: 1.25 };
  return {
    scene: { x, y, marks: [path, ...marker(points.at(0), START), ...marker(points.at(-1), END)] },
    legend: [
      { label: 'start', ...START },
      { label: 'end', ...END },
    ],
  };
}
