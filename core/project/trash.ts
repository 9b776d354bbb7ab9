/** Deleting marks a row with a rising number. Undoing clears the highest; purging removes the rows for good. */
import { ProjectError } from './errors.ts';
import type { Database } from './sqlite.ts';

const NOUNS = { models: 'model', runs: 'run', figures: 'figure', data_tables: 'data table' } as const;

type Table = keyof typeof NOUNS;

interface Deletion {
  readonly source: Table;
  readonly id: number;
  readonly name: string;
  readonly deleted: number;
}

// 0 marks a run that is past undoing, but whose state an unfinished run has yet to start from.
const LATEST = `
  SELECT 'models' AS source, id, name, deleted FROM models WHERE deleted > 0
  UNION ALL SELECT 'runs', id, study, deleted FROM runs WHERE deleted > 0
  UNION ALL SELECT 'figures', id, name, deleted FROM figures WHERE deleted > 0
  UNION ALL SELECT 'data_tables', id, name, deleted FROM data_tables WHERE deleted > 0
  ORDER BY deleted DESC LIMIT 1`;

const PURGE = `
  DELETE FROM models WHERE deleted IS NOT NULL AND id NOT IN (SELECT model_id FROM runs WHERE id IN (SELECT value FROM json_each(:busy)));
  DELETE FROM runs WHERE deleted IS NOT NULL AND id NOT IN (SELECT value FROM json_each(:busy))
    AND id NOT IN (SELECT parent_id FROM runs WHERE parent_id IS NOT NULL AND deleted IS NULL AND status != 'complete');
  UPDATE runs SET deleted = 0 WHERE deleted > 0;
  UPDATE models SET deleted = 0 WHERE deleted > 0;
  DELETE FROM figures WHERE deleted IS NOT NULL;
  DELETE FROM data_tables WHERE deleted IS NOT NULL;
  DELETE FROM files WHERE hash NOT IN (SELECT hash FROM model_files UNION SELECT hash FROM run_files)`;

const latest = (database: Database): Deletion | undefined => database.prepare<[], Deletion>(LATEST).get();

export function discard(database: Database, table: Table, id: number): void {
  database.prepare(`UPDATE ${table} SET deleted = ? WHERE id = ?`).run((latest(database)?.deleted ?? 0) + 1, id);
}

export function undoable(database: Database): string | null {
  const last = latest(database);
  return last ? `the ${NOUNS[last.source]} “${last.name}”` : null;
}

export function restore(database: Database): void {
  const last = latest(database);
  if (!last) throw new ProjectError('There is nothing to bring back.');
  database.prepare(`UPDATE ${last.source} SET deleted = NULL WHERE id = ?`).run(last.id);
}

/** Spares the runs in `busy`, which a worker still writes to. */
export function purge(database: Database, busy: readonly number[] = []): void {
  for (const sql of PURGE.split(';')) database.prepare(sql).run({ busy: JSON.stringify(busy) });
}
