/** The states of a result in one form, whether they are steps, points or a study's only state. */
import type { BranchResult, PointResult, StepResult, StudyResult, Values } from '../../studies/result.ts';
import type { StateKey } from '../../studies/saved.ts';
import { shortNumber } from './ticks.ts';

export interface Complex {
  readonly re: number;
  readonly im: number;
}

export interface State extends Partial<Omit<PointResult & StepResult, 'id'>> {
  readonly key: StateKey;
  readonly kind: 'step' | 'point' | 'single';
  readonly title: string;
  readonly parameters: Values;
  readonly measures: Values;
  readonly errors: Values;
  /** Of a gain: `gain`, and its `time` or `frequency`. */
  readonly peak?: Values;
}

/** A run's result, or one combination of its sweep. */
export interface Part {
  readonly result: StudyResult;
  /** What its keys start with. */
  readonly prefix: string;
  readonly set: Values;
  /** Steps and points in order along each. */
  readonly branches: readonly (readonly State[])[];
  /** Those on no branch. */
  readonly loose: readonly State[];
}

export interface Located {
  readonly part: Part;
  readonly state: State;
  /** Empty for a state on no branch. */
  readonly branch: readonly State[];
}

export const POINT_NAMES = { fold: 'fold', branch: 'branch point', hopf: 'Hopf point', mark: 'mark' } as const;

export const isCritical = ({ type }: State): boolean => type !== undefined && type !== 'mark';

/** The eigenvalue that crosses at a critical point. */
export const criticalMode = ({ eigenvalue, frequency = 0 }: State): Complex => eigenvalue ?? { re: 0, im: frequency };

/** JSON turns an infinite gain into null. */
export function peakOf({ gain, time, frequency }: StudyResult): Values | undefined {
  if (gain === undefined) return undefined;
  return { gain: gain ?? Infinity, ...(time === undefined ? { frequency: frequency ?? NaN } : { time }) };
}

function titleOf({ kind, time }: StudyResult): string {
  if (kind === 'growth') return 'Transient growth';
  if (kind === 'resolvent') return 'Forced response';
  return time === undefined ? 'Steady state' : `State at t = ${shortNumber(time)}`;
}

function partOf(result: StudyResult, prefix: string, set: Values): Part {
  const points = (result.points ?? []).map((point): State => ({
    ...point,
    key: prefix + point.label,
    kind: 'point',
    title: `${point.label} · ${point.mark ?? POINT_NAMES[point.type]}`,
  }));
  const along = ({ id, steps }: BranchResult): State[] =>
    [
      ...steps.map((step): State => ({
        ...step,
        key: `${prefix}#${step.id}`,
        kind: 'step',
        title: `Step ${shortNumber(step.id)}`,
        position: step.id,
      })),
      ...points.filter(({ branch, position }) => branch === id && position !== undefined),
    ].sort((a, b) => (a.position ?? 0) - (b.position ?? 0));
  const branches = (result.branches ?? []).map(along);
  const loose = points.filter((point) => !branches.some((branch) => branch.includes(point)));
  const { parameters = {}, measures = {}, errors = {}, convergence, eigenvalues } = result;
  if (
    branches.length + points.length === 0 &&
    (result.parameters ?? eigenvalues ?? result.pseudospectrum ?? result.curve)
  ) {
    loose.push({
      key: prefix,
      kind: 'single',
      title: titleOf(result),
      parameters,
      measures,
      errors,
      convergence,
      eigenvalues,
      peak: peakOf(result),
    });
  }
  return { result, prefix, set, branches, loose };
}

const known = new WeakMap<StudyResult, Part[]>();

export function partsOf(result: StudyResult): Part[] {
  const parts = known.get(result) ??
    result.runs?.map((own, index) => partOf(own, `${index}/`, own.set)) ?? [partOf(result, '', {})];
  known.set(result, parts);
  return parts;
}

export const statesOf = ({ branches, loose }: Part): State[] => [...branches.flat(), ...loose];

/** The end of the upward half, or of the downward one if the branch only goes down. */
function finalOf({ branches: [branch = []], loose }: Part): State | undefined {
  const steps = branch.filter(({ kind }) => kind === 'step');
  return (steps.at(-1)?.position === 0 ? steps[0] : steps.at(-1)) ?? loose.at(0);
}

export function locate(result: StudyResult, key: StateKey): Located | null {
  for (const part of partsOf(result)) {
    const state = key === part.prefix || key === '' ? finalOf(part) : statesOf(part).find((each) => each.key === key);
    if (state) return { part, state, branch: part.branches.find((branch) => branch.includes(state)) ?? [] };
  }
  return null;
}

/** As `Pr = 0.7`, for each swept parameter. */
export const settingsOf = (set: Values, except?: string): string[] =>
  Object.entries(set).flatMap(([name, value]) => (name === except ? [] : `${name} = ${shortNumber(value)}`));

/** The parameter that changes among the states, if one does. */
export function variedAmong(states: readonly State[]): string | undefined {
  const first = states.at(0)?.parameters ?? {};
  return Object.keys(first).find((name) => states.some(({ parameters }) => parameters[name] !== first[name]));
}

/** The steps on either side of a point. */
export function stepsAround(branch: readonly State[], point: State): State[] {
  const index = branch.indexOf(point);
  const isStep = ({ kind }: State): boolean => kind === 'step';
  return [branch.slice(0, index).findLast(isStep), branch.slice(index).find(isStep)].filter(
    (step) => step !== undefined,
  );
}
