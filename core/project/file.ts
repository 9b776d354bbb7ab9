import { accessSync, closeSync, constants, existsSync, fsyncSync, openSync, realpathSync } from 'node:fs';
import { renameSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { causeOf, DAMAGED, explaining, ProjectError } from './errors.ts';
import { checkContents, checkHeader } from './inspect.ts';
import { Lock } from './lock.ts';
import { formatOf, migrate, MIGRATIONS } from './schema.ts';
import { connect, type Database } from './sqlite.ts';

/** How long a save waits for a reader, such as one that is making a copy. */
const PATIENCE_MS = 30_000;

/** Links are followed, so that all names of a file share one lock. */
function realPathOf(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realpathSync(dirname(resolve(path))), basename(path));
}

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    // The superuser may write anywhere, but should still heed the mark.
    return (statSync(path).mode & 0o222) !== 0;
  } catch {
    return false;
  }
}

/** The lock, or why the project cannot be changed. */
function claim(path: string): Lock | string {
  if (existsSync(path) && !isWritable(path)) return 'The file is read-only.';
  if (!isWritable(dirname(path))) return 'Its folder is read-only.';
  try {
    const lock = Lock.acquire(path);
    return typeof lock === 'string' ? `It is open in another Onset (${lock}).` : lock;
  } catch (error) {
    const cause = causeOf(error);
    if (cause === null) throw error;
    return `It cannot be locked. ${cause}`;
  }
}

/** Has `write` make a draft, and then gives that its name: a kill or a full disk never leaves half a project there. */
function publish(path: string, overwrite: boolean, write: (draft: string) => void): void {
  explaining(`${path} cannot be written.`, () => {
    const target = realPathOf(path);
    const lock = claim(target);
    if (typeof lock === 'string') throw new ProjectError(`${path} cannot be written. ${lock}`);
    const draft = `${target}-draft`;
    try {
      if (!overwrite && existsSync(target)) throw new ProjectError(`${path} already exists.`);
      rmSync(draft, { force: true });
      write(draft);
      const descriptor = openSync(draft, 'r+');
      try {
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
      // The journal of an earlier file of this name would be replayed into the new one.
      rmSync(`${target}-journal`, { force: true });
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
      lock.release();
    }
  });
}

function editDraft(draft: string, edit: (database: Database) => void): void {
  const database = connect(draft);
  try {
    database.pragma('auto_vacuum = INCREMENTAL');
    database.pragma('journal_mode = MEMORY');
    database.pragma('synchronous = OFF');
    edit(database);
  } finally {
    database.close();
  }
}

/** Brings a file to today's format, or says why the disk would not have it. The file is then as it was. */
function convert(database: Database): string | null {
  try {
    migrate(database);
    return null;
  } catch (error) {
    const cause = causeOf(error);
    if (cause === null || cause === DAMAGED) throw error;
    return `It is from an older Onset, and could not be converted. ${cause}`;
  }
}

/** An open project file. It keeps SQLite's rollback journal, since a write-ahead log is unsafe on a network. */
export class ProjectFile {
  readonly path: string;
  /** Why it cannot be changed, if it cannot. */
  readOnly: string | null;
  private database: Database;
  private readonly lock: Lock | null;

  static create(path: string, overwrite: boolean): ProjectFile {
    publish(path, overwrite, (draft) => editDraft(draft, migrate));
    return ProjectFile.open(path, false);
  }

  static open(path: string, onlyToRead: boolean): ProjectFile {
    return explaining(`${path}:`, () => {
      checkHeader(path);
      const real = realPathOf(path);
      // Even a reader must first take back a save that was cut short.
      const lock = onlyToRead && !existsSync(`${real}-journal`) ? 'It was opened for reading.' : claim(real);
      try {
        return new ProjectFile(path, real, lock);
      } catch (error) {
        if (typeof lock !== 'string') lock.release();
        throw error;
      }
    });
  }

  private constructor(path: string, real: string, lock: Lock | string) {
    this.path = resolve(path);
    [this.lock, this.readOnly] = typeof lock === 'string' ? [null, lock] : [lock, null];
    const database = connect(real, { readonly: !this.lock, fileMustExist: true, timeout: PATIENCE_MS });
    try {
      checkContents(path, database);
      if (this.lock) this.readOnly = convert(database);
      this.database = formatOf(database) === MIGRATIONS.length ? database : connect(database.serialize());
      migrate(this.database);
    } catch (error) {
      database.close();
      throw error;
    }
    if (this.database !== database) database.close();
    // SQLite has replayed the journal if it had to, and leaves one that it had no use for.
    if (this.readOnly === null) rmSync(`${real}-journal`, { force: true });
  }

  get bytes(): number {
    const sql = 'SELECT page_count * page_size FROM pragma_page_count, pragma_page_size';
    return this.read((database) => database.prepare(sql).pluck().get() as number);
  }

  read<T>(query: (database: Database) => T): T {
    return this.guarded('The project cannot be read.', () => this.database.transaction(query)(this.database));
  }

  /** All of the change or none of it. */
  write<T>(change: (database: Database) => T): T {
    return this.maintain((database) => database.transaction(change).immediate(database));
  }

  /** For what cannot be done inside a transaction. */
  maintain<T>(change: (database: Database) => T): T {
    if (this.readOnly !== null) throw new ProjectError(`The project cannot be changed. ${this.readOnly}`);
    return this.guarded('The project could not be saved.', () => change(this.database));
  }

  isAt(path: string): boolean {
    return existsSync(path) && existsSync(this.path) && realpathSync(path) === realpathSync(this.path);
  }

  copyTo(path: string, overwrite: boolean, edit: (copy: Database) => void = (): void => {}): void {
    if (this.isAt(path)) throw new ProjectError(`${path} is this project itself. Choose another name.`);
    publish(path, overwrite, (draft) => {
      this.database.prepare('VACUUM INTO ?').run(draft);
      editDraft(draft, edit);
    });
  }

  close(): void {
    if (!this.database.open) return;
    this.database.close();
    this.lock?.release();
  }

  private guarded<T>(opening: string, action: () => T): T {
    if (!this.database.open) throw new ProjectError('The project has been closed.');
    return explaining(opening, () => {
      try {
        return action();
      } catch (error) {
        // Writing to a damaged file would spread the damage.
        if (causeOf(error) === DAMAGED) this.readOnly = DAMAGED;
        throw error;
      }
    });
  }
}
