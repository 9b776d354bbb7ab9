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
  /** Null while one of them cannot be parsed. */
  readonly formulas: Formulas | null;
  /** The file's, and then those of the studies with a resolution of their own. None without a domain; null at a fault. */
  readonly meshes: readonly MeshOutline[] | null;
  /** What may stand in a value. */
  readonly names: readonly Word[];
  /** By the section that they may stand in; those of the file itself are under ''. */
  readonly keys: Readonly<Record<string, readonly Word[]>>;
}

/** In LaTeX. */
export interface Formulas {
  readonly equations: readonly string[];
  readonly definitions: readonly string[];
  /** `faces` as they are written, so with `others`. */
  readonly boundaries: readonly { readonly faces: readonly string[]; readonly conditions: readonly string[] }[];
  readonly measures: readonly string[];
}

/** The box at the file's parameter values, and the mesh that a study starts with. */
export interface MeshOutline {
  readonly study: string | null;
  readonly order: number;
  readonly axes: readonly {
    readonly name: string;
    readonly low: number;
    readonly high: number;
    readonly elements: number;
    /** Where elements meet, as shares of the side. Empty if they are too many to draw. */
    readonly breaks: readonly number[];
  }[];
}

export interface Word {
  readonly label: string;
  readonly detail: string;
}
