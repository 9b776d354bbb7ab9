/** What the editor shows of a model's text. */
export interface Outline {
  /** The first mistake. Lines and columns count from 1. */
  readonly fault: {
    readonly message: string;
    readonly line: number;
    readonly column: number;
    readonly suggestion?: string;
  } | null;
  /** As far as they can be read, even past a mistake. */
  readonly studies: readonly { readonly name: string; readonly kind: string; readonly from: string | null }[];
}
