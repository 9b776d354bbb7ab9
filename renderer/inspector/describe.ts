import type { ConvergenceRow, GridSummary, StudyResult, Values } from '../../core/studies/result.ts';
import type { StateKey } from '../../core/studies/saved.ts';
import { partOf, stationsOf, type Part, type Station } from '../results/states.ts';
import { counted, POINT_NAMES } from '../results/words.ts';

export interface Entry {
  readonly name: string;
  readonly value: number | string;
  readonly error?: number;
}

/** What the inspector says of one state. */
export interface Description {
  readonly part: Part;
  readonly title: string;
  readonly stability: { readonly text: string; readonly isStable: boolean } | null;
  /** The numbers that name the state: the varied parameter and the frequency. */
  readonly headline: readonly Entry[];
  readonly measures: readonly Entry[];
  readonly parameters: readonly Entry[];
  readonly grid: readonly Entry[];
  readonly convergence: readonly ConvergenceRow[];
}

function entriesOf(values: Values = {}, errors: Values = {}): Entry[] {
  return Object.entries(values).map(([name, value]) => ({ name, value, error: errors[name] }));
}

function gridEntries(grid: GridSummary | undefined): Entry[] {
  if (grid === undefined) return [];
  return [
    { name: 'Unknowns', value: grid.unknowns.toLocaleString('en') },
    { name: 'Elements', value: grid.elements.toLocaleString('en') },
    { name: 'Order', value: [...new Set(grid.orders)].join(' to ') },
  ];
}

function stabilityOf(stations: readonly Station[], index: number): Description['stability'] {
  const { step, point } = stations[index];
  const before = (step ?? stations.slice(0, index).findLast((each) => each.step)?.step)?.unstable;
  const after = (step ?? stations.slice(index).find((each) => each.step)?.step)?.unstable;
  if (before === undefined || after === undefined) return null;
  if (before === after) {
    if (point && point.type !== 'mark') return null;
    return { text: before === 0 ? 'Stable' : `Unstable: ${counted(before, 'eigenvalue')}`, isStable: before === 0 };
  }
  // The steps' counts say nothing of this point if another lies between them too.
  if (stations[index - 1].point || stations[index + 1].point) return null;
  if (before === 0) return { text: 'Loses stability here', isStable: false };
  if (after === 0) return { text: 'Gains stability here', isStable: true };
  return { text: `Unstable eigenvalues: ${before} → ${after}`, isStable: false };
}

/** Null while the run has no such state. */
export function describe(result: StudyResult, key: StateKey, varied: string | null): Description | null {
  const part = partOf(result, key);
  if (part === undefined) return null;
  const stations = stationsOf(part);
  const index = stations.findIndex((station) => station.key === key);
  const { point, step } = stations[index] ?? {};
  const state = point ?? step ?? (key === part.prefix && stations.length === 0 ? part.result : undefined);
  if (state === undefined) return null;

  const parameters = entriesOf(state.parameters, state.errors);
  const headline = parameters.filter(({ name }) => name === varied);
  if (point?.frequency !== undefined) headline.push(...entriesOf({ frequency: point.frequency }, point.errors));
  if (point?.multiplicity !== undefined) headline.push({ name: 'multiplicity', value: point.multiplicity });
  const located = step ? undefined : (point ?? part.result);
  return {
    part,
    title: point
      ? `${POINT_NAMES[point.type]} ${point.label}`
      : step
        ? `Step ${step.id}`.replace('-', '−')
        : 'Solution',
    stability: index < 0 ? null : stabilityOf(stations, index),
    headline,
    measures: entriesOf(state.measures, state.errors),
    parameters: parameters.filter(({ name }) => name !== varied),
    grid: gridEntries(located?.grid),
    convergence: located?.convergence ?? [],
  };
}
