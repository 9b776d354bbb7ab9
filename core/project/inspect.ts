/** Decides whether a file may be opened as a project, without changing it. */
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { DAMAGED, ProjectError } from './errors.ts';
import { APPLICATION_ID, formatOf, migrate, MIGRATIONS } from './schema.ts';
import { connect, type Database } from './sqlite.ts';

const HEADER_BYTES = 100;
const MAGIC = 'SQLite format 3\0';
const APPLICATION_ID_AT = 68;

/** Beyond this size only the small tables are checked on opening; the rest has checksums, which show damage when read. */
const WHOLE_CHECK_BYTES = 32 * 1024 ** 2;
/** By the format that brought them. */
const SMALL_TABLES = [
  ['properties', 'models', 'runs', 'model_files', 'run_files'],
  ['figures', 'data_tables'],
];

/** Reads the header itself, since SQLite would replay the journal of another program's database. */
export function checkHeader(path: string): void {
  const header = Buffer.alloc(HEADER_BYTES);
  if (statSync(path).isFile()) {
    const descriptor = openSync(path, 'r');
    try {
      readSync(descriptor, header);
    } finally {
      closeSync(descriptor);
    }
  }
  const isSqlite = header.toString('latin1', 0, MAGIC.length) === MAGIC;
  if (!isSqlite || header.readUInt32BE(APPLICATION_ID_AT) !== APPLICATION_ID) {
    throw new ProjectError(`${path}: This is not an Onset project.`);
  }
}

function schemaOf(database: Database): string {
  const sql = "SELECT sql FROM sqlite_schema WHERE name NOT LIKE 'sqlite%' ORDER BY name";
  return database.prepare<[], string>(sql).pluck().all().join(';').replace(/\s+/g, ' ');
}

function expectedSchema(format: number): string {
  const blank = connect(':memory:');
  migrate(blank, MIGRATIONS.slice(0, format));
  const schema = schemaOf(blank);
  blank.close();
  return schema;
}

export function checkContents(path: string, database: Database): void {
  const format = formatOf(database);
  if (format > MIGRATIONS.length) {
    throw new ProjectError(
      `${path}: A newer Onset wrote this project, in format ${format}; this one reads up to ${MIGRATIONS.length}. Update Onset to open it.`,
    );
  }
  const scopes = statSync(path).size > WHOLE_CHECK_BYTES ? SMALL_TABLES.slice(0, format).flat() : ['1'];
  const isSound =
    format >= 1 &&
    schemaOf(database) === expectedSchema(format) &&
    scopes.every((scope) => database.pragma(`quick_check(${scope})`, { simple: true }) === 'ok');
  if (!isSound) throw new ProjectError(`${path}: ${DAMAGED}`);
}
