/** Applies a panel's settings to the axes of a scene. */
import type { Axis, Mark, Marker, Scene, XY } from '../chart/scene.ts';
import { paddedRange, shortNumber, type Range } from '../chart/ticks.ts';
import type { AxisSettings, FigurePanel } from '../figure.ts';
import { CONSTANT } from '../plots/diagram.ts';
import { FigureError } from '../print/sheet.ts';
import type { Drawing } from './drawing.ts';
import { heightsWithin, pointsOf } from './extents.ts';

type Name = 'x' | 'y';

const INDEX = { x: 0, y: 1 } as const;
const FLAT = 1e-4;
const WORDS = { x: 'horizontal', y: 'vertical' } as const;

const withCoordinate = ([x, y]: XY, axis: Name, value: number): XY => (axis === 'x' ? [value, y] : [x, value]);

/** On another scale a bar is no longer as long on both sides. */
function rescaledMarker(marker: Marker, axis: Name, scale: (value: number) => number): Mark[] {
  const { at, error = [0, 0], bounds } = marker;
  const [value, reach] = [at[INDEX[axis]], error[INDEX[axis]]];
  if (!Number.isFinite(scale(value))) return [];
  const ends = reach > 0 ? { [axis]: [scale(value - reach), scale(value + reach)] } : {};
  return [
    {
      ...marker,
      at: withCoordinate(at, axis, scale(value)),
      error: withCoordinate(error, axis, 0),
      bounds: { ...bounds, ...ends },
    },
  ];
}

function rescaled(scene: Scene, axis: Name, log: boolean, warn: (message: string) => void): Scene {
  if (scene.isometric) throw new FigureError('A plot with a true aspect ratio cannot have a logarithmic axis.');
  const toLog = (value: number): number => (value > 0 ? Math.log10(value) : value <= 0 ? -Infinity : NaN);
  const scale = log ? toLog : (value: number): number => (Number.isFinite(value) ? 10 ** value : value);
  const values = scene.marks.flatMap(pointsOf).map((point) => scale(point[INDEX[axis]]));
  if (!values.some(Number.isFinite)) {
    throw new FigureError(`No value on the ${WORDS[axis]} axis is positive, so it cannot be logarithmic.`);
  }
  if (!values.every(Number.isFinite))
    warn(`The logarithmic ${WORDS[axis]} axis leaves out values that are not positive.`);
  const range = paddedRange(values);

  const move = (point: XY): XY => withCoordinate(point, axis, scale(point[INDEX[axis]]));
  const moveOrBreak = (point: XY): XY =>
    Number.isFinite(point[INDEX[axis]]) && !Number.isFinite(move(point)[INDEX[axis]]) ? [NaN, NaN] : move(point);
  const marks = scene.marks.flatMap((mark): Mark[] => {
    switch (mark.kind) {
      case 'marker':
        return rescaledMarker(mark, axis, scale);
      case 'line':
        return [{ ...mark, points: mark.points.map(moveOrBreak) }];
      case 'area':
        return [{ ...mark, rings: mark.rings.map((ring) => ring.map(move)) }];
      case 'caption':
        return [{ ...mark, places: mark.places.map(move) }];
    }
  });
  return { ...scene, [axis]: { ...scene[axis], log, range }, marks };
}

function limited({ range, log }: Axis, axis: Name, limits: AxisSettings['limits'] = [null, null]): Range {
  if (log && limits.some((limit) => limit !== null && limit <= 0)) {
    throw new FigureError(`The limits of the logarithmic ${WORDS[axis]} axis must be positive.`);
  }
  const [low, high] = limits.map((limit, end) => (limit === null ? range[end] : log ? Math.log10(limit) : limit));
  if (low < high) return [low, high];
  const [from, to] = range.map((end) => shortNumber(log ? 10 ** end : end, 3));
  throw new FigureError(`The limits of the ${WORDS[axis]} axis leave no room. Its values run from ${from} to ${to}.`);
}

/** Where what is in view is all but flat, fitting it would only magnify its errors. */
function refitted({ marks, x, y: { range } }: Scene): Range {
  const heights = heightsWithin(marks, x.range);
  const [low, high] = paddedRange(heights, undefined, CONSTANT);
  return heights.length > 0 && high - low > FLAT * (range[1] - range[0]) ? [low, high] : range;
}

export function withAxes(
  { scene: plain, refits }: Drawing,
  panel: FigurePanel,
  warn: (message: string) => void,
): Scene {
  return (['x', 'y'] as const).reduce((before, axis) => {
    const wasLog = before[axis].log ?? false;
    const { title = before[axis].title, limits, log = wasLog } = panel[axis] ?? {};
    const scene = log === wasLog ? before : rescaled(before, axis, log, warn);
    const isCut = axis === 'y' && refits && panel.x?.limits?.some((limit) => limit !== null);
    const own = { ...scene[axis], title, ...(isCut && { range: refitted(scene) }) };
    return { ...scene, [axis]: { ...own, range: limited(own, axis, limits) } };
  }, plain);
}
