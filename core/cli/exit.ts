export const EXIT = { done: 0, failed: 1, badInput: 2, interrupted: 130 } as const;

/** Ends the program with status 2. It keeps its lines apart, so that a line break in a user's text is not one of them. */
export class BadInput extends Error {
  readonly lines: readonly string[];

  constructor(...lines: string[]) {
    super(lines.join('\n'));
    this.lines = lines;
  }
}
