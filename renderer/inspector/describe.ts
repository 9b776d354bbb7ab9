import type { ConvergenceRow, GridSummary, Values } from '../../core/studies/result.ts';
import { isCritical, stepsAround, variedAmong, type Located } from '../../core/figures/chart/states.ts';
import { counted, POINT_NAMES } from '../results/words.ts';

export interface Entry {
  readonly name: string;
  readonly value: number | string;
  readonly error?: number;
}

/** What the inspector says of one state. */
export interface Description {
  readonly title: string;
  readonly stability: { readonly text: string; readonly isStable: boolean } | null;
  /** The numbers that name the state: the varied parameter, a critical wavenumber, the frequency, or a gain's peak. */
  readonly headline: readonly Entry[];
  readonly measures: readonly Entry[];
  readonly parameters: readonly Entry[];
  readonly grid: readonly Entry[];
  /** The state's first number, on each grid that it was computed on. */
  readonly convergence: { readonly name: string; readonly entries: readonly Entry[] };
}

function entriesOf(values: Values, errors: Values): Entry[] {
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

function convergenceOf(rows: readonly ConvergenceRow[], varied: string | undefined): Description['convergence'] {
  const names = Object.keys(rows.at(-1)?.values ?? {});
  const name = names.find((each) => each === (varied ?? 'gain')) ?? names.at(0) ?? '';
  const entries = rows
    .filter(({ values }) => name in values)
    .map(({ unknowns, values, errors }) => ({
      name: unknowns.toLocaleString('en'),
      value: values[name],
      error: errors[name],
    }));
  return { name, entries };
}

function stabilityOf({ branch, state }: Located, varied: string | undefined): Description['stability'] {
  const steps = state.kind === 'step' ? [state, state] : stepsAround(branch, state);
  const [before, after] = [steps.at(0)?.unstable, steps.at(1)?.unstable];
  if (before === undefined || after === undefined) return null;
  // The counts at two steps tell of a point between them only if no other point changes them.
  const between = branch.slice(branch.indexOf(steps[0]), branch.indexOf(steps[1]));
  if (between.some((other) => other !== state && isCritical(other))) return null;
  if (!isCritical(state)) {
    return { text: before === 0 ? 'Stable' : `Unstable: ${counted(before, 'eigenvalue')}`, isStable: before === 0 };
  }
  if ((before === 0) === (after === 0) || varied === undefined) {
    return { text: `Unstable eigenvalues: ${before} → ${after}`, isStable: false };
  }
  if (state.type === 'fold') return { text: 'A stable and an unstable state meet', isStable: false };
  const stable = steps[before === 0 ? 0 : 1];
  const side = stable.parameters[varied] < state.parameters[varied] ? 'above' : 'below';
  return { text: `Unstable just ${side} this ${varied}`, isStable: false };
}

export function describe(located: Located): Description {
  const { state, part, branch } = located;
  const { type, label, errors, frequency, multiplicity } = state;
  const parameters = entriesOf(state.parameters, errors);
  const varied = variedAmong(branch) ?? parameters.find(({ error }) => error !== undefined)?.name;
  // A step may lie anywhere, so the error of its parameter says nothing.
  const isFound = ({ name, error }: Entry): boolean =>
    name === varied || (state.kind === 'point' && error !== undefined);
  const headline = parameters
    .filter(isFound)
    .map((entry): Entry => (state.kind === 'step' ? { name: entry.name, value: entry.value } : entry));
  if (frequency !== undefined) headline.push(...entriesOf({ frequency }, errors));
  for (const entry of entriesOf(state.peak ?? {}, errors)) headline.push({ ...entry, name: `peak ${entry.name}` });
  if (part.result.period !== undefined) headline.push(...entriesOf({ period: part.result.period }, errors));
  if (multiplicity !== undefined) headline.push({ name: 'multiplicity', value: multiplicity });
  return {
    title: type ? `${POINT_NAMES[type]} ${label}` : state.title.replace('-', '−'),
    stability: stabilityOf(located, varied),
    headline,
    measures: entriesOf(state.measures, errors),
    parameters: parameters.filter((entry) => !isFound(entry)),
    grid: gridEntries(state.kind === 'single' ? part.result.grid : state.grid),
    convergence: convergenceOf(state.convergence ?? [], varied),
  };
}
