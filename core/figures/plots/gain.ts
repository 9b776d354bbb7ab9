import type { GainCurve, StudyResult } from '../../studies/result.ts';
import { rule, type Key } from '../chart/marks.ts';
import type { Mark, XY } from '../chart/scene.ts';
import { settingsOf, type Part } from '../chart/states.ts';
import { paddedRange } from '../chart/ticks.ts';
import type { Target } from '../chart/viewport.ts';
import type { Plot } from './convergence.ts';
import { styleOf } from './curves.ts';

type GainResult = Pick<StudyResult, 'gain' | 'time' | 'frequency' | 'errors' | 'curve'>;

/** A curve is drawn with about so many points, and its gaps with no more than `MOST_PIECES` each. */
const [POINTS, MOST_PIECES] = [1500, 12];
const SHOWN_DECADES = 8;

/** log₁₀ of the gain, by cubic Hermite interpolation. It breaks at `pole`, where the gain is infinite. */
function logCurve(places: readonly number[], { gain, slope }: GainCurve, pole: number | undefined): XY[] {
  const pieces = Math.min(MOST_PIECES, Math.ceil(POINTS / places.length));
  return places.flatMap((right, k): XY[] => {
    const end: XY = [right, Math.log10(gain[k])];
    if (k === 0) return [end];
    const left = places[k - 1];
    if (pole !== undefined && left < pole && pole < right) return [[pole, NaN], end];
    const rise = Math.log(gain[k] / gain[k - 1]);
    const [first, second] = [slope[k - 1], slope[k]].map((own) => own * (right - left) - rise);
    const between = Array.from({ length: pieces - 1 }, (_, piece): XY => {
      const s = (piece + 1) / pieces;
      const height = Math.log(gain[k - 1]) + s * rise + s * (1 - s) * ((1 - s) * first - s * second);
      return [left + s * (right - left), height / Math.LN10];
    });
    return [...between, end];
  });
}

/**
 * The gain against the time or the frequency; null without a curve. By default the scale is logarithmic for a
 * resolvent, and for growth that is largest at its end.
 */
export function gainPlot({ gain, time, frequency, errors, curve }: GainResult, logarithmic?: boolean): Plot | null {
  const name = curve?.time ? 'time' : 'frequency';
  const places = curve?.[name];
  if (!curve || !places || places.length < 2) return null;
  const place = time ?? frequency;
  const log = logarithmic ?? (name === 'frequency' || place === places.at(-1));
  const scale = (value: number): number => (log ? Math.log10(value) : value);
  // JSON turns an infinite gain into null.
  const peak: XY | null = place !== undefined && Number.isFinite(gain) ? [place, scale(gain as number)] : null;
  const pole = peak ? undefined : place;
  const points = logCurve(places, curve, pole).map(([x, y]): XY => [x, log ? y : 10 ** y]);
  const heights = curve.gain.map(scale);
  const top = Math.max(...heights);

  const marks: Mark[] = [
    ...(name === 'time' ? [rule('y', scale(1), { dash: 'dotted' })] : []),
    ...(pole === undefined ? [] : [rule('x', pole, { dash: 'dashed', ink: 'unstable' })]),
    { kind: 'line', points, ink: 'accent', width: 2 },
  ];
  if (peak) marks.push({ kind: 'marker', at: peak, shape: 'circle', size: 8, ink: 'text', label: 'peak' });
  const targets = places.map((at, k): Target => {
    const own = at === place ? errors : undefined;
    return {
      at: [at, heights[k]],
      title: at === place ? 'Peak' : 'Largest gain',
      ...(at === place && { pull: 7 }),
      rows: [
        { name, value: at, error: own?.[name] },
        { name: 'gain', value: curve.gain[k], error: own?.gain },
      ],
    };
  });
  return {
    scene: {
      x: { title: name === 'time' ? 'time' : 'angular frequency', range: paddedRange(places) },
      y: {
        title: 'energy gain',
        log,
        range: paddedRange([log ? Math.max(Math.min(...heights), top - SHOWN_DECADES) : 0, top]),
      },
      marks,
    },
    targets,
  };
}

export interface Gains extends Plot {
  readonly targets: readonly (Target & { readonly part: Part })[];
  /** Empty for a single curve. */
  readonly legend: readonly Key[];
}

/** The curves of a run, one for each combination of its sweep; null without any. */
export function gainsOf(parts: readonly Part[], logarithmic?: boolean): Gains | null {
  const log = logarithmic ?? parts.some(({ result }) => gainPlot(result)?.scene.y.log);
  const plots = parts.flatMap((part, index) => {
    const plot = gainPlot(part.result, log);
    return plot ? [{ ...plot, part, key: { label: settingsOf(part.set).join(', '), ...styleOf(index) } }] : [];
  });
  if (plots.length === 0) return null;
  const isSweep = parts.length > 1;
  const [x, y] = (['x', 'y'] as const).map((axis) => ({
    ...plots[0].scene[axis],
    range: paddedRange(
      plots.flatMap(({ scene }) => scene[axis].range),
      0,
    ),
  }));
  const restyled = (mark: Mark, { ink, dash }: Key): Mark => {
    if (mark.kind === 'marker') return { ...mark, ink, label: undefined };
    return mark.kind === 'line' && mark.ink === 'accent' ? { ...mark, ink, dash } : mark;
  };
  return {
    scene: {
      x,
      y,
      marks: plots.flatMap(({ scene, key }) => scene.marks.map((mark) => (isSweep ? restyled(mark, key) : mark))),
    },
    targets: plots.flatMap(({ targets, part, key }) => targets.map((own) => ({ ...own, part, note: key.label }))),
    legend: isSweep ? plots.map(({ key }) => key) : [],
  };
}
