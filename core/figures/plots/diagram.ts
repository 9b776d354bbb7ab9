import type { PointType } from '../../studies/result.ts';
import { POINT_SYMBOLS, unstableSide } from '../chart/marks.ts';
import type { Key } from '../chart/marks.ts';
import type { Axis, Dash, Ink, Mark, Marker, Scene, XY } from '../chart/scene.ts';
import { POINT_NAMES, settingsOf } from '../chart/states.ts';
import type { Part, State } from '../chart/states.ts';
import { seriesInk } from '../chart/style.ts';
import { paddedRange } from '../chart/ticks.ts';
import type { Target } from '../chart/viewport.ts';
import { errorOf, valueOf } from './quantities.ts';
import type { Quantity } from './quantities.ts';
import { stretchesOf } from './stability.ts';
import type { Stability } from './stability.ts';

/** A quantity that varies by less than this share of itself is drawn as the constant that it is. */
export const CONSTANT = 1e-9;

/** A run as the diagram needs it. */
export interface Layer {
  readonly runId: number;
  readonly name: string;
  readonly outdated: boolean;
  readonly parts: readonly Part[];
}

export interface StateTarget extends Target {
  readonly runId: number;
  readonly state: State;
}

export interface Diagram {
  readonly scene: Scene;
  readonly targets: readonly StateTarget[];
  readonly legend: readonly Key[];
}

const STYLES: Record<Stability, { ink: Ink; dash: Dash; label: string }> = {
  stable: { ink: 'stable', dash: 'solid', label: 'stable' },
  unstable: { ink: 'unstable', dash: 'dashed', label: 'unstable' },
  unknown: { ink: 'textMuted', dash: 'dotted', label: 'stability unknown' },
};
const OUTDATED_OPACITY = 0.55;

/** The combinations of a sweep need the run's name only among other runs. */
function nameOf({ name, outdated }: Layer, set: Part['set'], isAlone: boolean): string {
  const values = settingsOf(set);
  return (isAlone && values.length > 0 ? values : [name, ...values]).join(', ') + (outdated ? ' (outdated)' : '');
}

function stabilityNote({ unstable }: State): string[] {
  if (unstable === undefined) return [];
  return [unstable === 0 ? 'Stable' : `${unstable} unstable eigenvalue${unstable > 1 ? 's' : ''}`];
}

function targetOf(runId: number, state: State, branch: readonly State[], axes: readonly Quantity[]): StateTarget {
  const rows = axes.map((axis) => ({
    name: axis.name,
    value: valueOf(axis, state, branch),
    error: errorOf(axis, state),
  }));
  const { frequency, errors, kind } = state;
  return {
    runId,
    state,
    at: [rows[0].value, rows[1].value],
    title: state.title,
    rows: frequency === undefined ? rows : [...rows, { name: 'frequency', value: frequency, error: errors.frequency }],
    note: stabilityNote(state).join(''),
    // A point wins over the steps around it, and over a later study's state on top of it.
    pull: { point: 7, single: 6, step: 0 }[kind],
  };
}

/** Never so narrow that mere error fills it, as it would for a measure that is zero along a trivial branch. */
export function axisOf({ name, kind }: Quantity, targets: readonly StateTarget[], index: number): Axis {
  const errors = targets.map(({ rows }) => rows[index].error ?? 0).sort((a, b) => a - b);
  const typical = 3 * (errors[errors.length >> 1] ?? 0);
  return {
    title: name,
    range: paddedRange(
      [
        ...(kind === 'growth' ? [0] : []),
        ...targets.flatMap(({ at }) => [at[index] - typical, at[index], at[index] + typical]),
      ],
      undefined,
      CONSTANT,
    ),
  };
}

function markerOf({ state, at, rows }: StateTarget, ink: Ink, opacity: number): Marker {
  const error: XY = [rows[0].error ?? 0, rows[1].error ?? 0];
  if (state.type) return { kind: 'marker', at, error, opacity, label: state.label, ...POINT_SYMBOLS[state.type] };
  return { kind: 'marker', at, error, opacity, shape: 'cross', size: 9, ink };
}

/** Leads the eye along a sweep's growth rates or gains, with a line for each value of its other parameters. */
function guidesOf({ runId, parts }: Layer, x: Quantity, targets: readonly StateTarget[]): Mark[] {
  const members = parts.filter(({ set }) => x.kind === 'parameter' && x.name in set);
  const families = Map.groupBy(members, ({ set }) => settingsOf(set, x.name).join(', '));
  return [...families].flatMap(([text, family]): Mark[] => {
    const states = new Set(family.flatMap(({ loose }) => loose));
    const points = targets
      .flatMap((own) => (own.runId === runId && states.has(own.state) ? [own.at] : []))
      .sort(([a], [b]) => a - b);
    const middles = points
      .slice(1)
      .map(([across, up], k): XY => [(across + points[k][0]) / 2, (up + points[k][1]) / 2]);
    const caption: Mark[] = families.size > 1 ? [{ kind: 'caption', text, places: middles, ink: 'textMuted' }] : [];
    return [{ kind: 'line', points, ink: 'textMuted', width: 1 }, ...caption];
  });
}

/** One curve is coloured by its stability, and several each by their own colour. The dashes always tell. */
export function diagramOf(layers: readonly Layer[], x: Quantity, y: Quantity): Diagram {
  const all = layers.flatMap((layer) => layer.parts.map((part) => ({ layer, part })));
  const curves = all.filter(({ part }) => part.branches.length > 0).map(({ part }) => part);
  const [lines, markers]: Mark[][] = [[], []];
  const targets: StateTarget[] = [];
  const names = new Map<string, Key>();
  const stabilities = new Set<Stability>();

  for (const { layer, part } of all) {
    const isCurve = curves.includes(part);
    const ink = !isCurve ? seriesInk(curves.length + layers.indexOf(layer)) : seriesInk(curves.indexOf(part));
    const opacity = layer.outdated ? OUTDATED_OPACITY : 1;
    const own = [...part.branches, part.loose]
      .flatMap((states) =>
        states.map((state) => targetOf(layer.runId, state, states === part.loose ? [] : states, [x, y])),
      )
      .filter(({ at }) => at.every(Number.isFinite));
    const places = new Map(own.map(({ state, at }) => [state, at]));
    for (const { stability, states } of part.branches.flatMap(stretchesOf)) {
      const points = states.map((state): XY => places.get(state) ?? [NaN, NaN]);
      const style = STYLES[stability];
      lines.push({
        kind: 'line',
        points,
        dash: style.dash,
        ink: curves.length > 1 ? ink : style.ink,
        width: 2,
        opacity,
      });
      if (own.length > 0) stabilities.add(stability);
    }
    markers.push(...own.filter(({ state }) => state.kind !== 'step').map((target) => markerOf(target, ink, opacity)));
    const name = nameOf(layer, part.set, layers.length === 1);
    const isNamed = all.length > 1 || layer.outdated;
    targets.push(
      ...own.map((target) => (isNamed ? { ...target, note: [target.note, name].filter(Boolean).join(' · ') } : target)),
    );

    const label = isCurve ? name : nameOf(layer, {}, false);
    const type = part.loose.at(0)?.type;
    const symbol = isCurve ? { ink } : type ? POINT_SYMBOLS[type] : { ink, shape: 'cross' as const };
    const remark = own.length === 0 ? ': not on these axes' : '';
    // A lone curve has no colour of its own to explain.
    const isLone = isCurve && curves.length === 1 && own.length > 0 && !layer.outdated;
    if (isNamed && !isLone) names.set(`${layer.runId} ${label}`, { ...symbol, label: label + remark, opacity });
  }

  const types = new Set(targets.flatMap(({ state }): PointType[] => (state.type ? [state.type] : [])));
  const legend = [
    ...(['stable', 'unstable', 'unknown'] as const)
      .filter((stability) => stabilities.has(stability))
      .map((stability) => ({ ...STYLES[stability], ...(curves.length > 1 && { ink: 'textMuted' }) })),
    ...[...types].sort().map((type) => ({ ...POINT_SYMBOLS[type], label: POINT_NAMES[type] })),
    ...names.values(),
  ];
  const guides = y.kind === 'growth' || y.kind === 'peak' ? layers.flatMap((layer) => guidesOf(layer, x, targets)) : [];
  const behind = [...(y.kind === 'growth' ? unstableSide('y') : []), ...guides];
  return {
    scene: { x: axisOf(x, targets, 0), y: axisOf(y, targets, 1), marks: [...behind, ...lines, ...markers] },
    targets,
    legend,
  };
}
