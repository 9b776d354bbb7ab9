/** Columns of equal length. A missing number is NaN. */
export interface Table {
  readonly columns: readonly { readonly name: string; readonly values: readonly (number | string)[] }[];
}

/** Measured or published numbers, as read from a spreadsheet's file. */
export interface DataTable extends Table {
  /** The rows above the column names, if any. */
  readonly title: string;
  readonly columns: readonly { readonly name: string; readonly values: readonly number[] }[];
  /** What was skipped or assumed. */
  readonly warnings: readonly string[];
}
