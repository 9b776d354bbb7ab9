/** The table of runs: what made each, and how far it has come. */
import { ProjectError } from './errors.ts';
import type { RunRecord, RunSettings, RunSummary } from './records.ts';
import type { Database } from './sqlite.ts';

export interface NewRun {
  readonly modelId: number;
  readonly study: string;
  readonly kind: string;
  readonly parentId: number | null;
  readonly version: string;
  readonly settings: RunSettings;
}

/** A run without its text and its result. */
export type RunHeader = Omit<RunRecord, 'text' | 'result'>;

export interface RunRow extends Omit<RunHeader, 'outdated' | 'message' | 'points' | 'settings'> {
  readonly fingerprint: string;
  readonly message: string | null;
  readonly points: string;
  readonly settings: string;
}

const RUNS = `
  SELECT runs.id, model_id AS modelId, parent_id AS parentId, study, kind, fingerprint, created, version, settings,
    status, message, points, seconds, revision, runs.notes
  FROM runs JOIN models ON models.id = model_id
  WHERE runs.deleted IS NULL AND models.deleted IS NULL`;

export function listRuns(database: Database): RunRow[] {
  return database.prepare<[], RunRow>(`${RUNS} ORDER BY runs.id`).all();
}

export function findRun(database: Database, id: number): RunRow | undefined {
  return database.prepare<[number], RunRow>(`${RUNS} AND runs.id = ?`).get(id);
}

export function readRun(database: Database, id: number): RunRow {
  const row = findRun(database, id);
  if (!row) throw new ProjectError('The project has no such run.');
  return row;
}

export function headerOf({ fingerprint, message, ...row }: RunRow, current: string | undefined): RunHeader {
  return {
    ...row,
    ...(message !== null && { message }),
    outdated: fingerprint !== current,
    points: JSON.parse(row.points) as RunSummary['points'],
    settings: JSON.parse(row.settings) as RunSettings,
  };
}

export function readText(database: Database, id: number): string {
  return database.prepare('SELECT text FROM run_texts WHERE run_id = ?').pluck().get(id) as string;
}

/** It takes the model's text and attachments as they are now. */
export function insertRun(database: Database, run: NewRun, fingerprint: string): number {
  const sql = `
    INSERT INTO runs (model_id, parent_id, study, kind, fingerprint, created, version, settings, message)
    VALUES (:modelId, :parentId, :study, :kind, :fingerprint, :created, :version, :settings, 'It has not started.')`;
  const row = { ...run, fingerprint, created: new Date().toISOString(), settings: JSON.stringify(run.settings) };
  const id = Number(database.prepare(sql).run(row).lastInsertRowid);
  database.prepare('INSERT INTO run_texts SELECT ?, text FROM models WHERE id = ?').run(id, run.modelId);
  database
    .prepare('INSERT INTO run_files SELECT ?, name, hash FROM model_files WHERE model_id = ?')
    .run(id, run.modelId);
  return id;
}

export function writeNotes(database: Database, id: number, notes: string): void {
  readRun(database, id);
  database.prepare('UPDATE runs SET notes = ? WHERE id = ?').run(notes, id);
}

export function writeEnd(database: Database, id: number, status: 'failed' | 'stopped', message: string): void {
  const sql = 'UPDATE runs SET status = ?, message = ?, revision = revision + 1 WHERE id = ?';
  database.prepare(sql).run(status, message, id);
}
