import type { Figure } from '../figures/figure.ts';
import type { DataTable } from '../formats/table.ts';
import type { ExportRequest, Preview, StateRef } from '../jobs/exports/request.ts';
import type { Outline } from '../studies/views/outline-types.ts';
import type { FigureRecord, ModelRecord, RunRecord, RunSummary, TableSummary } from '../project/records.ts';
import type { PseudospectrumGrid, Sensitivity } from '../studies/result.ts';
import type {
  FieldRequest,
  FieldView,
  ModelFacts,
  Offer,
  Portrait,
  PseudospectrumRequest,
  Samples,
  SpectrumView,
  StreamlineRequest,
  Streamlines,
} from '../studies/views/types.ts';

export type { ExportRequest, StateRef };

export interface ProjectInfo {
  readonly path: string;
  readonly name: string;
  /** It lives in the user's data folder until it is saved under a name. */
  readonly isUntitled: boolean;
  /** Why it cannot be changed, if it cannot. */
  readonly readOnly: string | null;
  readonly bytes: number;
  readonly models: readonly ModelRecord[];
  readonly runs: readonly RunSummary[];
  readonly figures: readonly FigureRecord[];
  readonly tables: readonly TableSummary[];
  /** JSON that the window keeps for itself. */
  readonly layout: string | null;
  /** What `undoDelete` would bring back, in words. */
  readonly undoable: string | null;
}

export interface JobInfo {
  readonly runId: number;
  readonly status: 'queued' | 'running' | 'stopping';
  readonly fraction: number | null;
  readonly message: string;
}

export interface Example {
  /** The file's name without its extension. Its picture is `pictures/${id}-light.png` or `-dark.png` beside the page. */
  readonly id: string;
  readonly name: string;
  readonly description: string;
  /** Its heading in the gallery. The examples of a group come one after another. */
  readonly group: string;
  /** The study to run first. */
  readonly study: string;
}

export interface RecentProject {
  readonly path: string;
  readonly name: string;
  readonly opened: string;
}

export interface Folder {
  readonly path: string;
  readonly parent: string | null;
  readonly separator: string;
  readonly entries: readonly { readonly name: string; readonly path: string; readonly isFolder: boolean }[];
}

/** What the window may ask of the core. A refusal is an Error whose message is for the user. */
export interface CoreApi {
  about(): { readonly version: string; readonly kernels: string; readonly threads: number };
  examples(): Example[];
  recentProjects(): RecentProject[];
  /** All that is not hidden; the home folder for null. For dialogs where there are no native ones. */
  listFolder(path: string | null): Folder;

  project(): ProjectInfo | null;
  /** Untitled for null. */
  createProject(path: string | null): ProjectInfo;
  /** A study file or a .ode file opens as a model of the current project, or of a new untitled one. */
  openFile(path: string): ProjectInfo;
  /** Moves an untitled project there; of any other it makes a copy and goes on in that. */
  saveProjectAs(path: string, overwrite: boolean): ProjectInfo;
  saveCopy(path: string, overwrite: boolean): void;
  compactProject(): void;
  /** Stops its jobs first. */
  closeProject(): void;
  saveLayout(layout: string): void;

  /** Both start an untitled project if none is open, and return the model's id. */
  addModel(name: string, text: string): number;
  addExample(id: string): number;
  updateModel(id: number, changes: Partial<Pick<ModelRecord, 'name' | 'text' | 'notes'>>): void;
  duplicateModel(id: number): number;
  attachFile(modelId: number, path: string): void;
  deleteModel(id: number): void;
  deleteRun(id: number): void;
  undoDelete(): void;
  setRunNotes(id: number, notes: string): void;
  /** Checks a text that may not be saved yet, with the model's attachments. */
  outline(modelId: number, text: string): Outline;

  /** Queues the study after those that it starts from, unless they have a complete run that is up to date. */
  startRun(modelId: number, study: string): number;
  stopRun(id: number): void;
  resumeRun(id: number): void;
  jobs(): JobInfo[];
  run(id: number): RunRecord;

  facts(runId: number): ModelFacts;
  offers(state: StateRef): Offer[];
  field(state: StateRef, request: FieldRequest): FieldView;
  /** At points with one coordinate for each axis of the model: a probe, or a profile. Outside the domain, NaN. */
  sample(state: StateRef, request: FieldRequest, points: readonly (readonly number[])[]): Samples;
  /** Of a vector expression, within the plane of the picture. */
  streamlines(state: StateRef, request: StreamlineRequest): Streamlines;
  portrait(state: StateRef, variables: readonly [string, string]): Portrait;
  /** Of the eigenvalue that is nearest to `target`. */
  sensitivity(state: StateRef, target: { re: number; im: number }): { re: number; im: number } & Sensitivity;
  /**
   * These two may take seconds, and never hold up a view of the state. A call that a newer one has overtaken gives
   * null once that one is answered; whoever still wants the answer asks again.
   */
  spectrum(state: StateRef): SpectrumView | null;
  pseudospectrum(state: StateRef, request: PseudospectrumRequest): PseudospectrumGrid | null;

  addFigure(name: string, figure: Figure): number;
  updateFigure(id: number, changes: Partial<Pick<FigureRecord, 'name' | 'figure'>>): void;
  deleteFigure(id: number): void;
  /** Reads a CSV file into the project, and returns the table's id. */
  importTable(path: string): number;
  table(id: number): DataTable;
  deleteTable(id: number): void;
  previewFigure(figure: Figure): Preview;
  /** A paragraph on how the run was computed. */
  methods(runId: number): string;
  /** The format follows from the name. The file is written whole or not at all. */
  exportTo(request: ExportRequest, path: string, overwrite: boolean): { readonly warnings: string[] };
}

/** What the core tells the window. */
export interface CoreEvents {
  projectChanged(project: ProjectInfo | null): void;
  jobsChanged(jobs: readonly JobInfo[]): void;
}

/** What the Electron shell adds to the page, as `window.onsetShell`. */
export interface ShellBridge {
  chooseFile(purpose: 'open' | 'attach' | 'table'): Promise<string | null>;
  /** The first extension is added to a name that has none of them. Default: a project's. */
  chooseSavePath(suggestedName: string, extensions?: readonly string[]): Promise<string | null>;
  /** `command` is an id from commands.ts. */
  onCommand(listener: (command: string) => void): void;
}
