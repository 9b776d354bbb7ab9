import type { StateKey } from '../studies/saved.ts';
import type { Catalogue } from './catalogue.ts';
import { attempt } from './errors.ts';
import type { ProjectFile } from './file.ts';
import type { Listeners } from './listeners.ts';
import { readState, readStored, writeSave, type Effort, type Stored } from './results.ts';
import { findRun, insertRun, readRun, readText, writeEnd, type NewRun, type RunHeader } from './runs.ts';
import type { Save } from './saves.ts';

/** The side of a project that the queue uses to make runs and record their progress. */
export class RunLog {
  private readonly file: () => ProjectFile;
  private readonly catalogue: Catalogue;
  private readonly listeners: Listeners;

  constructor(file: () => ProjectFile, catalogue: Catalogue, listeners: Listeners) {
    this.file = file;
    this.catalogue = catalogue;
    this.listeners = listeners;
  }

  add(run: NewRun): number {
    return this.file().write((database) =>
      insertRun(database, run, this.catalogue.fingerprints(database, run.modelId).get(run.study) ?? ''),
    );
  }

  /** False once it or its model has been deleted. */
  has(id: number): boolean {
    return this.file().read((database) => findRun(database, id) !== undefined);
  }

  /** Also of a run that has been deleted. */
  isUnfinished(id: number): boolean {
    const sql = "SELECT 1 FROM runs WHERE id = ? AND status = 'stopped'";
    return this.file().read((database) => database.prepare(sql).get(id) !== undefined);
  }

  header(id: number): RunHeader {
    return this.file().read((database) => this.catalogue.headers(database, [readRun(database, id)])[0]);
  }

  text(id: number): string {
    return this.file().read((database) => readText(database, id));
  }

  /** Also of a run that has been deleted. */
  labels(id: number): string[] {
    const sql = "SELECT value ->> 'key' FROM runs, json_each(points) WHERE runs.id = ?";
    return this.file().read((database) => database.prepare<[number], string>(sql).pluck().all(id));
  }

  stored(id: number): Stored | null {
    return this.file().read((database) => readStored(database, id));
  }

  storedState(id: number, key: StateKey): Uint8Array | null {
    return this.file().read((database) => readState(database, id, key));
  }

  mark(id: number, status: 'queued' | 'running'): void {
    this.catalogue.live.set(id, { status });
    this.listeners.notify();
  }

  save(id: number, save: Save, effort: Effort, isLast: boolean): void {
    this.file().write((database) => writeSave(database, id, save, effort));
    if (isLast) this.catalogue.live.delete(id);
    this.listeners.notify();
  }

  /** Ends a run with what it last saved. Where the file cannot take the reason, that is kept while the project is open. */
  end(id: number, status: 'failed' | 'stopped', message: string): void {
    const isWritten = attempt(() => this.file().write((database) => writeEnd(database, id, status, message)));
    if (isWritten) this.catalogue.live.delete(id);
    else this.catalogue.live.set(id, { status, message });
    this.listeners.notify();
  }
}
