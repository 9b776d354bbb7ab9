/** The tables of models and of their attachments. */
import { deflateSync, inflateSync } from 'node:zlib';
import { ProjectError } from './errors.ts';
import { sha256 } from './fingerprint.ts';
import type { ModelRecord } from './records.ts';
import type { Database } from './sqlite.ts';

export type ModelChanges = Partial<Pick<ModelRecord, 'name' | 'text' | 'notes'>>;

type ModelRow = Omit<ModelRecord, 'attachments'>;

const MODELS = 'SELECT id, name, text, notes FROM models WHERE deleted IS NULL';

/** By name. */
export function attachmentHashes(database: Database, modelId: number): Map<string, string> {
  const sql = 'SELECT name, hash FROM model_files WHERE model_id = ? ORDER BY name';
  return new Map(database.prepare<[number], [string, string]>(sql).raw().all(modelId));
}

function recordOf(database: Database, row: ModelRow): ModelRecord {
  return { ...row, attachments: [...attachmentHashes(database, row.id).keys()] };
}

export function listModels(database: Database): ModelRecord[] {
  const rows = database.prepare<[], ModelRow>(`${MODELS} ORDER BY id`).all();
  return rows.map((row) => recordOf(database, row));
}

export function readModel(database: Database, id: number): ModelRecord {
  const row = database.prepare<[number], ModelRow>(`${MODELS} AND id = ?`).get(id);
  if (!row) throw new ProjectError('The project has no such model.');
  return recordOf(database, row);
}

export function insertModel(database: Database, name: string, text: string): number {
  return Number(database.prepare('INSERT INTO models (name, text) VALUES (?, ?)').run(name, text).lastInsertRowid);
}

export function updateModel(database: Database, id: number, changes: ModelChanges): void {
  const { name, text, notes } = readModel(database, id);
  database
    .prepare('UPDATE models SET name = ?, text = ?, notes = ? WHERE id = ?')
    .run(changes.name ?? name, changes.text ?? text, changes.notes ?? notes, id);
}

/** With its notes and attachments, and without its runs. */
export function duplicateModel(database: Database, id: number): number {
  const { name, text, notes } = readModel(database, id);
  const taken = new Set(listModels(database).map((model) => model.name));
  let copyName = `${name} (copy)`;
  for (let count = 2; taken.has(copyName); count++) copyName = `${name} (copy ${count})`;
  const copy = insertModel(database, copyName, text);
  updateModel(database, copy, { notes });
  database.prepare('INSERT INTO model_files SELECT ?, name, hash FROM model_files WHERE model_id = ?').run(copy, id);
  return copy;
}

/** Equal contents are stored once. Runs keep the file that this one replaces. */
export function attach(database: Database, modelId: number, name: string, contents: Uint8Array): void {
  readModel(database, modelId);
  const hash = sha256(contents);
  if (!database.prepare('SELECT 1 FROM files WHERE hash = ?').get(hash)) {
    database.prepare('INSERT INTO files VALUES (?, ?)').run(hash, deflateSync(contents));
  }
  database.prepare('REPLACE INTO model_files VALUES (?, ?, ?)').run(modelId, name, hash);
}

export function readFiles(database: Database, owner: 'model' | 'run', id: number): Map<string, Uint8Array> {
  const sql = `SELECT name, data FROM ${owner}_files JOIN files USING (hash) WHERE ${owner}_id = ?`;
  const rows = database.prepare<[number], [string, Buffer]>(sql).raw().all(id);
  return new Map(rows.map(([name, data]) => [name, inflateSync(data)]));
}
