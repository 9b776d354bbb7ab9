import { isCritical, statesOf, stepsAround, variedAmong } from '../chart/states.ts';
import type { Part, State } from '../chart/states.ts';

/** What an axis shows. `id` keeps a user's measure called "norm" apart from ours. */
export interface Quantity {
  readonly id: string;
  readonly kind: 'parameter' | 'measure' | 'norm' | 'growth';
  readonly name: string;
}

const named = (kind: Quantity['kind'], name: string): Quantity => ({ id: `${kind}:${name}`, kind, name });

const parameter = (name: string): Quantity => named('parameter', name);

/** Those that some state has: measures first, parameters last. */
export function quantitiesOf(parts: readonly Part[]): Quantity[] {
  const states = parts.flatMap(statesOf);
  const names = (field: 'measures' | 'parameters'): string[] => [
    ...new Set(states.flatMap((state) => Object.keys(state[field]))),
  ];
  return [
    ...names('measures').map((name) => named('measure', name)),
    ...(states.some(({ norm }) => norm !== undefined) ? [named('norm', 'norm of the state')] : []),
    ...(states.some(({ eigenvalues }) => eigenvalues?.length) ? [named('growth', 'leading growth rate')] : []),
    ...names('parameters').map(parameter),
  ];
}

/** Across goes what a branch or a sweep varies. Up goes a measure, or for a sweep of points the parameter that was found. */
export function defaultAxes(parts: readonly Part[]): { x: Quantity; y: Quantity } | null {
  const states = parts.flatMap(statesOf);
  const point = states.find(({ kind }) => kind === 'point');
  const found = Object.keys(point?.parameters ?? {}).find((name) => point?.errors[name] !== undefined);
  const followed = variedAmong(parts.flatMap(({ branches }) => branches).find(({ length }) => length > 1) ?? []);
  const swept = parts.flatMap(({ set }) => Object.keys(set)).at(0);
  const across = followed ?? swept ?? found ?? Object.keys(states.at(0)?.parameters ?? {}).at(0);
  if (across === undefined) return null;
  const x = parameter(across);
  const y =
    found !== undefined && across === swept ? parameter(found) : quantitiesOf(parts).find(({ id }) => id !== x.id);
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
  const value = kind === 'norm' ? state.norm : state[kind === 'measure' ? 'measures' : 'parameters'][name];
  return value !== undefined && Number.isFinite(value) ? value : NaN;
}

export function errorOf({ kind, name }: Quantity, state: State): number | undefined {
  const error = state.errors[name];
  return (kind === 'measure' || kind === 'parameter') && typeof error === 'number' ? error : undefined;
}
