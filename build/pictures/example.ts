import type { CoreClient } from '../../core/api/client.ts';
import type { StateRef } from '../../core/api/protocol.ts';
import type { RunRecord } from '../../core/project/records.ts';
import type { PseudospectrumGrid } from '../../core/studies/result.ts';
import type { FieldRequest, FieldView } from '../../core/studies/views/types.ts';
import { isCritical, locate, stepsAround, type State } from '../../core/figures/chart/states.ts';
import { colourAt, colourStops, cssColour } from '../../core/figures/field/colour-maps.ts';
import { defaultPlane } from '../../core/figures/plots/series.ts';
import { mainKey } from '../../renderer/results/walk.ts';
import { bands, dot, fitting, line, type Box, type Point } from './svg.ts';

export const WIDTH = 300;
export const HEIGHT = 150;
const WHOLE: Box = { x: 18, y: 16, width: 264, height: 118 };
const LEFT: Box = { ...WHOLE, width: 118 };
const RIGHT: Box = { ...WHOLE, x: 158, width: 124 };
const BANDS = 14;
const STABLE = 'stroke: var(--stable); stroke-width: 2.2';
const UNSTABLE = 'stroke: var(--unstable); stroke-width: 2.2; stroke-dasharray: 4 4.5';

const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

/** The first measure against the parameter or, on a branch that does not move, the leading growth rate. */
function diagram(branch: readonly State[], varied: string, box: Box): string {
  const measured = branch.map(({ measures }) => Object.values(measures).at(0) ?? 0);
  const moves = Math.max(...measured) - Math.min(...measured) > 1e-6;
  // A point has no eigenvalues of its own: it lies on the line between its steps.
  const growth = (state: State): number | undefined => {
    if (state.kind === 'step') return state.eigenvalues?.at(0)?.re;
    const [before, after] = stepsAround(branch, state);
    const share =
      (state.parameters[varied] - before.parameters[varied]) / (after.parameters[varied] - before.parameters[varied]);
    return (1 - share) * growth(before)! + share * growth(after)!;
  };
  const states = branch.filter((state) => state.kind === 'step' || isCritical(state));
  const points = states.map((state): Point => [
    state.parameters[varied],
    (moves ? measured[branch.indexOf(state)] : growth(state)) ?? 0,
  ]);
  const placed = points.map(fitting(points, box));
  const ends = [0, ...upTo(states.length).filter((index) => isCritical(states[index])), states.length - 1];
  const pieces = ends.slice(1).map((end, piece) => {
    const isStable = states.slice(ends[piece], end + 1).some(({ unstable }) => unstable === 0);
    return line(placed.slice(ends[piece], end + 1), isStable ? STABLE : UNSTABLE);
  });
  return [...pieces, ...ends.slice(1, -1).map((index) => dot(placed[index], 3.8))].join('');
}

/** Curves that run from stable blue to unstable red in their order. */
function curves(all: readonly Point[][], box: Box): string {
  const place = fitting(all.flat(), box);
  const colour = (index: number): string =>
    `color-mix(in oklab, var(--stable), var(--unstable) ${(100 * index) / (all.length - 1)}%)`;
  return all.map((curve, index) => line(curve.map(place), `stroke: ${colour(index)}; stroke-width: 1.3`)).join('');
}

function profile({ positions, components: [{ values, imaginary }] }: FieldView, phase: number): Point[] {
  return Array.from(positions, (x, at) => [x, values[at] * Math.cos(phase) - (imaginary?.[at] ?? 0) * Math.sin(phase)]);
}

async function plane(
  core: CoreClient,
  state: StateRef,
  request: FieldRequest,
  axes: FieldView['axes'],
  box: Box,
  dark: boolean,
): Promise<string> {
  const [columns, rows] = [box.width, box.height].map(Math.round);
  const along = ({ low, high }: FieldView['axes'][number], share: number): number => low + share * (high - low);
  const points = upTo(rows).flatMap((row) =>
    upTo(columns).map((column) => [along(axes[0], (column + 0.5) / columns), along(axes[1], (row + 0.5) / rows)]),
  );
  const { components } = await core.sample(state, request, points);
  const values = points.map((_, at) =>
    components.length === 1 ? components[0].values[at] : Math.hypot(...components.map((each) => each.values[at])),
  );
  // The ends of the range leave out what is singular in a corner.
  const sorted = values.toSorted((a, b) => a - b);
  const [low, high] = [0.02, 0.98].map((share) => sorted[Math.floor(share * sorted.length)]);
  const stops = colourStops(request.mode ? 'diverging' : 'viridis', dark);
  const levels = upTo(BANDS).map((band) => ({
    level: band === 0 ? sorted[0] : low + ((high - low) * band) / BANDS,
    colour: cssColour(colourAt(stops, band / (BANDS - 1))),
  }));
  return bands(values, columns, levels, box);
}

async function streamlines(
  core: CoreClient,
  state: StateRef,
  request: FieldRequest,
  axes: FieldView['axes'],
  box: Box,
): Promise<string> {
  const { positions, starts } = await core.streamlines(state, request);
  const place = fitting(
    [
      [axes[0].low, axes[1].low],
      [axes[0].high, axes[1].high],
    ],
    box,
  );
  const lines = upTo(starts.length - 1).map((index) =>
    upTo(starts[index + 1] - starts[index]).map((at) =>
      place([positions[2 * (starts[index] + at)], positions[2 * (starts[index] + at) + 1]]),
    ),
  );
  return lines.map((points) => line(points, 'stroke: #fff; stroke-opacity: 0.6; stroke-width: 0.5')).join('');
}

function pseudospectrum({ log10, columns, re, im, eigenvalues }: PseudospectrumGrid): string {
  const box = { x: 0, y: 0, width: WIDTH, height: HEIGHT };
  const levels = upTo(8).map((index) => ({
    level: index + 1,
    colour: `color-mix(in oklab, var(--surface), var(--stable) ${12 * (index + 1)}%)`,
  }));
  // Turned on its side to fit: the imaginary axis runs across.
  const rows = log10.length / columns;
  const turned = upTo(columns).flatMap((column) => upTo(rows).map((row) => -log10[row * columns + column]));
  const place = fitting(
    [
      [im[0], re[0]],
      [im[1], re[1]],
    ],
    box,
  );
  return bands(turned, rows, levels, box) + eigenvalues.map((each) => dot(place([each.im, each.re]), 1.2, 0)).join('');
}

/** The trajectory beside its second variable against time. */
function simulation(series: Readonly<Record<string, number[]>>, [x, y]: readonly [string, string]): string {
  const path = (across: string, box: Box, style: string): string => {
    const points = series[across].map((value, at): Point => [value, series[y][at]]);
    return line(points.map(fitting(points, box)), style);
  };
  return (
    path(x, LEFT, 'stroke: var(--stable); stroke-width: 0.9') +
    path('t', RIGHT, 'stroke: var(--unstable); stroke-width: 0.9')
  );
}

async function contents(core: CoreClient, { id: runId, result }: RunRecord, dark: boolean): Promise<string> {
  if (result?.pseudospectrum) return pseudospectrum(result.pseudospectrum);
  if (result?.series) return simulation(result.series, defaultPlane(result));
  const { state, branch } = locate(result!, mainKey(result!))!;
  const { axes, varied, expressions, fields } = await core.facts(runId);
  if (axes.length === 0) return diagram(branch, varied!, WHOLE);

  const selected = { runId, key: state.key };
  const mode = { re: 0, im: state.frequency ?? 0 };
  const view = await core.field(selected, { expression: expressions[0] });
  if (axes.length === 1 && state.type === 'hopf') {
    const wave = await core.field(selected, { expression: expressions[0], mode });
    return (
      curves(
        upTo(9).map((index) => profile(wave, (index * Math.PI) / 8)),
        LEFT,
      ) + diagram(branch, varied!, RIGHT)
    );
  }
  if (axes.length === 1) {
    const keys = upTo(9).map((index) => branch[Math.round((index * (branch.length - 1)) / 8)].key);
    const views = await Promise.all(keys.map((key) => core.field({ runId, key }, { expression: expressions[0] })));
    return (
      curves(
        views.map((each) => profile(each, 0)),
        LEFT,
      ) + diagram(branch, varied!, RIGHT)
    );
  }

  // At a branch point the state is dull, and its mode is what sets in.
  const shown = state.type === 'branch' ? { mode } : {};
  const [width, height] = view.axes.map(({ low, high }) => high - low);
  const isWide = width > 3 * height;
  const box = isWide ? { ...WHOLE, height: (WHOLE.width * height) / width } : LEFT;
  const rest = isWide ? { ...WHOLE, y: box.y + box.height + 18, height: WHOLE.height - box.height - 18 } : RIGHT;
  const expression = fields.find(({ kind }) => kind === 'scalar')?.name ?? expressions[0];
  const flow = fields.find(({ kind }) => kind === 'vector')?.name;
  return [
    await plane(core, selected, { expression, ...shown }, view.axes, box, dark),
    flow && !isWide ? await streamlines(core, selected, { expression: flow, ...shown }, view.axes, box) : '',
    diagram(branch, varied!, rest),
  ].join('');
}

/** A run's main state beside its branch, as SVG in the colours of tokens.css. */
export async function drawExample(core: CoreClient, run: RunRecord, dark: boolean): Promise<string> {
  return `<svg width="${WIDTH}" height="${HEIGHT}" style="display: block">${await contents(core, run, dark)}</svg>`;
}
