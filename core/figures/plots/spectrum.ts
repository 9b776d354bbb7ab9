import { EVERYWHERE, nearestTo, rectangle, rule, selectionRing, unstableSide } from '../chart/marks.ts';
import type { Mark, Marker, Scene, Viewport } from '../chart/scene.ts';
import { statesOf, stepsAround } from '../chart/states.ts';
import type { Complex, Located, Part, State } from '../chart/states.ts';
import { paddedRange } from '../chart/ticks.ts';
import type { Range } from '../chart/ticks.ts';
import type { Target } from '../chart/viewport.ts';

export interface Eigenvalue extends Complex {
  readonly error?: number;
}

export interface Spectrum {
  readonly eigenvalues: readonly Eigenvalue[];
  readonly searched?: { readonly frequency: number };
  /** The title of the step whose eigenvalues stand in for the state's own. */
  readonly borrowedFrom?: string;
}

export interface ModeTarget extends Target {
  readonly mode: Complex;
}

/** The largest relative difference in a parameter or a measure. */
function difference(a: State, b: State): number {
  const other = { ...b.parameters, ...b.measures };
  const gaps = Object.entries({ ...a.parameters, ...a.measures }).map(
    ([name, value]) => Math.abs(value - other[name]) / Math.max(Math.abs(value), Math.abs(other[name]), 1e-9),
  );
  return Math.max(0, ...gaps);
}

/** A state that a study took over from a branch has moved by no more than this. */
const SAME_STATE = 0.01;

function nearestStep(state: State, branch: readonly State[]): State | undefined {
  const gap = ({ position = 0 }: State): number => Math.abs(position - (state.position ?? 0));
  return stepsAround(branch, state).sort((a, b) => gap(a) - gap(b))[0];
}

/** What can be shown without computing: the state's own eigenvalues, or the nearest step's here or in the run that it starts from. */
export function storedSpectrum({ part, state, branch }: Located, parent: readonly Part[] = []): Spectrum | null {
  const { searched } = part.result;
  if (state.eigenvalues?.length) return { eigenvalues: state.eigenvalues, searched };
  const borrow = (step?: State): Spectrum | null =>
    step?.eigenvalues?.length ? { eigenvalues: step.eigenvalues, searched, borrowedFrom: step.title } : null;
  if (branch.length > 0) return borrow(nearestStep(state, branch));
  for (const origin of parent) {
    const twin = statesOf(origin).find((other) => difference(state, other) < SAME_STATE);
    const along = origin.branches.find((states) => twin && states.includes(twin));
    if (twin && along) return borrow(nearestStep(twin, along));
  }
  return null;
}

export const rightmostFirst = <T extends Complex>(values: readonly T[]): T[] =>
  values.toSorted((a, b) => b.re - a.re || b.im - a.im);

const LEADING = 6;
const WIDE_GAP = 50;

/**
 * Those that decide stability. Diffusion puts the k-th eigenvalue near −k², and a fast reaction puts one at −10⁴:
 * with those in view, the rest would be one blot on the axis.
 */
export function leadingOf(eigenvalues: readonly Eigenvalue[]): Eigenvalue[] {
  const sorted = rightmostFirst(eigenvalues);
  const sizeOf = (count: number): number => Math.max(...sorted.slice(0, count).map(({ re, im }) => Math.hypot(re, im)));
  const end = sorted.findIndex(
    ({ re }, rank) => rank >= 2 && -re > (rank < LEADING ? WIDE_GAP * sizeOf(rank) : 1.5 * sizeOf(LEADING)),
  );
  return end < 0 ? sorted : sorted.slice(0, end);
}

/** Holds the values and some of the unstable side. It is symmetric about the real axis if there is a conjugate pair. */
export function windowAround(values: readonly Complex[]): Viewport {
  const [left, right] = [Math.min(0, ...values.map(({ re }) => re)), Math.max(0, ...values.map(({ re }) => re))];
  const top = Math.max(0, ...values.map(({ im }) => Math.abs(im)));
  // A lone pair has only its frequency to be measured against.
  const isLone = values.every(({ re }) => re === values[0].re);
  const width = Math.max(right - left, isLone ? 2 * top : top / 200) || 1;
  const height = top > 1e-6 * width ? top : width / 4;
  const waves = values.filter(({ im }) => Math.abs(im) > 1e-6 * width);
  const hasPair = waves.some((a) => waves.some((b) => Math.hypot(a.re - b.re, a.im + b.im) < 1e-6 * Math.abs(a.im)));
  return {
    x: paddedRange([Math.min(left, (isLone ? -0.4 : -0.12) * width), Math.max(right, 0.12 * width)], 0.08),
    y: paddedRange(hasPair || waves.length === 0 ? [-height, height] : [0, ...waves.map(({ im }) => im)], 0.1),
  };
}

/** Keeps the old window while it fits well enough, so that along a branch the eigenvalues move and not the axes. */
export function steadied(old: Viewport | undefined, next: Viewport): Viewport {
  const keep = (was: Range, now: Range): Range => {
    const slack = 0.045 * (now[1] - now[0]);
    return was[0] <= now[0] + slack && was[1] >= now[1] - slack && was[1] - was[0] < 2 * (now[1] - now[0]) ? was : now;
  };
  return old ? { x: keep(old.x, next.x), y: keep(old.y, next.y) } : next;
}

function markerOf({ re, im, error = 0 }: Eigenvalue, isBorrowed: boolean): Marker {
  const ink = isBorrowed ? 'textMuted' : Math.abs(re) <= error ? 'text' : re > 0 ? 'unstable' : 'stable';
  const fill = isBorrowed ? 'surface' : ink;
  return { kind: 'marker', at: [re, im], error: [error, im === 0 ? 0 : error], shape: 'circle', size: 6, ink, fill };
}

function unsearched(frequency: number): Mark[] {
  const rings = [rectangle(EVERYWHERE, [frequency, Infinity]), rectangle(EVERYWHERE, [-Infinity, -frequency])];
  return [
    { kind: 'area', rings, ink: 'textMuted', opacity: 0.12 },
    ...[frequency, -frequency].map((value) => rule('y', value, { dash: 'dotted' })),
  ];
}

export function spectrumScene(
  { eigenvalues, searched, borrowedFrom }: Spectrum,
  window: Viewport,
  mode?: Complex,
): Scene {
  const chosen = mode && nearestTo(eigenvalues, mode);
  return {
    x: { title: 'growth rate, Re λ', range: window.x },
    y: { title: 'frequency, Im λ', range: window.y },
    marks: [
      ...unstableSide('x'),
      ...(searched && searched.frequency > 0 ? unsearched(searched.frequency) : []),
      ...eigenvalues.map((value) => markerOf(value, borrowedFrom !== undefined)),
      ...(chosen ? [selectionRing([chosen.re, chosen.im])] : []),
    ],
  };
}

export function modeTargets({ eigenvalues, borrowedFrom }: Spectrum): ModeTarget[] {
  return rightmostFirst(eigenvalues).map(({ re, im, error }, rank) => ({
    at: [re, im],
    mode: { re, im },
    title: `Eigenvalue ${rank + 1}`,
    rows: [
      { name: 'growth rate', value: re, error },
      { name: 'frequency', value: im, error: im === 0 ? undefined : error },
    ],
    note: borrowedFrom && `Provisional: of ${borrowedFrom.toLowerCase()}`,
  }));
}

/** The next mode to the left (1) or right (−1), or none before the first. A pair counts once, as do equal eigenvalues. */
export function nextMode(
  eigenvalues: readonly Complex[],
  mode: Complex | undefined,
  direction: number,
): Complex | undefined {
  const isRepeat = ({ re, im }: Complex, earlier: readonly Complex[]): boolean =>
    earlier.some((other) => other.re === re && Math.abs(other.im) === Math.abs(im));
  const modes = rightmostFirst(eigenvalues).filter((value, rank, all) => !isRepeat(value, all.slice(0, rank)));
  const folded = modes.map(({ re, im }) => ({ re, im: Math.abs(im) }));
  const current = mode && nearestTo(folded, { re: mode.re, im: Math.abs(mode.im) });
  return modes[Math.min((current ? folded.indexOf(current) : -1) + direction, modes.length - 1)];
}
