import { isCritical, statesOf, stepsAround, variedAmong } from '../chart/states.ts';
import type { Part, State } from '../chart/states.ts';

/** What an axis shows. `id` keeps a user's measure called "norm" apart from ours. */
export interface Quantity {
  readonly id: string;
  readonly kind: 'parameter' | 'measure' | 'norm' | 'growth' | 'peak';
  readonly name: string;
}

const named = (kind: Quantity['kind'], name: string): Quantity => ({ id: `${kind}:${name}`, kind, name });

const PEAK = 'peak ';

const parameter = (name: string): Quantity => named('parameter', name);

/** Those that some state has: a gain's peak and the measures first, parameters last. */
export function quantitiesOf(parts: readonly Part[]): Quantity[] {
  const states = parts.flatMap(statesOf);
  const names = (field: 'measures' | 'parameters' | 'peak'): string[] => [
    ...new Set(states.flatMap((state) => Object.keys(state[field] ?? {}))),
  ];
  return [
    ...names('peak').map((name) => named('peak', PEAK + name)),
    ...names('measures').map((name) => named('measure', name)),
    ...(states.some(({ norm }) => norm !== undefined) ? [named('norm', 'norm of the state')] : []),
    ...(states.some(({ eigenvalues }) => eigenvalues?.length) ? [named('growth', 'leading growth rate')] : []),
    ...names('parameters').map(parameter),
  ];
}

/**
 * Across goes what a branch or a sweep varies, or else a critical wavenumber. Up goes a measure; against a wavenumber,
 * which leaves the state as it is, the growth rate; and for points on no branch, the parameter that was found.
 */
export function defaultAxes(
  parts: readonly Part[],
  wavenumbers: readonly string[] = [],
): { x: Quantity; y: Quantity } | null {
  const states = parts.flatMap(statesOf);
  const isWavenumber = (name: string): boolean => wavenumbers.includes(name);
  const point = states.find(({ kind }) => kind === 'point');
  const solved = Object.keys(point?.parameters ?? {}).filter((name) => point?.errors[name] !== undefined);
  const found = solved.find((name) => !isWavenumber(name)) ?? solved.at(0);
  const followed = variedAmong(parts.flatMap(({ branches }) => branches).find(({ length }) => length > 1) ?? []);
  const swept = parts.flatMap(({ set }) => Object.keys(set));
  const listed = swept.find(isWavenumber) ?? swept.at(0) ?? solved.find((name) => name !== found);
  const across = followed ?? listed ?? found ?? Object.keys(states.at(0)?.parameters ?? {}).at(0);
  if (across === undefined) return null;
  const x = parameter(across);
  const others = quantitiesOf(parts).filter(({ id }) => id !== x.id);
  const growth = isWavenumber(across) ? others.find(({ kind }) => kind === 'growth') : undefined;
  const y = found !== undefined && across === listed ? parameter(found) : (growth ?? others.at(0));
  return y === undefined ? null : { x, y };
}

/** A point stores no eigenvalues. Beside a stable step it is neutral, and elsewhere it lies between its neighbours. */
function growthOf(state: State, branch: readonly State[]): number {
  if (state.eigenvalues?.length) return Math.max(...state.eigenvalues.map(({ re }) => re));
  if (state.kind !== 'point' || branch.length === 0) return NaN;
  const steps = stepsAround(branch, state);
  if (isCritical(state) && steps.some(({ unstable }) => unstable === 0)) return 0;
  const [before, after = before] = steps.map((step) => growthOf(step, branch));
  return before + (after - before) * ((state.position ?? 0) - (steps.at(0)?.position ?? 0));
}

/** NaN where the state has none. */
export function valueOf({ kind, name }: Quantity, state: State, branch: readonly State[]): number {
  if (kind === 'growth') return growthOf(state, branch);
  const value =
    kind === 'peak'
      ? state.peak?.[name.slice(PEAK.length)]
      : kind === 'norm'
        ? state.norm
        : state[kind === 'measure' ? 'measures' : 'parameters'][name];
  return value !== undefined && Number.isFinite(value) ? value : NaN;
}

export function errorOf({ kind, name }: Quantity, state: State): number | undefined {
  if (kind === 'peak') return state.errors[name.slice(PEAK.length)];
  const error = state.errors[name];
  return (kind === 'measure' || kind === 'parameter') && typeof error === 'number' ? error : undefined;
}
