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
  /** What can be told of the domain even past a mistake. Null if the text has none, or is not YAML. */
  readonly domain: DomainOutline | null;
  /** What may stand in a value. */
  readonly names: readonly Word[];
  /** By the section that they may stand in, as `domain` or `domain.remove`; those of the file itself are under ''. */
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

export interface DomainOutline {
  /** The expressions in its shapes as they are written, each with its value at the file's parameters. */
  readonly lengths: readonly (readonly [text: string, value: number])[];
  /** At a fault elsewhere in the text, the mesh of the domain by itself. */
  readonly mesh: MeshOutline | null;
}

/** The domain at the file's parameter values, and the mesh that a study starts with. */
export interface MeshOutline {
  readonly study: string | null;
  readonly order: number;
  /** The bounding box. Only the mesh of a box has more than one element here. Empty without a picture. */
  readonly axes: readonly {
    readonly name: string;
    readonly low: number;
    readonly high: number;
    readonly elements: number;
    /** Where elements meet, as shares of the side. Empty if they are too many to draw. */
    readonly breaks: readonly number[];
  }[];
  /** Whether the mesh is a tensor grid, which takes a number of elements along each axis. */
  readonly isBox: boolean;
  readonly elements: number;
  /** Those of the fields. Null where the fields are not known, or the unknowns are too many. */
  readonly unknowns: number | null;
  /** Null if the domain cannot be meshed. */
  readonly picture: DomainPicture | null;
  /** Why no study can start on this domain. */
  readonly problem: string | null;
}

/** Polylines in true coordinates, one for each axis. A single NaN ends each line. */
export type Lines = Float64Array;

export interface DomainPicture {
  /** In two dimensions the loops around the domain, and in one the interval. */
  readonly body: Lines;
  /** Where elements meet, in one and two dimensions. */
  readonly edges: Lines;
  readonly boundaries: readonly BoundaryPicture[];
  /** False where the elements are too many, and only the boundaries are given. */
  readonly showsElements: boolean;
}

export interface BoundaryPicture {
  readonly name: string;
  /** Only a wall takes conditions. A seam is the end of a periodic axis, and the pole is r = 0. */
  readonly role: 'wall' | 'seam' | 'pole';
  /** In two dimensions the domain lies on their left. In three they are the rim of the surface. */
  readonly lines: Lines;
  /** In three dimensions, the faces of the elements, anticlockwise from outside. */
  readonly facets: Lines;
}

export interface Word {
  readonly label: string;
  readonly detail: string;
}
