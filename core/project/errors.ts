/** A refusal or a failure of a project file, with a message for the user. */
export class ProjectError extends Error {}

/** The code of an error of Node or SQLite, such as `ENOENT` or `SQLITE_FULL`. */
export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

export const DAMAGED = 'The project file is damaged.';

const CAUSES: readonly (readonly [RegExp, string])[] = [
  [/^(SQLITE_CORRUPT|SQLITE_NOTADB|Z_)/, DAMAGED],
  [/^(SQLITE_FULL|ENOSPC|EDQUOT|EFBIG)/, 'The disk is full.'],
  [/^SQLITE_IOERR_(WRITE|FSYNC|TRUNCATE)/, 'The disk is full, or cannot be written to.'],
  [/^SQLITE_IOERR/, 'The disk cannot be reached.'],
  [/^SQLITE_BUSY/, 'Another program keeps the project file busy.'],
  [/^SQLITE_READONLY_DBMOVED/, 'The project file has been moved or deleted. Save the project under a new name.'],
  [/^SQLITE_READONLY_ROLLBACK/, 'Its last save was cut short. Copy it with its -journal file to a writable folder.'],
  [/^(SQLITE_READONLY|SQLITE_PERM|EACCES|EPERM|EROFS)/, 'You have no permission for this file or its folder.'],
  [/^SQLITE_CANTOPEN/, 'Its folder is missing, full or read-only.'],
  [/^(ENOENT|ENOTDIR)/, 'There is no such file or folder.'],
  [/^EISDIR/, 'This is a folder.'],
  [/^(SQLITE_|E[A-Z]+$)/, ''],
];

/** Why the disk or SQLite failed, in the user's words; null for any other error. */
export function causeOf(error: unknown): string | null {
  const cause = CAUSES.find(([pattern]) => pattern.test(codeOf(error)));
  return cause ? cause[1] || `${(error as Error).message}.` : null;
}

/** Turns a failure of the disk or of SQLite into a ProjectError that begins with `opening`. */
export function explaining<T>(opening: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const cause = causeOf(error);
    throw cause === null ? error : new ProjectError(`${opening} ${cause}`, { cause: error });
  }
}

/** For a use of the file that can be done without. Says whether it succeeded. */
export function attempt(action: () => unknown): boolean {
  try {
    action();
    return true;
  } catch (error) {
    if (error instanceof ProjectError) return false;
    throw error;
  }
}
