import type { BranchEnd, BranchResult, EigenvalueResult, GridSummary } from '../studies/result.ts';
import type { PointResult, PseudospectrumGrid, StudyResult, Values } from '../studies/result.ts';
import { formatPlain, formatUncertain } from '../figures/chart/uncertain.ts';
import { derivativeTables, describeCondition, describeGain } from './non-normal-report.ts';
import { list, table } from './table.ts';
import { counted, displayWidth } from './text.ts';

/** All that a run reports, and the object that `--json` prints. */
export interface RunReport {
  readonly version: string;
  readonly engine: { readonly kernels: string; readonly threads: number };
  readonly studies: Readonly<Record<string, StudyResult>>;
}

const INDENT = '  ';
const MOST_COUNTS = 12;

const ENDINGS: Record<BranchEnd, string> = {
  range: 'left the range',
  stop: 'met a stop',
  closed: 'closed on itself',
  steps: 'used up its steps',
  runaway: 'ran off',
  unresolved: 'could no longer be resolved',
  failed: 'failed',
  stopped: 'was stopped',
};

const indented = (lines: readonly string[]): string[] => lines.map((line) => line && INDENT + line);

const paragraphs = (blocks: readonly (readonly string[])[]): string[] =>
  blocks.filter((block) => block.length > 0).flatMap((block, index) => (index === 0 ? block : ['', ...block]));

const namesIn = (records: readonly Values[]): string[] => [...new Set(records.flatMap(Object.keys))];

/** A user's name may be `constructor`, which every object seems to have. */
const lookUp = (values: Values | undefined, name: string): number | undefined =>
  values && Object.hasOwn(values, name) ? values[name] : undefined;

function cell(values: Values, errors: Values | undefined, name: string): string {
  const value = lookUp(values, name);
  return value === undefined ? '' : formatUncertain(value, lookUp(errors, name));
}

function assignments(values: Values): string {
  return Object.entries(values)
    .map(([name, value]) => `${name} = ${formatPlain(value)}`)
    .join(', ');
}

function describeGrid({ unknowns, elements, orders: [low, high] }: GridSummary): string {
  const orders = low === high ? `order ${low}` : `orders ${low} to ${high}`;
  return `Grid: ${counted(unknowns, 'unknown')}, ${counted(elements, 'element')} of ${orders}.`;
}

function describeBranch({ id, ends, steps }: BranchResult): string[] {
  const ending =
    ends.down === undefined
      ? `it ${ENDINGS[ends.up]}`
      : `upward it ${ENDINGS[ends.up]}, downward it ${ENDINGS[ends.down]}`;
  const counts = steps
    .flatMap(({ unstable }) => unstable ?? [])
    .filter((count, index, all) => count !== all[index - 1]);
  const shown = counts.length > MOST_COUNTS ? [...counts.slice(0, MOST_COUNTS), '…'] : counts;
  return [
    `Branch ${id}: ${counted(steps.length, 'step')}; ${ending}.`,
    ...(counts.length > 0 ? [`Unstable eigenvalues along it: ${shown.join(' → ')}`] : []),
  ];
}

function describeType({ type, mark, multiplicity }: PointResult): string {
  return [type, mark, multiplicity && `×${multiplicity}`].filter(Boolean).join(' ');
}

/** One table; the measures go on in further ones where they would run past the edge. */
function pointTables(points: readonly PointResult[], width: number): string[] {
  // Only the parameters that were solved for have an error.
  const parameters = namesIn(points.map((point) => point.parameters)).filter((name) =>
    points.some((point) => lookUp(point.errors, name) !== undefined),
  );
  const tables: string[][] = [];
  let header = ['point', 'type', ...parameters, 'frequency'];
  let rows = points.map((point) => [
    point.label,
    describeType(point),
    ...parameters.map((name) => cell(point.parameters, point.errors, name)),
    point.frequency === undefined ? '' : formatUncertain(point.frequency, point.errors.frequency),
  ]);
  for (const name of namesIn(points.map((point) => point.measures))) {
    const extended = (): string[][] =>
      rows.map((row, index) => [...row, cell(points[index].measures, points[index].errors, name)]);
    if (displayWidth(table([...header, name], extended())[1]) > width) {
      tables.push(table(header, rows));
      header = ['point'];
      rows = points.map(({ label }) => [label]);
    }
    header = [...header, name];
    rows = extended();
  }
  return paragraphs([...tables, table(header, rows)]);
}

function eigenvalueTable(eigenvalues: readonly EigenvalueResult[]): string[] {
  const rows = eigenvalues.map(({ re, im, error }, index) => [
    String(index + 1),
    formatUncertain(re, error),
    im === 0 ? '' : formatUncertain(im, error),
    describeCondition(eigenvalues[index]),
    re > error ? 'unstable' : '',
  ]);
  return table(['eigenvalue', 'real part', 'imaginary part', 'condition', ''], rows);
}

function abscissaTable({ epsilon = [], abscissae = [], errors }: StudyResult): string[] {
  const rows = abscissae.map((value, index) => [
    formatPlain(epsilon[index]),
    formatUncertain(value, lookUp(errors, `abscissa ${index + 1}`)),
  ]);
  return table(['epsilon', 'abscissa'], rows);
}

function describePicture({ re, im, columns, rows, projection, cayley }: PseudospectrumGrid): string[] {
  const range = (ends: readonly number[]): string => `[${ends.map(formatPlain).join(', ')}]`;
  const factor = (root: number): string => `(λ ${root < 0 ? '+' : '−'} ${formatPlain(Math.abs(root))})`;
  const plane = cayley ? ` in the plane of ${factor(cayley.zero)}/${factor(cayley.pole)}` : '';
  const percent = formatPlain(Number((100 * (projection?.change ?? 0)).toPrecision(2)));
  return [
    `Picture: ${columns} × ${rows} points on ${range(re)} × ${range(im)}${plane}; --json has the values.`,
    ...(projection
      ? [`Projected on ${counted(projection.dimension, 'vector')}; fewer change it by ${percent} %.`]
      : []),
  ];
}

function describeSeries({ series, period, errors }: StudyResult): string[] {
  const times = series?.t ?? [];
  if (times.length === 0) return [];
  const span = `from t = ${formatPlain(times[0])} to ${formatPlain(times[times.length - 1])}`;
  return [
    ...(period === undefined ? [] : [`It has settled on the period ${formatUncertain(period, errors?.period)}.`]),
    `Series: ${counted(times.length, 'time')} ${span}; --json has the values.`,
  ];
}

function describeStudy(title: string, result: StudyResult, width: number): string[] {
  const { parameters = {}, measures = {}, points = [], branches = [], runs = [], searched } = result;
  const inner = width - INDENT.length;
  const where = { ...(result.time !== undefined && !result.curve && { t: result.time }), ...parameters };
  const grid = result.grid ?? points.at(-1)?.grid;
  const body = paragraphs([
    result.message === undefined ? [] : [result.message],
    Object.keys(where).length > 0 ? [`At ${assignments(where)}`] : [],
    list(Object.keys(measures).map((name) => [name, cell(measures, result.errors, name)])),
    eigenvalueTable(result.eigenvalues ?? []),
    ...derivativeTables(result.eigenvalues ?? [], inner),
    describeGain(result),
    abscissaTable(result),
    pointTables(points, inner),
    ...runs.map((run) => describeStudy(assignments(run.set), run, inner)),
    [
      ...branches.flatMap(describeBranch),
      ...(branches.length > 0 && points.length === 0 ? ['No special points were found.'] : []),
      ...(searched && Number.isFinite(searched.frequency)
        ? [`Searched for instabilities up to the frequency ${formatPlain(Number(searched.frequency.toPrecision(3)))}.`]
        : []),
      ...describeSeries(result),
      ...(result.pseudospectrum ? describePicture(result.pseudospectrum) : []),
      ...(grid && grid.elements > 0 ? [describeGrid(grid)] : []),
    ],
    result.warnings.map((warning) => `Warning: ${warning}`),
  ]);
  return paragraphs([[`${title}: ${result.status}`], indented(body)]);
}

/** The report for people, as lines that still hold the user's text as it was written. */
export function describeRun(name: string, { engine, studies }: RunReport, seconds: number, width: number): string[] {
  return paragraphs([
    name === '' ? [] : [name, '═'.repeat(Math.min(width, displayWidth(name)))],
    ...Object.entries(studies).map(([study, result]) => describeStudy(`${study} (${result.kind})`, result, width)),
    [`Ran for ${seconds.toFixed(1)} s on ${engine.kernels} kernels and ${counted(engine.threads, 'thread')}.`],
  ]);
}
