import { isSameFile } from '../api/files.ts';
import { findRun } from '../figures/compose/find.ts';
import type { FigureSource } from '../figures/compose/source.ts';
import type { RunChoice } from '../figures/figure.ts';
import { Exporter } from '../jobs/exports/exporter.ts';
import { figureSourceOf } from '../jobs/exports/figure-source.ts';
import { formatFor, formatNamedBy, type Format } from '../jobs/exports/formats.ts';
import type { ExportRequest } from '../jobs/exports/request.ts';
import { WriteFailure } from '../jobs/exports/whole-file.ts';
import { Views } from '../jobs/views/views.ts';
import { Project } from '../project/project.ts';
import { BadInput, EXIT } from './exit.ts';
import { chooseDisturbance, chooseRuns, chooseState, type Setup } from './export-choice.ts';
import { chooseFigure, saveFigure, type FigureFlags } from './export-figure.ts';
import { isPlot, type What } from './export-options.ts';
import { checkSuited, single } from './export-panel.ts';
import { Interruption } from './interruption.ts';
import { list } from './table.ts';
import { counted, printableLines } from './text.ts';

export interface ExportFlags extends FigureFlags {
  readonly to?: string;
  readonly save?: string;
  readonly list?: boolean;
}

type Data = Exclude<ExportRequest['what'], 'figure'>;

const DATA_BY_FORMAT: Partial<Record<Format, Data>> = {
  tex: 'table',
  txt: 'methods',
  vtu: 'state',
  mtx: 'jacobian',
  auto: 'branches',
};

/** Some formats hold the data behind a plot. */
const BEHIND: Partial<Record<What, Data>> = { field: 'state', diagram: 'branches' };

/** Null for a figure. */
function dataAskedFor({ what, to = '', figure, compose, save }: ExportFlags): Data | null {
  const format = formatNamedBy(to);
  if ((figure ?? compose ?? save) !== undefined) return null;
  if (what && !isPlot(what)) return what;
  if (!what && !format) {
    throw new Error(
      `${to}: The name tells no format. End it in .pdf, .svg, .png, .csv, .tex, .txt, .vtu or .mtx, or begin it with b. for AUTO.`,
    );
  }
  const data = (format && DATA_BY_FORMAT[format]) ?? null;
  return !what || BEHIND[what] === data ? data : null;
}

async function dataRequest(what: Data, flags: ExportFlags, setup: Setup): Promise<ExportRequest> {
  checkSuited(flags, what);
  const run = single(chooseRuns(flags, setup), 'study') as RunChoice;
  if (what === 'state' || what === 'jacobian' || what === 'mass') {
    const chosen = await chooseState(run, flags, setup);
    return { what, state: chosen.at, ...(await chooseDisturbance(chosen, flags, setup)) };
  }
  if (flags.point !== undefined) await chooseState(run, flags, setup);
  return { what, runId: (await findRun(run, setup)).id };
}

function withLooseTables(source: FigureSource, loose: Setup['loose']): FigureSource {
  return {
    ...source,
    table: (id) => loose.get(id)?.table ?? source.table(id),
    async contents() {
      const contents = await source.contents();
      return { ...contents, tables: [...contents.tables, ...[...loose].map(([id, { name }]) => ({ id, name }))] };
    },
  };
}

function contentsOf(project: Project): string[] {
  const { runs, figures, tables } = project.info();
  const section = (heading: string[], rows: string[][]): string[] =>
    rows.length > 0 ? [...list([heading, ...rows]), ''] : [];
  const lines = [
    ...section(
      ['run', 'model', 'study', 'status', 'points'],
      runs.map(({ id, modelId, study, status, points }) => [
        String(id),
        `${modelId} ${project.model(modelId).name}`,
        study,
        status,
        [...new Set(points.map(({ label }) => label))].join(' '),
      ]),
    ),
    ...section(
      ['figure', 'name', 'panels'],
      figures.map(({ id, name, figure }) => [String(id), name, figure.panels.map(({ plot }) => plot.what).join(', ')]),
    ),
    ...section(
      ['table', 'size', 'columns'],
      tables.map(({ name, rows, columns }) => [name, counted(rows, 'row'), columns.join(', ')]),
    ),
  ];
  return lines.length > 0 ? lines.slice(0, -1) : ['The project has no runs, figures or tables.'];
}

async function carryOut(flags: ExportFlags, setup: Setup, exporter: Exporter): Promise<void> {
  const { project, source, warn } = setup;
  const { to, save } = flags;
  if (save !== undefined && project.readOnly !== null)
    throw new Error(`The figure cannot be saved in ${setup.path}. ${project.readOnly}`);
  const data = dataAskedFor(flags);
  const format = to === undefined ? null : formatFor(data ?? 'figure', to);
  if (flags.dpi !== undefined && format !== 'png') warn('Only a PNG has a resolution, so --dpi has no effect.');
  const request: ExportRequest = data
    ? await dataRequest(data, flags, setup)
    : { what: 'figure', ...(await chooseFigure(flags, setup)) };
  if (to !== undefined) {
    for (const { path } of setup.loose.values()) {
      if (await isSameFile(path, to)) throw new Error(`${to} holds the data of an overlay. Write to another file.`);
    }
    const warnings = await exporter.write(project, request, to, {
      overwrite: true,
      source,
      title: save ?? flags.figure,
    });
    // Choosing a run has already told all about it.
    if (!('runId' in request)) warnings.forEach(warn);
  }
  if (save === undefined || request.what !== 'figure') return;
  if (to === undefined) (await exporter.preview(project, request.figure, source)).warnings.forEach(warn);
  saveFigure(save, request.figure, setup);
}

/** Refusals are plain errors, also those from a worker. The language's own kinds of error are defects. */
function asBadInput(error: unknown): unknown {
  const isDefect = [TypeError, RangeError, ReferenceError, SyntaxError].some((kind) => error instanceof kind);
  return error instanceof Error && !isDefect && !(error instanceof BadInput) ? new BadInput(error.message) : error;
}

/** Returns the exit status. It writes to the project only to save a figure. */
export async function exportProject(path: string, flags: ExportFlags): Promise<number> {
  if (!flags.list && (flags.to ?? flags.save) === undefined) {
    throw new BadInput('Say where to write, as in --to figure.pdf. Add --list to see what the project holds.');
  }
  const views = new Views();
  const exporter = new Exporter(views);
  const close = (): Promise<unknown> => Promise.all([exporter.close(), views.close()]);
  const warnings = new Set<string>();
  using interruption = new Interruption(() => void close());
  // A scheduler's signal still ends the process, once the draft is gone.
  const terminate = (): void => void close().then(() => process.kill(process.pid, 'SIGTERM'));
  process.once('SIGTERM', terminate);
  try {
    using project = Project.open(path, flags.save === undefined);
    if (flags.list) {
      process.stdout.write(printableLines(contentsOf(project)));
      return EXIT.done;
    }
    const loose: Setup['loose'] = new Map();
    const source = withLooseTables(figureSourceOf(project, views), loose);
    await carryOut(flags, { path, project, source, loose, warn: (warning) => void warnings.add(warning) }, exporter);
    process.stderr.write(printableLines([...warnings]));
    return EXIT.done;
  } catch (error) {
    if (interruption.happened) return EXIT.interrupted;
    if (!(error instanceof WriteFailure)) throw asBadInput(error);
    process.stderr.write(printableLines([error.message]));
    return EXIT.failed;
  } finally {
    await close();
    process.off('SIGTERM', terminate);
  }
}
