/** A table that cannot be read beyond doubt. */
export class TableFault extends Error {
  readonly line: number | null;

  constructor(line: number | null, message: string) {
    super(message);
    this.line = line;
  }
}

const LONGEST_QUOTE = 40;

export const quoted = (cell: string): string =>
  `'${cell.length > LONGEST_QUOTE ? `${cell.slice(0, LONGEST_QUOTE)}…` : cell}'`;
