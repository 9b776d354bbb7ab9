import type { ConvergenceRow } from '../../studies/result.ts';
import { EVERYWHERE, rectangle, rule } from '../chart/marks.ts';
import type { Key } from '../chart/marks.ts';
import type { Axis, Mark, Marker, Scene, XY } from '../chart/scene.ts';
import type { State } from '../chart/states.ts';
import { paddedRange } from '../chart/ticks.ts';
import type { Target } from '../chart/viewport.ts';

export interface Plot {
  readonly scene: Scene;
  readonly targets: readonly Target[];
}

export interface Convergence {
  readonly value: Plot;
  /** Null where every error is zero. */
  readonly error: Plot | null;
  readonly final: { readonly value: number; readonly error: number };
}

const MARGIN = 100;
const ESTIMATE = { shape: 'circle', ink: 'accent' } as const;
const DISTANCE = { shape: 'square', ink: 'textMuted', fill: 'surface' } as const;

export const CONVERGENCE_KEYS: readonly Key[] = [
  { label: 'value and estimated error', ...ESTIMATE },
  { label: 'distance from the last value', ...DISTANCE },
];

/** What the last grid gave, with a located parameter or the eigenvalues before the measures. */
export function convergingQuantities({ convergence = [], parameters, measures }: State): string[] {
  const values = convergence.at(-1)?.values ?? {};
  const rank = (name: string): number => (Object.hasOwn(parameters, name) ? 0 : Object.hasOwn(measures, name) ? 2 : 1);
  return Object.keys(values)
    .filter((name) => Number.isFinite(values[name]))
    .sort((a, b) => rank(a) - rank(b));
}

/** `name` is one of `convergingQuantities`. */
export function convergenceOf(rows: readonly ConvergenceRow[], name: string): Convergence {
  const grids = rows
    .filter(({ values }) => Number.isFinite(values[name]))
    .map(({ unknowns, values, errors }) => ({
      unknowns,
      x: Math.log10(unknowns),
      value: values[name],
      error: errors[name] ?? Infinity,
    }));
  const final = grids[grids.length - 1];
  const extent = grids.flatMap((grid) => [grid.x - 0.05, grid.x + 0.05]);
  const x: Axis = { title: 'unknowns', log: true, range: paddedRange(extent) };

  type Grid = (typeof grids)[number];
  const targetAt = (grid: Grid, y: number, row: Target['rows'][number]): Target => ({
    at: [grid.x, y],
    title: `${grid.unknowns.toLocaleString('en')} unknowns`,
    rows: [row],
  });
  const joined = (
    targets: readonly Target[],
    style: Pick<Marker, 'shape' | 'ink' | 'fill'>,
    errors: number[] = [],
  ): Mark[] => [
    {
      kind: 'line',
      points: targets.map(({ at }) => at),
      ink: style.ink,
      width: 1.25,
      dash: style.fill ? 'dotted' : 'solid',
    },
    ...targets.map(({ at }, k): Marker => ({ kind: 'marker', at, size: 6, error: [0, errors[k] ?? 0], ...style })),
  ];
  const logarithmic = (label: string, sizeOf: (grid: Grid) => number): Target[] =>
    grids
      .map((grid) =>
        targetAt(grid, Math.log10(sizeOf(grid)), { name: label, value: Number(sizeOf(grid).toPrecision(2)) }),
      )
      .filter(({ at }) => Number.isFinite(at[1]));

  const values = grids.map((grid) => targetAt(grid, grid.value, { name, value: grid.value, error: grid.error }));
  const estimates = logarithmic('estimated error', ({ error }) => error);
  const distances = logarithmic('distance from the last value', ({ value }) => Math.abs(value - final.value));
  const band: XY = [final.value - final.error, final.value + final.error];
  const heights = [...estimates, ...distances].map(({ at }) => at[1]);
  const valueScene: Scene = {
    margin: MARGIN,
    x,
    y: { title: name, range: paddedRange(grids.flatMap(({ value, error }) => [value - error, value, value + error])) },
    marks: [
      { kind: 'area', rings: [rectangle(EVERYWHERE, band)], ink: 'accent', opacity: 0.12 },
      rule('y', final.value, { ink: 'accent', opacity: 0.4 }),
      ...joined(
        values,
        ESTIMATE,
        grids.map(({ error }) => error),
      ),
    ],
  };
  const errorScene: Scene = {
    margin: MARGIN,
    x,
    y: {
      title: 'error',
      log: true,
      range: [Math.floor(Math.min(...heights) - 0.1), Math.ceil(Math.max(...heights) + 0.1)],
    },
    marks: [...joined(distances, DISTANCE), ...joined(estimates, ESTIMATE)],
  };
  return {
    value: { scene: valueScene, targets: values },
    error: heights.length > 0 ? { scene: errorScene, targets: [...estimates, ...distances] } : null,
    final,
  };
}
