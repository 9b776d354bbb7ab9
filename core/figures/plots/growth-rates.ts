import { POINT_SYMBOLS, rule, unstableSide } from '../chart/marks.ts';
import type { Line, Marker, Scene, XY } from '../chart/scene.ts';
import { isCritical, variedAmong } from '../chart/states.ts';
import type { State } from '../chart/states.ts';
import { paddedRange } from '../chart/ticks.ts';
import type { Range } from '../chart/ticks.ts';
import type { Target } from '../chart/viewport.ts';
import { rightmostFirst } from './spectrum.ts';

export interface GrowthTarget extends Target {
  readonly state: State;
}

export interface Growth {
  readonly scene: Scene;
  readonly targets: readonly GrowthTarget[];
}

const MOST_CURVES = 12;

/** Both sides of zero. Where a branch runs away its growth rate explodes, and would flatten the crossings. */
function rangeOf(leading: readonly number[]): Range {
  const quartile = leading.map(Math.abs).sort((a, b) => a - b)[leading.length >> 2];
  const low = Math.min(...leading);
  const high = Math.min(Math.max(...leading), 10 * Math.max(-low, quartile));
  const size = Math.max(-low, high);
  return paddedRange([low, high, -0.5 * size, 0.15 * size]);
}

/**
 * The real parts along a branch. The k-th curve joins the k-th largest of each step, which is continuous
 * even where eigenvalues overtake each other or merge into a pair. Null without eigenvalues.
 */
export function growthAlong(branch: readonly State[], selected?: State): Growth | null {
  const name = variedAmong(branch);
  const steps = branch.flatMap((state) =>
    state.eigenvalues?.length ? [{ state, values: rightmostFirst(state.eigenvalues) }] : [],
  );
  if (name === undefined || steps.length === 0) return null;
  const along = (state: State): number => state.parameters[name];
  const count = Math.min(MOST_CURVES, Math.max(...steps.map(({ values }) => values.length)));
  const curves = Array.from({ length: count }, (_, rank): Line => {
    const points = steps.map(({ state, values }): XY => [along(state), values.at(rank)?.re ?? NaN]);
    return { kind: 'line', points, ...(rank === 0 ? { ink: 'accent', width: 2 } : { ink: 'textMuted', width: 1 }) };
  });
  const points = branch.filter(isCritical);
  const markers = points.map((state): Marker => ({
    kind: 'marker',
    at: [along(state), 0],
    label: state.label,
    ...POINT_SYMBOLS[state.type ?? 'mark'],
  }));

  const targetOf = (state: State, rate: number, frequency: number | undefined, pull: number): GrowthTarget => ({
    state,
    pull,
    at: [along(state), rate],
    title: state.title,
    rows: [
      { name, value: along(state), error: state.errors[name] },
      { name: 'growth rate', value: rate },
      ...(frequency ? [{ name: 'frequency', value: Math.abs(frequency), error: state.errors.frequency }] : []),
    ],
  });

  return {
    scene: {
      x: { title: name, range: paddedRange(branch.map(along)) },
      y: { title: 'growth rate, Re λ', range: rangeOf(steps.map(({ values }) => values[0].re)) },
      marks: [
        ...unstableSide('y'),
        ...curves.toReversed(),
        ...markers,
        ...(selected ? cursorAt(along(selected), selected) : []),
      ],
    },
    targets: [
      ...points.map((state) => targetOf(state, 0, state.frequency, 7)),
      ...steps.flatMap(({ state, values }) => values.slice(0, count).map(({ re, im }) => targetOf(state, re, im, 0))),
    ],
  };
}

/** A branch may pass a value more than once, so dots say which passage is meant. */
function cursorAt(value: number, state: State): (Line | Marker)[] {
  const rates = state.eigenvalues?.slice(0, MOST_CURVES).map(({ re }) => re) ?? [];
  const dots = rates.map((rate): Marker => ({
    kind: 'marker',
    at: [value, rate],
    shape: 'circle',
    size: 5,
    ink: 'accent',
  }));
  return [rule('x', value, { ink: 'accent', opacity: 0.6 }), ...dots];
}
