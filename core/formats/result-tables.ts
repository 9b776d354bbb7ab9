/** Results and states as columns. */
import { partsOf, peakOf, POINT_NAMES, statesOf, variedAmong, type Part, type State } from '../figures/chart/states.ts';
import type { Sensitivity, StudyResult, Values } from '../studies/result.ts';
import type { WholeState } from '../studies/views/whole-state.ts';
import type { Table } from './table.ts';

export interface Entry {
  readonly name: string;
  /** Whether the name is the user's symbol, and no word of ours. */
  readonly isSymbol?: boolean;
  /** Whether it tells the rows apart. */
  readonly isKey?: boolean;
  readonly value: number | string;
  readonly error?: number;
}

/** All the entries of one name, with a gap for each row that has none. */
export interface EntryColumn extends Pick<Entry, 'name' | 'isSymbol' | 'isKey'> {
  readonly entries: readonly (Entry | undefined)[];
}

const symbols = (values: Values, errors: Values = {}): Entry[] =>
  Object.entries(values).map(([name, value]) => ({ name, isSymbol: true, value, error: errors[name] }));

/** An entry without a value keeps its column's place. Columns with no values at all are dropped. */
function columnsOf(rows: readonly (readonly Entry[])[]): EntryColumn[] {
  const keyOf = ({ name, isSymbol = false }: Entry): string => `${isSymbol} ${name}`;
  const keyed = rows.map((row) => new Map(row.map((entry) => [keyOf(entry), entry])));
  return [...new Map(keyed.flatMap((row) => [...row]))]
    .map(([key, { name, isSymbol, isKey }]) => ({ name, isSymbol, isKey, entries: keyed.map((row) => row.get(key)) }))
    .filter(({ entries }) => entries.some((entry) => entry && entry.value !== '' && !Number.isNaN(entry.value)));
}

function tableOf(columns: readonly EntryColumn[]): Table {
  return {
    columns: columns.flatMap(({ name, entries }) => [
      { name, values: entries.map((entry) => entry?.value ?? NaN) },
      ...(entries.some((entry) => entry?.error !== undefined)
        ? [{ name: `${name} error`, values: entries.map((entry) => entry?.error ?? NaN) }]
        : []),
    ]),
  };
}

/** Of the parameters, a point lists those that were solved for. */
function pointRow(state: State, part: Part): Entry[] {
  const { label = '', type = 'mark', parameters, measures, errors, frequency = NaN, multiplicity = NaN } = state;
  const varied = variedAmong(statesOf(part));
  const found = Object.entries(parameters).filter(([name]) => name in errors || name === varied);
  return [
    { name: 'point', isKey: true, value: label },
    { name: 'type', value: POINT_NAMES[type] },
    ...symbols(Object.fromEntries(found), errors),
    { name: 'frequency', value: frequency, error: errors.frequency },
    { name: 'multiplicity', value: multiplicity },
    ...symbols(measures, errors),
  ];
}

const sensitivityEntries = ({ condition = NaN, derivatives = {} }: Sensitivity): Entry[] => [
  // JSON has null for that of a defective eigenvalue.
  { name: 'condition', value: condition ?? Infinity },
  ...Object.entries(derivatives).flatMap(([name, { re, im }]) => [
    { name: `real part by ${name}`, value: re },
    { name: `imaginary part by ${name}`, value: im },
  ]),
];

function valueRows(part: Part, isDetailed: boolean): Entry[][] {
  const { points = [], branches, eigenvalues, epsilon = [], abscissae, measures = {}, errors, period } = part.result;
  if (points.length > 0 || branches) {
    const states = statesOf(part);
    return points
      .flatMap(({ label }) => states.filter((state) => state.label === label))
      .map((state) => pointRow(state, part));
  }
  if (abscissae) {
    return abscissae.map((value, k) => [
      { name: 'epsilon', isSymbol: true, value: epsilon[k] },
      { name: 'abscissa', value, error: errors?.[`abscissa ${k + 1}`] },
    ]);
  }
  if (eigenvalues) {
    return eigenvalues.map(({ re, im, error, ...sensitivity }, k) => [
      { name: 'mode', isKey: true, value: k + 1 },
      { name: 'real part', value: re, error },
      { name: 'imaginary part', value: im, error: im === 0 ? undefined : error },
      ...(isDetailed ? sensitivityEntries(sensitivity) : []),
    ]);
  }
  const peak = Object.entries(peakOf(part.result) ?? {}).map(([name, value]) => ({
    name,
    value,
    error: errors?.[name],
  }));
  return [[...peak, ...symbols(measures, errors), { name: 'period', value: period ?? NaN, error: errors?.period }]];
}

/** What a study has found: its special points, or else its eigenvalues, abscissae, peak or measures. */
export function valueColumns(result: StudyResult, isDetailed = false): EntryColumn[] {
  const columns = columnsOf(
    partsOf(result).flatMap((part) =>
      valueRows(part, isDetailed).map((row) => [...symbols(part.set).map((own) => ({ ...own, isKey: true })), ...row]),
    ),
  );
  if (columns.length > 0) return columns;
  throw new Error('The run has found no special points or other values to put in a table.');
}

/** With the sensitivities of eigenvalues, which have no error to round them by in print. */
export const valueTable = (result: StudyResult): Table => tableOf(valueColumns(result, true));

export function branchesOf(result: StudyResult): { part: Part; index: number; states: readonly State[] }[] {
  const branches = partsOf(result).flatMap((part) => part.branches.map((states, index) => ({ part, index, states })));
  const followed = branches.filter(({ states }) => states.length > 0);
  if (followed.length > 0) return followed;
  throw new Error(
    `The run has no branch${result.kind === 'branch' ? '' : `: its study is of the kind '${result.kind}'`}.`,
  );
}

/** Every step and point, in order along each branch. */
export function branchTable(result: StudyResult): Table {
  const rows = branchesOf(result).flatMap(({ states }, branch) =>
    states.map((state): Entry[] => [
      { name: 'branch', value: branch + 1 },
      { name: 'step', value: state.kind === 'step' ? (state.position ?? NaN) : NaN },
      { name: 'point', value: state.label ?? '' },
      ...symbols(state.parameters, state.errors),
      ...symbols(state.measures, state.errors),
      { name: 'norm', value: state.norm ?? NaN },
      { name: 'unstable', value: state.unstable ?? NaN },
      { name: 'frequency', value: state.frequency ?? NaN, error: state.errors.frequency },
    ]),
  );
  return tableOf(columnsOf(rows));
}

/** A row for each point of the domain or, without a domain, for each variable. */
export function stateTable({ cells, fields }: WholeState): Table {
  const components = fields.flatMap((field) => field.components);
  const parts = components[0].imaginary
    ? ([
        ['_re', 'values'],
        ['_im', 'imaginary'],
      ] as const)
    : ([['', 'values']] as const);
  if (!cells) {
    const values = parts.map(([suffix, part]) => ({
      name: `value${suffix}`,
      values: components.map((own) => own[part]?.[0] ?? 0),
    }));
    return { columns: [{ name: 'variable', values: components.map(({ name }) => name) }, ...values] };
  }
  const atPoints = (values: Float64Array | undefined): number[] =>
    Array.from(cells.axes[0].values, (_, i) => values?.[i % values.length] ?? 0);
  return {
    columns: [
      ...cells.axes.map(({ name, values }) => ({ name, values: atPoints(values) })),
      ...components.flatMap((own) =>
        parts.map(([suffix, part]) => ({ name: own.name + suffix, values: atPoints(own[part]) })),
      ),
    ],
  };
}
