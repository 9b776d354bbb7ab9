/** Finds what a figure refers to, or says what there is in its place. */
import type { DataTable } from '../../formats/table.ts';
import { offer } from '../../language/suggest.ts';
import type { StudyResult } from '../../studies/result.ts';
import { locate, partsOf, statesOf, type Located } from '../chart/states.ts';
import type { Overlay, RunChoice, StateChoice } from '../figure.ts';
import { FigureError } from '../print/sheet.ts';
import type { Context } from './drawing.ts';
import type { SourceRun, SourceState } from './source.ts';

export interface FoundRun extends SourceRun {
  readonly result: StudyResult;
}

export interface FoundState extends Located {
  readonly run: FoundRun;
  readonly at: SourceState;
}

type Finder = Pick<Context, 'source' | 'warn'>;

const UNFINISHED = {
  queued: 'has not finished',
  running: 'has not finished',
  stopped: 'was stopped before its end',
  failed: 'failed before its end',
};

/** A run that failed at once has a result, but nothing in it. */
const hasResults = (run: SourceRun): run is FoundRun =>
  run.result !== null && partsOf(run.result).some((part) => part.result.series ?? statesOf(part).length > 0);

export async function findRun({ modelId, study, runId }: RunChoice, { source, warn }: Finder): Promise<FoundRun> {
  const { models, runs } = await source.contents();
  const model = models.find(({ id }) => id === modelId);
  if (!model) {
    const names = models.map(({ name }) => name);
    throw new FigureError(`Its model is no longer in the project. ${offer('', names, 'models')}`);
  }
  const own = runs.filter((run) => run.modelId === modelId);
  const candidates = own.filter((run) => (runId === undefined ? run.study === study : run.id === runId));
  if (candidates.length === 0) {
    const studies = [...new Set(own.map((run) => run.study))];
    const lack =
      runId === undefined ? `"${model.name}" has no run of "${study}".` : `Its run of "${study}" was deleted.`;
    throw new FigureError(`${lack} ${offer(runId === undefined ? study : '', studies, 'studies with runs')}`);
  }
  for (const [rank, { id }] of candidates.toSorted((a, b) => b.id - a.id).entries()) {
    const run = await source.run(id);
    if (!hasResults(run)) continue;
    if (rank > 0) warn(`The newest run of "${study}" has no results, so an earlier one is shown.`);
    if (run.outdated) warn(`The run of "${study}" is outdated: the model has been edited since.`);
    if (run.status !== 'complete') warn(`The run of "${study}" ${UNFINISHED[run.status]}.`);
    return run;
  }
  throw new FigureError(`The study "${study}" has no results to draw.`);
}

export async function findState(choice: StateChoice, context: Finder): Promise<FoundState> {
  const run = await findRun(choice, context);
  const located = locate(run.result, choice.key);
  if (located) return { ...located, run, at: { runId: run.id, key: located.state.key } };
  const states = partsOf(run.result).flatMap(statesOf);
  const keysOf = (kind: string): string[] => states.filter((state) => state.kind === kind).map(({ key }) => key);
  const steps = keysOf('step');
  const isStep = choice.key.includes('#');
  const known =
    isStep && steps.length > 0
      ? `The steps run from ${steps[0]} to ${steps[steps.length - 1]}.`
      : offer(choice.key, keysOf('point'), 'points');
  throw new FigureError(`The study "${choice.study}" has no ${isStep ? 'step' : 'point'} ${choice.key}. ${known}`);
}

export async function findTable({ tableId, x, y, xError, yError }: Overlay, { source }: Finder): Promise<DataTable> {
  const { tables } = await source.contents();
  const listed = tables.find(({ id }) => id === tableId);
  if (!listed) {
    const names = tables.map(({ name }) => name);
    throw new FigureError(`The table that it overlays is no longer in the project. ${offer('', names, 'tables')}`);
  }
  const table = await source.table(tableId);
  const last = Math.max(x, y, xError ?? 0, yError ?? 0);
  if (last < table.columns.length) return table;
  throw new FigureError(`The table "${listed.name}" has ${table.columns.length} columns, and no column ${last + 1}.`);
}

/** Refuses a name that is not among those known. */
export function oneOf(name: string, known: readonly string[], [singular, plural]: readonly [string, string]): string {
  if (known.includes(name)) return name;
  throw new FigureError(`There is no ${singular} "${name}". ${offer(name, known, plural)}`);
}
