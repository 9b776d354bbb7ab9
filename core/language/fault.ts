import { InputError, type Place } from './input-error.ts';

/** A mistake at an offset into the text being read. `locatingFaults` turns it into an InputError. */
export class Fault extends Error {
  readonly at: number;
  readonly suggestion?: string;

  constructor(at: number, message: string, suggestion?: string) {
    super(message);
    this.at = at;
    this.suggestion = suggestion;
  }
}

export function unavailable(at: number, what: string): Fault {
  return new Fault(at, `${what} is not available in this version.`);
}

export function locatingFaults<T>(source: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof Fault) throw new InputError(error.message, placeOf(source, error.at), error.suggestion);
    throw error;
  }
}

export function placeOf(source: string, offset: number): Place {
  const linesBefore = source.slice(0, offset).split('\n');
  const line = linesBefore.length;
  return { line, column: [...linesBefore[line - 1]].length + 1, sourceLine: source.split('\n', line)[line - 1] };
}

/** The user's text within a message. */
export function quote(text: string): string {
  return `'${text.length > 60 ? `${text.slice(0, 59)}…` : text}'`;
}
