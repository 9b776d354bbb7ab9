import { createRequire } from 'node:module';
import type BetterSqlite from 'better-sqlite3';

export type Database = BetterSqlite.Database;

/** Loads the library on first use and outside the bundle, since it finds its native binary relative to its own files. */
export function connect(source: string | Buffer, options: BetterSqlite.Options = {}): Database {
  const Sqlite = createRequire(import.meta.url)('better-sqlite3') as typeof BetterSqlite;
  return new Sqlite(source, options);
}
