export interface Place {
  /** Both count from 1; the column counts characters. */
  readonly line: number;
  readonly column: number;
  readonly sourceLine: string;
}

/** A mistake in a study file. The message gives the cause, and the suggestion is a whole sentence. */
export class InputError extends Error implements Place {
  override readonly name: string = 'InputError';
  readonly line: number;
  readonly column: number;
  readonly sourceLine: string;
  readonly suggestion?: string;

  constructor(message: string, place: Place, suggestion?: string) {
    super(message);
    this.line = place.line;
    this.column = place.column;
    this.sourceLine = place.sourceLine;
    this.suggestion = suggestion;
  }
}
