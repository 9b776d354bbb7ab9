/** The tables of what runs and views have computed. */
import type { StudyResult } from '../studies/result.ts';
import type { StateKey } from '../studies/saved.ts';
import { decode } from './encoding.ts';
import type { RunSettings } from './records.ts';
import type { Save } from './saves.ts';
import type { Database } from './sqlite.ts';

/** The cache keeps so many of its newest entries. */
const CACHE_ENTRIES = 400;

/** All that a run has saved, still encoded. */
export interface Stored {
  readonly result: Uint8Array;
  readonly checkpoint: Uint8Array;
  readonly states: ReadonlyMap<StateKey, Uint8Array>;
}

export interface Effort {
  /** Spent since the last save. */
  readonly seconds: number;
  readonly engine: Omit<RunSettings, 'set'>;
}

function blob(database: Database, sql: string, ...values: unknown[]): Uint8Array | null {
  return (
    database
      .prepare<unknown[], Uint8Array>(sql)
      .pluck()
      .get(...values) ?? null
  );
}

export function writeSave(database: Database, id: number, save: Save, { seconds, engine }: Effort): void {
  const update = `
    UPDATE runs SET status = ?, message = ?, points = ?, seconds = seconds + ?, settings = json_patch(settings, ?),
      revision = revision + 1 WHERE id = ?`;
  database
    .prepare(update)
    .run(save.status, save.message, JSON.stringify(save.points), seconds, JSON.stringify(engine), id);
  database.prepare('REPLACE INTO results VALUES (?, ?, ?)').run(id, save.result, save.checkpoint);
  for (const [key, data] of save.states) {
    database.prepare('DELETE FROM cache WHERE run_id = ? AND key = ?').run(id, key);
    if (data) database.prepare('REPLACE INTO states VALUES (?, ?, ?)').run(id, key, data);
    else database.prepare('DELETE FROM states WHERE run_id = ? AND key = ?').run(id, key);
  }
}

export function readResult(database: Database, id: number): StudyResult | null {
  const data = blob(database, 'SELECT result FROM results WHERE run_id = ?', id);
  return data && (decode(data) as StudyResult);
}

export function readStateKeys(database: Database, id: number): StateKey[] {
  return database.prepare<[number], string>('SELECT key FROM states WHERE run_id = ?').pluck().all(id);
}

export function readState(database: Database, id: number, key: StateKey): Uint8Array | null {
  return blob(database, 'SELECT data FROM states WHERE run_id = ? AND key = ?', id, key);
}

export function readStored(database: Database, id: number): Stored | null {
  const sql = 'SELECT result, checkpoint FROM results WHERE run_id = ?';
  const row = database.prepare<[number], Omit<Stored, 'states'>>(sql).get(id);
  const states = database.prepare<[number], [string, Uint8Array]>('SELECT key, data FROM states WHERE run_id = ?');
  return row ? { ...row, states: new Map(states.raw().all(id)) } : null;
}

export function readCache(database: Database, id: number, key: StateKey, name: string): unknown {
  const data = blob(database, 'SELECT data FROM cache WHERE run_id = ? AND key = ? AND name = ?', id, key, name);
  return data && decode(data);
}

export function writeCache(database: Database, id: number, key: StateKey, name: string, data: Uint8Array): void {
  const { lastInsertRowid } = database.prepare('REPLACE INTO cache VALUES (?, ?, ?, ?)').run(id, key, name, data);
  database.prepare('DELETE FROM cache WHERE rowid <= ?').run(Number(lastInsertRowid) - CACHE_ENTRIES);
}
