import { rmSync } from 'node:fs';
import { basename, extname } from 'node:path';
import type { Plain, Snapshot, StateKey } from '../studies/saved.ts';
import { Album } from './album.ts';
import { Catalogue } from './catalogue.ts';
import { decode, encode } from './encoding.ts';
import { attempt } from './errors.ts';
import { listFigures, listTables } from './figures.ts';
import { ProjectFile } from './file.ts';
import { Listeners } from './listeners.ts';
import * as models from './models.ts';
import type { FigureRecord, ModelRecord, RunRecord, TableSummary } from './records.ts';
import * as results from './results.ts';
import { RunLog } from './run-log.ts';
import * as runs from './runs.ts';
import type { Database } from './sqlite.ts';
import * as trash from './trash.ts';

export interface ProjectContents {
  readonly path: string;
  readonly name: string;
  /** Why it cannot be changed, if it cannot. */
  readonly readOnly: string | null;
  readonly bytes: number;
  readonly models: readonly ModelRecord[];
  readonly runs: readonly runs.RunHeader[];
  readonly figures: readonly FigureRecord[];
  readonly tables: readonly TableSummary[];
  readonly layout: string | null;
  /** What `undoDelete` would bring back, in words. */
  readonly undoable: string | null;
}

/** An open project. Every change is in the file when its method returns; a refusal is a ProjectError. */
export class Project implements Disposable {
  /** For the queue. */
  readonly log: RunLog;
  readonly album: Album = new Album(
    (query) => this.file.read(query),
    (change) => this.change(change),
  );
  private file: ProjectFile;
  private readonly catalogue: Catalogue = new Catalogue();
  private readonly listeners: Listeners = new Listeners();

  static create(path: string, overwrite: boolean = false): Project {
    return new Project(ProjectFile.create(path, overwrite));
  }

  /** Read-only where it cannot be had for writing. With `onlyToRead` it does not keep others from writing. */
  static open(path: string, onlyToRead: boolean = false): Project {
    return new Project(ProjectFile.open(path, onlyToRead));
  }

  private constructor(file: ProjectFile) {
    this.file = file;
    this.log = new RunLog(() => this.file, this.catalogue, this.listeners);
  }

  get path(): string {
    return this.file.path;
  }

  get readOnly(): string | null {
    return this.file.readOnly;
  }

  /** Called after every change to `info()` but one of the layout. Returns what removes the listener. */
  onChange(listener: () => void): () => void {
    return this.listeners.add(listener);
  }

  /** Reads no results. */
  info(): ProjectContents {
    const { path, readOnly, bytes } = this.file;
    return this.file.read((database) => ({
      path,
      name: basename(path, extname(path)),
      readOnly,
      bytes,
      models: models.listModels(database),
      runs: this.catalogue.headers(database, runs.listRuns(database)),
      figures: listFigures(database),
      tables: listTables(database),
      layout: database.prepare<[], string>("SELECT value FROM properties WHERE name = 'layout'").pluck().get() ?? null,
      undoable: trash.undoable(database),
    }));
  }

  /** A read-only project forgets it. */
  saveLayout(layout: string): void {
    if (this.readOnly !== null) return;
    this.file.write((database) => database.prepare("REPLACE INTO properties VALUES ('layout', ?)").run(layout));
  }

  model(id: number): ModelRecord {
    return this.file.read((database) => models.readModel(database, id));
  }

  modelFiles(id: number): Map<string, Uint8Array> {
    return this.file.read((database) => models.readFiles(database, 'model', id));
  }

  addModel(name: string, text: string, files: ReadonlyMap<string, Uint8Array> = new Map()): number {
    return this.change((database) => {
      const id = models.insertModel(database, name, text);
      for (const [fileName, contents] of files) models.attach(database, id, fileName, contents);
      return id;
    });
  }

  updateModel(id: number, changes: models.ModelChanges): void {
    this.change((database) => models.updateModel(database, id, changes));
  }

  duplicateModel(id: number): number {
    return this.change((database) => models.duplicateModel(database, id));
  }

  /** `name` is what the model's text calls it. */
  attachFile(modelId: number, name: string, contents: Uint8Array): void {
    this.change((database) => models.attach(database, modelId, name, contents));
  }

  deleteModel(id: number): void {
    this.change((database) => trash.discard(database, 'models', models.readModel(database, id).id));
  }

  deleteRun(id: number): void {
    this.change((database) => trash.discard(database, 'runs', runs.readRun(database, id).id));
  }

  /** Works back through the deletions since the project was opened or compacted. */
  undoDelete(): void {
    this.change(trash.restore);
  }

  setRunNotes(id: number, notes: string): void {
    this.change((database) => runs.writeNotes(database, id, notes));
  }

  run(id: number): RunRecord {
    return this.file.read((database) => {
      const [header] = this.catalogue.headers(database, [runs.readRun(database, id)]);
      return { ...header, text: runs.readText(database, id), result: results.readResult(database, id) };
    });
  }

  /** The attachments as they were when the run was made. */
  runFiles(id: number): Map<string, Uint8Array> {
    return this.file.read((database) => models.readFiles(database, 'run', id));
  }

  stateKeys(runId: number): StateKey[] {
    return this.file.read((database) => results.readStateKeys(database, runId));
  }

  state(runId: number, key: StateKey): Snapshot | null {
    return this.file.read((database) => {
      const data = results.readState(database, runId, key);
      return data && (decode(data) as Snapshot);
    });
  }

  /** What `cache` was given under this name, or null. An entry goes when the state under its key changes. */
  cached(runId: number, key: StateKey, name: string): unknown {
    return this.file.read((database) => results.readCache(database, runId, key, name));
  }

  /** Keeps plain data that a view has computed of a state, if the file can take it. */
  cache(runId: number, key: StateKey, name: string, value: Plain | object): void {
    attempt(() => this.file.write((database) => results.writeCache(database, runId, key, name, encode(value))));
  }

  /** Without what has been deleted. */
  saveCopy(path: string, overwrite: boolean): void {
    this.file.copyTo(path, overwrite, (copy) => {
      trash.purge(copy);
      copy.exec('VACUUM');
    });
  }

  /** Makes a copy and goes on in that, as do the jobs. */
  saveAs(path: string, overwrite: boolean): void {
    if (this.file.isAt(path)) return;
    this.file.copyTo(path, overwrite);
    const copy = ProjectFile.open(path, false);
    this.close();
    this.file = copy;
    this.listeners.notify();
  }

  /** Moves or renames the file, also to another disk and while jobs run. */
  moveTo(path: string, overwrite: boolean): void {
    const { path: old, readOnly } = this.file;
    this.saveAs(path, overwrite);
    if (readOnly === null && !this.file.isAt(old)) rmSync(old, { force: true });
  }

  /** Drops what has been deleted and what views have cached, and gives the space back. */
  compact(): void {
    this.file.write((database) => {
      trash.purge(database, this.catalogue.busy());
      database.exec('DELETE FROM cache');
    });
    try {
      this.file.maintain((database) => database.exec('VACUUM'));
    } finally {
      this.listeners.notify();
    }
  }

  /** Close its queue first. */
  close(): void {
    attempt(() => this.file.write((database) => trash.purge(database)));
    attempt(() => this.file.maintain((database) => database.exec('PRAGMA incremental_vacuum')));
    this.file.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  private change<T>(change: (database: Database) => T): T {
    const outcome = this.file.write(change);
    this.listeners.notify();
    return outcome;
  }
}
