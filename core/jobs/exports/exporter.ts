import type { FigureSource } from '../../figures/compose/source.ts';
import type { Figure } from '../../figures/figure.ts';
import type { Project } from '../../project/project.ts';
import type { Supplies, WorkerCalls } from '../views/calls.ts';
import { Lane } from '../views/lane.ts';
import { VIEW_WORKER, type Views } from '../views/views.ts';
import { figureSourceOf } from './figure-source.ts';
import { formatFor, type Format } from './formats.ts';
import type { ExportRequest, Preview } from './request.ts';
import { writeWhole, type Put } from './whole-file.ts';

export interface ExportOptions {
  readonly overwrite: boolean;
  /** Default: the project's. */
  readonly source?: FigureSource;
  /** For a picture's metadata. Default: the project's name. */
  readonly title?: string;
}

const asking =
  (source: FigureSource): Supplies['ask'] =>
  (name, args) =>
    (source[name] as (...args: unknown[]) => unknown)(...args);

/** Makes files of a project's results, for the window and the command line alike, in a thread of its own. */
export class Exporter {
  private readonly views: Views;
  private readonly lane: Lane<WorkerCalls, Supplies> = new Lane(VIEW_WORKER);
  private readonly writing: Set<Promise<unknown>> = new Set();

  constructor(views: Views) {
    this.views = views;
  }

  preview(project: Project, figure: Figure, source?: FigureSource): Promise<Preview> {
    const ask = asking(source ?? figureSourceOf(project, this.views));
    return this.lane.run({ supplies: { ask }, perform: (worker) => worker.preview(figure) });
  }

  methods(project: Project, runId: number): Promise<string> {
    const [run, files] = [project.run(runId), project.runFiles(runId)];
    return this.lane.run({ supplies: {}, perform: (worker) => worker.methods(run, files) });
  }

  /** Returns the warnings. */
  async write(project: Project, request: ExportRequest, path: string, options: ExportOptions): Promise<string[]> {
    const format = formatFor(request.what, path);
    const written = writeWhole({ path, overwrite: options.overwrite, project: project.path }, (put) =>
      this.produce(project, request, format, put, options),
    );
    this.writing.add(written);
    return written.finally(() => this.writing.delete(written));
  }

  /** Gives up what is under way, and settles when its drafts are gone. */
  async close(): Promise<void> {
    await Promise.allSettled([this.lane.close(), ...this.writing]);
  }

  private produce(
    project: Project,
    request: ExportRequest,
    format: Format,
    put: Put,
    { source = figureSourceOf(project, this.views), title = project.info().name }: ExportOptions,
  ): Promise<string[]> {
    if ('figure' in request) {
      const supplies = { put, ask: asking(source) };
      return this.lane.run({ supplies, perform: (worker) => worker.writeFigure(request, format, title) });
    }
    if ('state' in request) {
      const { run, snapshot, snapshotId, parameters } = this.views.stateOf(project, request.state);
      return this.lane.run({
        supplies: { put, model: () => run.model, snapshot: () => snapshot },
        perform: (worker) => worker.writeState(request, format, { modelId: run.modelId, snapshotId, parameters }),
      });
    }
    const [run, files] = [project.run(request.runId), project.runFiles(request.runId)];
    return this.lane.run({ supplies: { put }, perform: (worker) => worker.writeRun(request.what, format, run, files) });
  }
}
