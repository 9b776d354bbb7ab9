import { formatUncertain } from '../../core/figures/chart/uncertain.ts';
import { partsOf, peakOf } from '../../core/figures/chart/states.ts';
import type { FigureRecord, ModelRecord, RunSummary, TableSummary } from '../../core/project/records.ts';
import type { StudyResult } from '../../core/studies/result.ts';
import type { Outline } from '../../core/studies/views/outline-types.ts';
import { isGain } from '../results/kinds.ts';
import { brief, counted, moment, POINT_NAMES } from '../results/words.ts';

/** One line of the tree. It holds only plain values, so that an unchanged line is not drawn again. */
export interface Row {
  readonly id: string;
  readonly parent: string | null;
  readonly kind: 'model' | 'study' | 'run' | 'point' | 'folder' | 'figure' | 'table';
  readonly title: string;
  readonly detail: string;
  /** Undefined for a leaf. */
  readonly expanded?: boolean;
  /** Absent for figures, tables and their folders. */
  readonly modelId?: number;
  /** Of a figure or a table. */
  readonly itemId?: number;
  readonly study?: string;
  readonly runId?: number;
  readonly stateKey?: string;
  readonly status?: RunSummary['status'];
  readonly outdated?: boolean;
  /** What is wrong with a model or a run. */
  readonly problem?: string;
  /** The model's text no longer has this study. */
  readonly removed?: boolean;
}

export interface TreeSource {
  readonly models: readonly ModelRecord[];
  readonly runs: readonly RunSummary[];
  readonly figures?: readonly FigureRecord[];
  readonly tables?: readonly TableSummary[];
  outline(model: ModelRecord): Outline | null;
  /** Null until it has arrived. It is asked for only to list the peaks of gains. */
  result?(run: RunSummary): StudyResult | null;
  /** What the user has folded or unfolded, by the row's id. */
  readonly expansion: ReadonlyMap<string, boolean>;
}

/** With more models than this, they start folded. */
const OPEN_MODELS = 4;
/** Likewise for the runs of a study. */
const OPEN_RUNS = 5;

export const rowId = {
  model: (id: number): string => `model-${id}`,
  study: (modelId: number, name: string): string => `study-${modelId}-${encodeURIComponent(name)}`,
  run: (id: number): string => `run-${id}`,
  point: (runId: number, key: string): string => `point-${runId}-${key}`,
};

type Finding = Pick<Row, 'title' | 'detail'> & { readonly key: string };

const inSweep = (key: string): string => (key.includes('/') ? ` (${Number.parseInt(key) + 1})` : '');

/** A run's labelled points, or the peaks of its gains. */
function findingsOf(run: RunSummary, source: TreeSource): Finding[] {
  const result = isGain(run) ? source.result?.(run) : null;
  const peaks = (result ? partsOf(result) : []).flatMap(({ result: own, prefix: key }) => {
    const gain = peakOf(own)?.gain;
    if (gain === undefined) return [];
    // A line has room for six digits, so it widens an error that lies beyond them.
    const error = own.errors?.gain && Math.max(own.errors.gain, 10 ** (Math.floor(Math.log10(gain)) - 4));
    return [{ key, title: `Peak${inSweep(key)}`, detail: formatUncertain(gain, error) }];
  });
  const points = run.points.map(({ key, label, type, value }) => ({
    key,
    title: `${label} ${POINT_NAMES[type]}${inSweep(key)}`,
    detail: value === null ? '' : brief(value),
  }));
  return [...peaks, ...points];
}

function runRows(run: RunSummary, number: number, parent: string, expanded: boolean, source: TreeSource): Row[] {
  const { modelId, study, status, outdated, points } = run;
  const id = rowId.run(run.id);
  const shared = { modelId, study, runId: run.id };
  const problem = status === 'failed' ? run.message : undefined;
  const title = `Run ${number}`;
  const row: Row = {
    ...shared,
    id,
    parent,
    kind: 'run',
    title,
    detail: moment(run.created),
    status,
    outdated,
    problem,
  };
  if (points.length === 0 && !(isGain(run) && status === 'complete')) return [row];
  const children = (expanded ? findingsOf(run, source) : []).map(({ key, ...names }): Row => ({
    ...shared,
    ...names,
    id: rowId.point(run.id, key),
    parent: id,
    kind: 'point',
    stateKey: key,
  }));
  return [{ ...row, expanded }, ...children];
}

function studyRows(model: ModelRecord, runs: readonly RunSummary[], source: TreeSource): Row[] {
  const outline = source.outline(model);
  const runsOf = Map.groupBy(runs, ({ study }) => study);
  const kinds = new Map(outline?.studies.map(({ name, kind }) => [name, kind]));
  return [...new Set([...kinds.keys(), ...runsOf.keys()])].flatMap((study) => {
    const id = rowId.study(model.id, study);
    const own = runsOf.get(study) ?? [];
    const expanded = own.length > 0 ? (source.expansion.get(id) ?? own.length <= OPEN_RUNS) : undefined;
    const removed = outline?.fault === null && !kinds.has(study);
    const detail = removed
      ? 'removed'
      : own.length > OPEN_RUNS
        ? `${own.length} runs`
        : (kinds.get(study) ?? own[0].kind);
    const row: Row = {
      id,
      parent: rowId.model(model.id),
      kind: 'study',
      title: study,
      detail,
      expanded,
      modelId: model.id,
      study,
      removed,
    };
    const children = (expanded ? own : []).map((run, index) =>
      runRows(run, index + 1, id, source.expansion.get(rowId.run(run.id)) ?? index === own.length - 1, source),
    );
    return [row, ...children.reverse().flat()];
  });
}

function modelRows(source: TreeSource): Row[] {
  const runsOf = Map.groupBy(source.runs, ({ modelId }) => modelId);
  return source.models.flatMap((model) => {
    const id = rowId.model(model.id);
    const expanded = source.expansion.get(id) ?? source.models.length <= OPEN_MODELS;
    const problem = expanded ? source.outline(model)?.fault?.message : undefined;
    const row: Row = {
      id,
      parent: null,
      kind: 'model',
      title: model.name,
      detail: '',
      expanded,
      modelId: model.id,
      problem,
    };
    return expanded ? [row, ...studyRows(model, runsOf.get(model.id) ?? [], source)] : [row];
  });
}

function folderRows(
  title: string,
  kind: 'figure' | 'table',
  items: readonly { id: number; name: string; detail: string }[],
  source: TreeSource,
): Row[] {
  if (items.length === 0) return [];
  const parent = `folder-${kind}`;
  const expanded = source.expansion.get(parent) ?? true;
  const children = (expanded ? items : []).map(({ id, name, detail }): Row => ({
    id: `${kind}-${id}`,
    parent,
    kind,
    title: name,
    detail,
    itemId: id,
  }));
  return [{ id: parent, parent: null, kind: 'folder', title, detail: '', expanded }, ...children];
}

/** The lines that show, from top to bottom. What is folded costs nothing. */
export function visibleRows(source: TreeSource): Row[] {
  const figures = (source.figures ?? []).map((each) => ({
    ...each,
    detail: counted(each.figure.panels.length, 'panel'),
  }));
  const tables = (source.tables ?? []).map((each) => ({ ...each, detail: counted(each.rows, 'row') }));
  return [
    ...modelRows(source),
    ...folderRows('Figures', 'figure', figures, source),
    ...folderRows('Data', 'table', tables, source),
  ];
}
