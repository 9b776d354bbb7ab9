import type { Outline } from '../studies/views/outline-types.ts';
import type { ModelRecord, RunRecord, RunSummary } from '../project/records.ts';
import type { PseudospectrumGrid } from '../studies/result.ts';
import type { StateKey } from '../studies/saved.ts';
import type {
  FieldRequest,
  FieldView,
  ModelFacts,
  Offer,
  Portrait,
  PseudospectrumRequest,
  Samples,
  SpectrumView,
  Streamlines,
} from '../studies/views/types.ts';

export interface StateRef {
  readonly runId: number;
  readonly key: StateKey;
}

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
  /** Folders, projects, study files and matrices; the home folder for null. For dialogs where there are no native ones. */
  listFolder(path: string | null): Folder;

  project(): ProjectInfo | null;
  /** Untitled for null. */
  createProject(path: string | null): ProjectInfo;
  /** A study file opens as a model of the current project, or of a new untitled one. */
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
  /** At points with one coordinate for each axis of the model: a probe, or a profile along a line. */
  sample(state: StateRef, request: FieldRequest, points: readonly (readonly number[])[]): Samples;
  /** Of a vector expression, within the plane of the picture. */
  streamlines(state: StateRef, request: FieldRequest): Streamlines;
  portrait(state: StateRef, variables: readonly [string, string]): Portrait;
  /**
   * These two may take seconds, and never hold up a view of the state. A call that a newer one has overtaken gives
   * null once that one is answered; whoever still wants the answer asks again.
   */
  spectrum(state: StateRef): SpectrumView | null;
  pseudospectrum(state: StateRef, request: PseudospectrumRequest): PseudospectrumGrid | null;
}

/** What the core tells the window. */
export interface CoreEvents {
  projectChanged(project: ProjectInfo | null): void;
  jobsChanged(jobs: readonly JobInfo[]): void;
}

/** What the Electron shell adds to the page, as `window.onsetShell`. */
export interface ShellBridge {
  chooseFile(purpose: 'open' | 'attach'): Promise<string | null>;
  chooseSavePath(suggestedName: string): Promise<string | null>;
  /** `command` is an id from commands.ts. */
  onCommand(listener: (command: string) => void): void;
}
