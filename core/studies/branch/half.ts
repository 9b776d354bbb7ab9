import type { BranchEnd } from '../result.ts';
import type { Extent } from './runaway.ts';
import type { SpecialPoint } from './special-points.ts';
import type { Station } from './station.ts';

/** A step as it is kept: without its modes. */
export interface Step extends Station {
  readonly extent: Extent;
  /** The value of each mark's condition. */
  readonly marks: readonly number[];
}

/** What has been traced in one direction from the start, which is step 0. */
export interface Half {
  readonly steps: Step[];
  points: SpecialPoint[];
  end: BranchEnd;
  /** Why, if it failed. */
  message?: string;
}
