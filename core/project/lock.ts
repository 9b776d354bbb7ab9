import { closeSync, openSync, rmSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { codeOf } from './errors.ts';
import { connect, type Database } from './sqlite.ts';

const inodeOf = (path: string): bigint | undefined => statSync(path, { bigint: true, throwIfNoEntry: false })?.ino;

function tolerating(action: () => unknown): void {
  try {
    action();
  } catch {
    // The lock works without it.
  }
}

function holderOf(database: Database): string {
  let holder = 'another process';
  tolerating(() => (holder = database.prepare<[], string>('SELECT name FROM holder').pluck().get() ?? holder));
  return holder;
}

/**
 * The right to change a project: an open write transaction on a small database beside it. The operating system holds
 * that lock, also across a network, and frees it when the process dies; so nobody has to guess whether an owner lives.
 */
export class Lock {
  private readonly path: string;
  private readonly database: Database;

  private constructor(path: string, database: Database) {
    this.path = path;
    this.database = database;
  }

  /** The lock, or in words who holds it. */
  static acquire(projectPath: string): Lock | string {
    const path = `${projectPath}-lock`;
    // Only a file that is not there yet may be opened this way: closing it drops all of this process's locks on it.
    tolerating(() => closeSync(openSync(path, 'wx')));
    const inode = inodeOf(path);
    const database = connect(path, { timeout: 50 });
    try {
      database.pragma('journal_mode = MEMORY');
      database.pragma('synchronous = OFF');
      database.exec('BEGIN IMMEDIATE; ROLLBACK');
      // On a full disk the holder stays nameless.
      tolerating(() => {
        database.exec('CREATE TABLE IF NOT EXISTS holder (name TEXT)');
        const name = `process ${process.pid} on ${hostname()}`;
        database.prepare('REPLACE INTO holder (rowid, name) VALUES (1, ?)').run(name);
      });
      database.exec('BEGIN IMMEDIATE');
    } catch (error) {
      const holder = holderOf(database);
      database.close();
      if (codeOf(error).startsWith('SQLITE_BUSY')) return holder;
      if (!/^SQLITE_(NOTADB|CORRUPT)/.test(codeOf(error))) throw error;
      // A power cut has left half of it.
      rmSync(path);
      return Lock.acquire(projectPath);
    }
    if (inodeOf(path) === inode) return new Lock(path, database);
    // The last holder removed the file just as it was being opened here.
    database.close();
    return Lock.acquire(projectPath);
  }

  release(): void {
    // Removing comes first, so that nobody locks a file that is about to go. Windows removes only a closed one.
    if (process.platform === 'win32') this.database.close();
    tolerating(() => rmSync(this.path));
    this.database.close();
  }
}
