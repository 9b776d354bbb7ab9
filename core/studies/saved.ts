import type { Progress, StudyResult } from './result.ts';

/** JSON values, in which a Float64Array may stand anywhere and a number may be infinite. */
export type Plain =
  null | boolean | number | string | Float64Array | readonly Plain[] | { readonly [key: string]: Plain | undefined };

/** A solution with its grid, as plain data. Only `studies` reads what is inside. */
export type Snapshot = { readonly [key: string]: Plain | undefined };

/**
 * Names a state of a run: '' the final or only one, 'H1' a point, '#-3' the step with that id.
 * In a sweep the index of the run comes first: '2/H1', '2/'.
 */
export type StateKey = string;

/** All that a run has so far. While it is unfinished, its result has the status `stopped`. */
export interface Saved {
  readonly result: StudyResult;
  /** Not every step is here: the others are recomputed. A state that has not changed stays the same object. */
  readonly states: ReadonlyMap<StateKey, Snapshot>;
  /** What resuming needs besides the rest; null when finished, or when resuming means starting again. */
  readonly checkpoint: Plain;
}

export interface StudyEvent extends Progress {
  /** Grows whenever there is something new to save. */
  readonly revision: number;
  /** Costs time in proportion to the result. */
  save(): Saved;
}
