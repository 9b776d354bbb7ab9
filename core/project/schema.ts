import type { Database } from './sqlite.ts';

/** "Onst" in ASCII. */
export const APPLICATION_ID = 0x4f6e7374;

// What a list of runs needs is in `runs`; all that is large lies in tables of its own, so that listing never reads it.
const FORMAT_1 = `
CREATE TABLE properties (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;
CREATE TABLE models (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL,
  text TEXT NOT NULL,
  notes TEXT NOT NULL DEFAULT '',
  deleted INTEGER
) STRICT;
CREATE TABLE runs (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  model_id INTEGER NOT NULL REFERENCES models ON DELETE CASCADE,
  parent_id INTEGER REFERENCES runs ON DELETE SET NULL,
  study TEXT NOT NULL,
  kind TEXT NOT NULL,
  fingerprint TEXT NOT NULL,
  created TEXT NOT NULL,
  version TEXT NOT NULL,
  settings TEXT NOT NULL,
  status TEXT NOT NULL DEFAULT 'stopped' CHECK (status IN ('complete', 'failed', 'stopped')),
  message TEXT,
  points TEXT NOT NULL DEFAULT '[]',
  seconds REAL NOT NULL DEFAULT 0,
  revision INTEGER NOT NULL DEFAULT 0,
  notes TEXT NOT NULL DEFAULT '',
  deleted INTEGER
) STRICT;
CREATE TABLE run_texts (run_id INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE, text TEXT NOT NULL) STRICT;
CREATE TABLE results (
  run_id INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
  result BLOB NOT NULL,
  checkpoint BLOB NOT NULL
) STRICT;
CREATE TABLE states (
  run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  key TEXT NOT NULL,
  data BLOB NOT NULL,
  PRIMARY KEY (run_id, key)
) STRICT;
CREATE TABLE cache (
  run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  key TEXT NOT NULL,
  name TEXT NOT NULL,
  data BLOB NOT NULL,
  PRIMARY KEY (run_id, key, name)
) STRICT;
CREATE TABLE files (hash TEXT PRIMARY KEY, data BLOB NOT NULL) STRICT;
CREATE TABLE model_files (
  model_id INTEGER NOT NULL REFERENCES models ON DELETE CASCADE,
  name TEXT NOT NULL,
  hash TEXT NOT NULL REFERENCES files,
  PRIMARY KEY (model_id, name)
) STRICT;
CREATE TABLE run_files (
  run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  name TEXT NOT NULL,
  hash TEXT NOT NULL REFERENCES files,
  PRIMARY KEY (run_id, name)
) STRICT;`;

const FORMAT_2 = `
CREATE TABLE figures (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL,
  figure TEXT NOT NULL,
  deleted INTEGER
) STRICT;
CREATE TABLE data_tables (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL,
  columns TEXT NOT NULL,
  rows INTEGER NOT NULL,
  deleted INTEGER
) STRICT;
CREATE TABLE table_data (table_id INTEGER PRIMARY KEY REFERENCES data_tables ON DELETE CASCADE, data BLOB NOT NULL) STRICT;`;

export type Migration = (database: Database) => void;

/** Entry n takes format n to n + 1. Add to the end, with a saved file in test/project/fixtures; never edit an entry. */
export const MIGRATIONS: readonly Migration[] = [FORMAT_1, FORMAT_2].map(
  (sql) =>
    (database: Database): void =>
      void database.exec(sql),
);

export const formatOf = (database: Database): number => database.pragma('user_version', { simple: true }) as number;

/** All steps or none, so that a failure leaves a file which the Onset that wrote it still opens. */
export function migrate(database: Database, migrations: readonly Migration[] = MIGRATIONS): void {
  const pending = migrations.slice(formatOf(database));
  if (pending.length === 0) return;
  database.transaction(() => {
    for (const step of pending) step(database);
    database.pragma(`application_id = ${APPLICATION_ID}`);
    database.pragma(`user_version = ${migrations.length}`);
  })();
}
